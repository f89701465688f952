import fc from "fast-check";
import { expect, test } from "vitest";
import { WORD } from "@/lib/core/model/name";
import { backquote, childOf, parsePath, quoteNode, ROOT } from "@/lib/core/model/path";
import { anyCommand, ROLES, USERS } from "../support/arbitraries";
import { refusalOf } from "../support/installation";
import { PASSWORD } from "../support/server";
import { changeHistory, expectMirrored } from "../support/iotdb/listings";
import { emptyIotdb, openConnected } from "../support/iotdb/live";

const SERIES = ["root.a.a.a", "root.a.a.ab", "root.a.ab", "root.a.`a.b`.a", "root.ab.a"];
const PROPOSALS = 25;

test("after random commands, the listings agree, and reads and writes succeed exactly when check says so", async () => {
  const iotdb = await emptyIotdb();
  const insert = (series: string) => `INSERT INTO ${series.replace(/\.(\w+)$/, "(timestamp, $1)")} VALUES (1, true)`;
  for (const series of SERIES) await iotdb.sql(insert(series));
  const installation = await openConnected(iotdb, {}, { now: 1000 });
  const { run, allowed, runtime } = installation;
  const proposals = fc.tuple(
    fc.constantFrom("root", "root", "root", ...USERS),
    fc.array(anyCommand, { minLength: 1, maxLength: 3 }),
  );
  const verdicts = new Set();

  for (const sequence of fc.sample(fc.array(proposals, { minLength: PROPOSALS, maxLength: PROPOSALS }), 8)) {
    for (const user of USERS) await refusalOf(() => run([{ type: "createUser", user, password: PASSWORD }]));
    for (const role of ROLES) await refusalOf(() => run([{ type: "createRole", role }]));
    for (const [actor, commands] of sequence) {
      const withPasswords = commands.map((each) =>
        each.type === "createUser" ? { ...each, password: PASSWORD } : each,
      );
      const refusal = await refusalOf(() => run(withPasswords, actor));
      expect(refusal?.key ?? "core.", JSON.stringify(commands)).toMatch(/^core\./);
    }
    await expectMirrored(installation, iotdb, JSON.stringify(sequence));
    for (const user of USERS.filter((name) => runtime.ledger.state.users.has(name))) {
      const read = (await iotdb.answer("SELECT LAST ** FROM root", user)).rows.map(([series]) => series);
      const listed = (await iotdb.answer("SHOW TIMESERIES", user)).rows.map(([series]) => series);
      for (const series of SERIES) {
        const real = {
          READ_DATA: read.includes(series),
          READ_SCHEMA: listed.includes(series),
          WRITE_DATA: (await iotdb.answer(insert(series), user)).code === 200,
        };
        for (const [privilege, could] of Object.entries(real)) {
          expect(await allowed(user, privilege, series), `${user} ${privilege} ${series}`).toBe(could);
          verdicts.add(`${privilege} ${could}`);
        }
      }
    }
  }
  expect(verdicts.size, "each privilege was seen both held and not").toBe(6);
  expect((await changeHistory(installation)).filter(({ origin }) => origin === "outside")).toEqual([]);
}, 240_000);

test("awkward paths arrive intact, and can be taken away again", async () => {
  const iotdb = await emptyIotdb();
  const { run, sql, compare } = await openConnected(iotdb);
  const names = ["工厂", "a`b", "`", "select", "null", "a;b", "it's", '"', "a.b", " a", "a\\", "--", "/*", "*"];
  const numbers = ["12", "00", "1d", "010d", "1L", "1e3", "0e3f", "1e3l", "1h", "1_000"];
  const paths = [
    ...[...names, ...numbers].map((name) => `root.x.${quoteNode(name)}.**`),
    ...["1d", "1L", "1e3f", "0x1F", "0d"].map((bare) => `root.x.${bare}.**`),
  ];
  const granted = { holder: { kind: "user", name: "anna" }, privileges: ["WRITE_DATA"], paths };
  await sql("CREATE USER anna 'passwd1'");
  await run([{ type: "grant", ...granted, grantOption: false }]);
  expect(await iotdb.sql("LIST PRIVILEGES OF USER anna")).toHaveLength(paths.length);
  expect(await compare()).toBe(0);

  for (const name of ["工厂", "a`b", "select", "a;b", "it's", "1d"]) {
    const device = `root.x.${backquote(name)}`;
    await iotdb.sql(`CREATE TIMESERIES ${device}.s WITH DATATYPE=BOOLEAN`);
    expect((await iotdb.answer(`INSERT INTO ${device}(timestamp, s) VALUES (1, true)`, "anna")).code, name).toBe(200);
  }
  await run([{ type: "ungrant", ...granted }]);
  expect(await iotdb.sql("LIST PRIVILEGES OF USER anna")).toEqual([]);

  for (const bare of ["0x1F", "0d"]) {
    const grant = `GRANT READ_DATA ON root.\`${bare}\` TO USER anna`;
    expect((await refusalOf(() => sql(grant))).values.suggestion).toBe(`root.${bare}`);
    expect((await iotdb.sql(`${grant}; LIST PRIVILEGES OF USER anna`)).map(([, path]) => path)).toContain(
      `root.${bare}`,
    );
  }
});

test("a grant on a reserved word gives nothing, and from 2.0.2 spoils others, as the console warns", async () => {
  const iotdb = await emptyIotdb();
  await iotdb.sql("CREATE TIMESERIES root.x.d.s BOOLEAN");
  const { sql, compare } = await openConnected(iotdb);
  const paths = "root.x.`time`.**, root.x.`ROOT`.**";
  const insert = async (node) =>
    (await iotdb.answer(`INSERT INTO root.x.${node}(timestamp, s) VALUES (1, true)`, "anna")).code;
  await sql(`CREATE USER anna 'passwd1'; GRANT WRITE_DATA ON ${paths}, root.x.d.** TO USER anna`);
  expect([await compare(), await insert("`ROOT`"), await insert("d")]).toEqual([
    0,
    803,
    iotdb.generation === "1.3" ? 200 : 803,
  ]);
  await sql(`REVOKE WRITE_DATA ON ${paths} FROM USER anna`);
  expect(await insert("d")).toBe(200);
});

test("names and passwords of every allowed symbol arrive intact, and no password is kept", async () => {
  const iotdb = await emptyIotdb();
  const installation = await openConnected(iotdb);
  const [user, first, second] = [WORD.symbols, `Aa1${WORD.symbols}`, `${WORD.symbols}--Zz9`];
  await installation.run([{ type: "createUser", user, password: first }]);
  expect(await iotdb.admits(user, first)).toBe(true);
  await installation.run([{ type: "setPassword", user, password: second }]);
  expect([await iotdb.admits(user, first), await iotdb.admits(user, second)]).toEqual([false, true]);
  expect(JSON.stringify([installation.logged, await changeHistory(installation)])).not.toMatch(/Aa1|Zz9/);
  expect(await installation.runtime.store.read.password.count()).toBe(0);
});

test("the tree is the live schema, with series from templates and results of several pages", async () => {
  const iotdb = await emptyIotdb();
  const wide = Array.from({ length: 5001 }, (_, i) => `s${i} INT32`).join(", ");
  for (const statement of [
    "CREATE DATABASE root.plant.north",
    "CREATE SCHEMA TEMPLATE meter (volts INT32, `k-w` INT32)",
    "SET SCHEMA TEMPLATE meter TO root.plant.north.line",
    "CREATE TIMESERIES USING SCHEMA TEMPLATE ON root.plant.north.line.Pump7",
    `CREATE ALIGNED TIMESERIES root.plant.north.\`大 厅\`(${wide})`,
  ]) {
    await iotdb.sql(statement);
  }
  const { schema } = (await openConnected(iotdb)).runtime.backend;
  const [north, pump] = ["root.plant.north", "root.plant.north.line.Pump7"].map(parsePath);
  const children = async (path) => {
    const catalog = await schema.below(path);
    return catalog.childNames(path).map((name) => catalog.get(childOf(path, name)));
  };
  expect(await children(ROOT)).toMatchObject([{ path: "root.plant", isDatabase: false, hasChildren: true }]);
  expect(await children("root.plant")).toMatchObject([{ path: north, isDatabase: true, hasChildren: true }]);
  expect((await children(north)).map(({ path }) => path)).toEqual([`${north}.\`大 厅\``, `${north}.line`]);
  expect(await children(pump)).toMatchObject(
    ["`k-w`", "volts"].map((name) => ({ path: `${pump}.${name}`, isSeries: true })),
  );
  expect(await children(`${north}.\`大 厅\``)).toHaveLength(5001);
  expect(await children("root.nowhere")).toEqual([]);

  expect([...(await schema.named("pump")).search("pump")]).toEqual([pump]);
  expect([...(await schema.named("it's")).search("it's")]).toEqual([]);
  const matching = await schema.matching([parsePath("root.**.v*")]);
  expect([...matching.series(parsePath("root.**"))]).toEqual([`${pump}.volts`]);
  expect(matching.databases).toEqual([north]);
  expect(matching.templates).toEqual([
    {
      name: "meter",
      measurements: expect.arrayContaining(["volts", "`k-w`"]),
      setOn: [`${north}.line`],
      activeOn: [pump],
    },
  ]);
});
