import { test as connected } from "../support/iotdb/browser";
import { test as standalone } from "../support/browser";
import { goesByKeys, looksAmong } from "../support/looks";
import {
  auditThePast,
  getANewPassword,
  insertInto,
  mendARefusedWrite,
  reviewARole,
  SERIES,
  setTwoGroupsApart,
} from "../support/pages/jobs";
import type { Truth } from "../support/pages/jobs";
import { personAt, type Person } from "../support/pages/person";

const TITLE = "on a new installation, an admin, a delegate, a lead, an operator and an auditor each do their job";

async function doTheJobs(person: Person, truth: Truth) {
  standalone.slow();
  for (const job of [setTwoGroupsApart, mendARefusedWrite, reviewARole, getANewPassword, auditThePast])
    await standalone.step(job.name, () => job(person, truth));
}

for (const [name, look] of looksAmong("zh-dark-phone")) {
  standalone.describe(name, () => {
    standalone.use(look);
    standalone(TITLE, ({ page, server }) =>
      doTheJobs(personAt(page, look.locale, `standalone-${name}`, goesByKeys(name)), {
        refusalOfWrite: async (user, series) =>
          (await server.call("POST", "simulate", { user, sql: insertInto(series) })).body.message,
        admits: async (user, password) => (await server.send("POST", "sessions", { user, password })).status === 200,
        allowed: server.allowed,
      }),
    );
  });
}

for (const [name, look] of looksAmong("en-light-laptop")) {
  connected.describe(name, () => {
    connected.use(look);
    connected(`${TITLE} @iotdb`, async ({ page, iotdb, server }) => {
      for (const series of Object.values(SERIES)) await iotdb.sql(insertInto(series));
      await doTheJobs(personAt(page, look.locale, `connected-${name}`, goesByKeys(name)), {
        async refusalOfWrite(user, series) {
          const { code, message } = await iotdb.answer(insertInto(series), user);
          return code === 200 ? undefined : message;
        },
        admits: iotdb.admits,
        allowed: server.allowed,
      });
    });
  });
}
