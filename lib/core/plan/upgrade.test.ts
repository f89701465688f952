import { expect, test } from "vitest";
import { VOCABULARIES } from "../model/privilege";
import { markOf, OLD_PRIVILEGES, oldName, parseOldPath, upgradeGrant } from "./upgrade";

function upgrade(word, path, from = "1.x", generation = "1.3") {
  const { becomes, differences } = upgradeGrant(VOCABULARIES[generation], from, oldName(word), parseOldPath(path));
  return { becomes: becomes.map(({ privilege, path }) => `${privilege} ${path}`), differences };
}

const TABLE = {
  READ_DATA: "READ_TIMESERIES",
  WRITE_DATA: "INSERT_TIMESERIES UPDATE_TIMESERIES",
  WRITE_SCHEMA:
    "CREATE_TIMESERIES DELETE_TIMESERIES ALTER_TIMESERIES APPLY_TEMPLATE CREATE_VIEW ALTER_VIEW RENAME_VIEW DELETE_VIEW",
  MANAGE_DATABASE: "CREATE_DATABASE DELETE_DATABASE SET_STORAGE_GROUP DELETE_STORAGE_GROUP",
  MANAGE_USER: "CREATE_USER DELETE_USER",
  MANAGE_ROLE: "CREATE_ROLE DELETE_ROLE GRANT_USER_ROLE REVOKE_USER_ROLE",
  USE_UDF: "CREATE_FUNCTION DROP_FUNCTION",
  USE_TRIGGER: "CREATE_TRIGGER DROP_TRIGGER START_TRIGGER STOP_TRIGGER",
  USE_CQ: "CREATE_CONTINUOUS_QUERY DROP_CONTINUOUS_QUERY",
  USE_PIPE: "CREATE_PIPE START_PIPE STOP_PIPE DROP_PIPE CREATE_PIPEPLUGIN DROP_PIPEPLUGIN DROP_PIPEPLUGINS",
  nothing: `MODIFY_PASSWORD LIST_USER LIST_ROLE GRANT_USER_PRIVILEGE REVOKE_USER_PRIVILEGE GRANT_ROLE_PRIVILEGE
    REVOKE_ROLE_PRIVILEGE UPDATE_TEMPLATE READ_TEMPLATE READ_TEMPLATE_APPLICATION SHOW_CONTINUOUS_QUERIES
    SHOW_PIPEPLUGINS SHOW_PIPES`,
};

test.each(Object.entries(TABLE))("%s comes from its old names, in any letter case", (next, names) => {
  const path = /^(READ|WRITE)/.test(next) ? "root.a.**" : "root.**";
  for (const name of names.split(/\s+/)) {
    expect(upgrade(name.toLowerCase(), "root.a.**").becomes).toEqual(next === "nothing" ? [] : [`${next} ${path}`]);
  }
});

test("there are 47 old names with ALL, which becomes all fourteen", () => {
  expect([...OLD_PRIVILEGES, "ALL"]).toHaveLength(47);
  expect(upgrade("ALL", "root.**")).toMatchObject({ becomes: { length: 14 }, differences: [] });
  const { becomes, differences } = upgrade("ALL", "root.a.**");
  expect(becomes.filter((grant) => grant.endsWith("root.a.**"))).toHaveLength(4);
  expect(differences).toEqual(["global"]);
  expect(oldName("READ_DATA")).toBeUndefined();
});

test.each([
  ["CREATE_DATABASE", "root.db.t1.*", "1.x", ["MANAGE_DATABASE root.**"], ["global", "merged"]],
  ["INSERT_TIMESERIES", "root.db.t2.*.t3", "1.x", ["WRITE_DATA root.db.t2.**"], ["pathCut", "readsAndDeletes"]],
  ["CREATE_TIMESERIES", "root.db.t2*c.t3", "1.x", ["WRITE_SCHEMA root.db.**"], ["pathCut", "merged"]],
  ["LIST_ROLE", "root.**", "1.x", [], ["noSuccessor"]],
  ["DELETE_TIMESERIES", "root.a.**", "1.x", ["WRITE_SCHEMA root.a.**"], ["merged", "noDeleting"]],
  ["READ_TIMESERIES", "root.a", "1.x", ["READ_DATA root.a"], []],
  ["READ_TIMESERIES", "root.a", "0.13", ["READ_DATA root.a", "READ_DATA root.a.**"], []],
  ["READ_TIMESERIES", "root", "0.13", ["READ_DATA root.**"], []],
  ["READ_TIMESERIES", "root.a.*", "0.13", ["READ_DATA root.a.**"], []],
  ["READ_TIMESERIES", "root.a.*", "1.x", ["READ_DATA root.a.**"], ["pathCut"]],
  ["READ_TIMESERIES", "root.a.**.s1", "0.13", ["READ_DATA root.a.**"], ["pathCut"]],
  ["READ_TIMESERIES", "root.a.`*`.s1", "1.x", ["READ_DATA root.a.`*`.s1"], []],
  ["READ_TIMESERIES", "root.sg-1.007.1d", "1.x", ["READ_DATA root.`sg-1`.`007`.1d"], []],
  ["CREATE_USER", "root", "0.13", ["MANAGE_USER root.**"], ["merged"]],
])("%s on %s from %s", (name, path, from, becomes, differences) => {
  expect(upgrade(name, path, from)).toEqual({ becomes, differences });
});

test("on 2.0.7 a global privilege becomes its successor there, which is wider again", () => {
  const { becomes, differences } = upgrade("CREATE_USER", "root.**", "1.x", "2.0.7");
  expect([becomes, differences.map(markOf)]).toEqual([["SECURITY root.**"], ["wider", "wider"]]);
});
