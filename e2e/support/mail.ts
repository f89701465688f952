import type { AddressInfo } from "node:net";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";

/** A real SMTP server on loopback. While `refusing` is set, it answers every recipient with that code. */
export async function startMailServer(port = 0) {
  const caught = { mails: [], refusing: undefined as number | undefined };
  const server = new SMTPServer({
    authOptional: true,
    logger: false,
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: (_address, _session, done) =>
      done(caught.refusing && Object.assign(new Error("Not now"), { responseCode: caught.refusing })),
    onData(stream, { envelope }, done) {
      simpleParser(stream).then((mail) => {
        caught.mails.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
        done();
      }, done);
    },
  });
  server.on("error", () => undefined);
  await new Promise<void>((resolve) => server.listen(port, "127.0.0.1", resolve));
  const url = `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  return Object.assign(caught, {
    env: { GRANTREE_SMTP_URL: url, GRANTREE_MAIL_FROM: "Grantree <grantree@example.com>" },
    close: () => new Promise<void>((resolve) => server.close(resolve)),
  });
}
