import { test as base } from "../browser";
import { directly, settingsFor, type Direct } from "./direct";
import { proxyTo } from "./proxy";
import { iotdbForTests } from "./server";

interface Fixtures {
  /** Another client of the server, which is wiped before the test. */
  iotdb: Direct;
  /** Between the console and IoTDB. */
  line: Awaited<ReturnType<typeof proxyTo>>;
}

/** A browser test whose console is connected to a real IoTDB. Put `@iotdb` in its title. */
export const test = base.extend<Fixtures, { iotdbUrl: string }>({
  iotdbUrl: [
    async ({}, use) => {
      const { url, stop } = await iotdbForTests();
      await use(url);
      stop();
    },
    { scope: "worker", timeout: 600_000 },
  ],
  iotdb: async ({ iotdbUrl }, use) => {
    const iotdb = directly(iotdbUrl);
    await iotdb.wipe();
    await use(iotdb);
    iotdb.close();
  },
  line: async ({ iotdb }, use) => {
    const line = await proxyTo(iotdb.url);
    await use(line);
    line.stop();
  },
  serve: ({ line }, use) => use({ env: settingsFor(line.url) }),
});
