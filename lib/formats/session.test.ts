import { expect, test } from "vitest";
import { read, said } from "@/e2e/support/files";

const DONE = "Msg: The statement is executed successfully.";
const REFUSED = "Msg: org.apache.iotdb.jdbc.IoTDBSQLException: 803: No permissions for this operation";
const box = (header, ...rows) => ["+--+", `|${header}|`, "+--+", ...rows.map((row) => `|${row}|`), "+--+"].join("\n");
const total = "Total line number = 2\nIt costs 0.011s";
const MORE = "It costs 0.020s\nThis display 1000 rows. Press ENTER to show more, input 'q' to quit.\n";

test("a session from the shell's prompt to the exit gives what the server took", async () => {
  const session = `ops@plant:~$ sbin/start-cli.sh -h 127.0.0.1 -u root
---------------------
Starting IoTDB Cli
---------------------
 _____       _________  ______   ______
|_   _|     |  _   _  ||_   _ \`.|_   _ \\
Successfully login at 127.0.0.1:6667
IoTDB> create role crew; grant WRITE on root.** to role crew; grant READ on root.a to role crew
${DONE}
${REFUSED}
${DONE}
IoTDB> GRNT ROLE crew TO anna
Msg: 700: Error occurred while parsing SQL to physical plan: line 1:0
  mismatched input 'GRNT'
IoTDB> alter user anna set password 'S3cret'
Msg: 303: S3cret is illegal
IoTDB> flush
${DONE}
IoTDB> exit
ops@plant:~$ `;
  expect(await said(session)).toEqual([
    "CREATE ROLE crew",
    "GRANT READ ON root.a TO ROLE crew",
    "8 refusedThere",
    "12 refusedThere",
    "15 refusedThere",
    "17 notAboutRights",
  ]);
  expect(JSON.stringify(await read("", session))).not.toContain("S3cret");
});

test("a refusal that cannot be placed leaves out all that it may be about", async () => {
  expect(await said(`CREATE ROLE crew\nCREATE ROLE more\n${REFUSED}`)).toEqual(["1 refusedThere", "2 refusedThere"]);
  expect(await said(`IoTDB> CREATE ROLE crew\nIoTDB> CREATE ROLE more\n${REFUSED}`)).toEqual([
    "CREATE ROLE crew",
    "2 refusedThere",
  ]);
});

const HEADERS = ["ROLE|PATH|PRIVILEGES|GRANT OPTION", "Role|Scope|Privileges|GrantOption"];

test.each(HEADERS)("the boxes of LIST PRIVILEGES with %s, over pages", async (header) => {
  const session = `IoTDB> list privileges of user \`anna\`;
${box(header, " |root.time.`a|b`|WRITE_DATA|false", " | |MAINTAIN|true")}
${MORE}
${box(header, "crew|root.a.**|READ_DATA|true")}
${total}
IoTDB> LIST PRIVILEGES OF USER bert
${box(header)}
Empty set.
IoTDB> LIST PRIVILEGES OF USER root
${box(header, " |root.**|MAINTAIN|true")}
IoTDB> `;
  expect(await said(session)).toEqual([
    "GRANT WRITE_DATA ON root.`time`.`a|b` TO USER anna",
    "GRANT MAINTAIN ON root.** TO USER anna WITH GRANT OPTION",
    "GRANT ROLE crew TO anna",
    "GRANT READ_DATA ON root.a.** TO ROLE crew WITH GRANT OPTION",
    "26 ignoredListing",
  ]);
});

test("a user's own rows go to nobody but the one who was asked about", async () => {
  const own = `${box(HEADERS[0], " |root.a|READ_DATA|false")}\n${total}`;
  const ask = (user) => `LIST PRIVILEGES OF USER ${user}`;
  expect(await said(own)).toEqual(["error 4 listingWithoutHolder"]);
  expect(await said(`IoTDB> ${ask("anna")}\n${own}\n${own}`)).toEqual(["error 12 listingWithoutHolder"]);
  expect(await said(`IoTDB> ${ask("anna")}; ${ask("bert")}\n${own}`)).toEqual(["error 5 listingWithoutHolder"]);
  const both = ["anna", "bert"].map((user) => `GRANT READ_DATA ON root.a TO USER ${user}`);
  expect(await said(`IoTDB> ${ask("anna")}; ${ask("bert")}\n${own}\n${own}`)).toEqual(both);
  expect(await said(`$ ./start-cli.sh -e "${ask("anna")}"\n${own}`)).toEqual([both[0]]);
  expect(await said(box(HEADERS[0], "crew|root.a|READ_DATA|false"))).toEqual([
    "GRANT READ_DATA ON root.a TO ROLE crew",
  ]);
  expect(await said(`IoTDB> ${ask("anna")}\n${own.replace("|false|", "\n|false|")}`)).toContain("error 5 cutRow");
});

test("boxes of SHOW fill the catalogue, with paging lines and a last prompt", async () => {
  const page = (path) => box("Timeseries|Alias|Database", `${path}|null|root.a`);
  const pages = `${page("root.a.s1")}\n${MORE}\n${page("root.a.s2")}\n${MORE}q`;
  const databases = `IoTDB> show databases\n${box("Database|TTL", "root.b|null")}\n${total}`;
  expect(await said(`${databases}\nIoTDB> show timeseries\n${pages}\nIoTDB> `)).toEqual([
    "database root.b",
    "root.a.s1",
    "root.a.s2",
  ]);
  expect(await said(pages)).toEqual(["root.a.s1", "root.a.s2", "10 repeatedHeader"]);
});
