import { expect, settled, signInByForm, test } from "../support/browser";
import { launchOptions } from "../support/chromium.mjs";
import { PROXY_ADDRESS, startTlsProxy } from "../support/proxies";
import { startServer } from "../support/server";

// Not `ignoreHTTPSErrors`: with it Chromium starts a request again for each new connection, and may give up.
const args = [...launchOptions.args, "--ignore-certificate-errors"];
test.use({ launchOptions: { ...launchOptions, args }, server: ({}, use) => use({ url: undefined }) });

for (const forwardsHost of [false, true]) {
  const told = forwardsHost ? "by its forwarding headers" : "by GRANTREE_PUBLIC_URL";
  test(`behind a TLS proxy that changes the Host, told of it ${told}`, async ({ page, context }) => {
    const proxy = await startTlsProxy({ forwardsHost });
    const server = await startServer({
      GRANTREE_TRUSTED_PROXIES: PROXY_ADDRESS,
      ...(!forwardsHost && { GRANTREE_PUBLIC_URL: proxy.url }),
    });
    proxy.target = server.url;
    try {
      const first = await page.goto(`${proxy.url}/account/password`);
      expect(first.headers()["strict-transport-security"]).toBe("max-age=31536000");
      await signInByForm(page, "root", "root");
      await expect(page).toHaveURL(`${proxy.url}/account/password`);
      expect((await context.cookies()).sort((a, b) => a.name.length - b.name.length)).toMatchObject([
        { name: "zone", secure: true },
        { name: `__Host-grantree-${new URL(proxy.url).port}`, secure: true, httpOnly: true, sameSite: "Lax" },
        { name: `__Host-grantree-browser-${new URL(proxy.url).port}`, secure: true, httpOnly: true, sameSite: "Lax" },
      ]);

      await page.getByLabel("Current password").fill("root");
      await settled(page);
      await page.getByLabel("New password", { exact: true }).fill("Better-1");
      await page.getByLabel("Repeat the new password").fill("Better-1");
      await page.getByRole("button", { name: "Change password" }).click();
      await expect(page).not.toHaveURL(/password/);
      expect((await server.send("POST", "sessions", { user: "root", password: "Better-1" })).status).toBe(200);

      const lines = server.output().split("\n");
      expect(lines.filter((line) => line.includes(PROXY_ADDRESS) || /error/i.test(line))).toEqual([]);
      // Once to be sent to sign in, and once as Next.js fetched it from the console itself for the sign-in's reply.
      expect(lines.filter((line) => line.includes('"GET","path":"/account/password"')).length).toBeGreaterThan(1);
    } finally {
      await page.close();
      proxy.stop();
      await server.stop();
    }
  });
}
