import { expect, test } from "vitest";
import { parsePath } from "@/lib/core/model/path";
import { pathForServer, pathFromServer, pathOnServer } from "./spelling";

test.each([
  ["root", "root"],
  ["root.ln.select.**", "root.`ln`.`select`.**"],
  ["root.1d.`1d`.1a", "root.1d.`1d`.`1a`"],
  ["root.`a.b`.`a``b`.`*`.s*", "root.`a.b`.`a``b`.`*`.s*"],
])("%s is sent as %s", (path, sent) => expect(pathForServer(path)).toBe(sent));

test.each([
  ["root.time.TIMESTAMP.root.**", "root.`time`.`TIMESTAMP`.`root`.**"],
  ["root.time.1d.`1d`.`a.b`.`select`", "root.`time`.1d.`1d`.`a.b`.select"],
])("%s is read as %s", (listed, path) => expect(pathFromServer(listed)).toBe(path));

test("the server takes some numbers in backquotes for the bare ones", () => {
  expect(pathOnServer(parsePath("root.`0x1F`.`0d`.`1d`.`00`"))).toBe("root.0x1F.0d.`1d`.`00`");
});
