import { createTransport } from "nodemailer";

export interface Relay {
  /** `smtp://` or `smtps://`, with the account if the relay wants one. */
  readonly url: string;
  readonly from: string;
  /** On this machine. */
  readonly isLocal: boolean;
}

export interface Mail {
  /** The same for every attempt at one mail. */
  readonly id: string;
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  readonly language: string;
}

const WAIT_MS = 10_000;

/** Hands one plain-text mail to the relay. Returns why it was not taken, if it was not. */
export async function sendMail({ url, from, isLocal }: Relay, { id, to, subject, text, language }: Mail) {
  const { username } = new URL(url);
  const transport = createTransport({
    url,
    // A relay on this machine has no certificate for its name, and needs none. Any other gets a password only over TLS.
    ...(isLocal ? { tls: { rejectUnauthorized: false } } : { requireTLS: username !== "" }),
    dnsTimeout: WAIT_MS,
    connectionTimeout: WAIT_MS,
    greetingTimeout: WAIT_MS,
    socketTimeout: WAIT_MS,
  });
  try {
    // With one recipient, a refusal of it is an error, and never a part of a success.
    await transport.sendMail({
      from,
      to: { name: "", address: to },
      subject,
      text,
      messageId: `<${id}@grantree>`,
      headers: { "Auto-Submitted": "auto-generated", "Content-Language": language },
    });
    return undefined;
  } catch (error) {
    const { message, responseCode = 0 } = error as Error & { responseCode?: number };
    return { problem: message, isFinal: responseCode >= 500 };
  } finally {
    transport.close();
  }
}
