import { expect, test } from "vitest";
import { brief, read, said } from "@/e2e/support/files";
import { encoded } from "@/e2e/support/saved-files";
import { VOCABULARIES } from "@/lib/core/model/privilege";
import { encodingCalled } from "./encodings";

const file = (node, encoding) => encoded(`user,privilege,path\nanna,READ,root.\`${node}\`.**`, encoding);
const plan = (node) => [`GRANT READ ON root.\`${node}\`.** TO USER anna`];

test.each([
  ["Shift-JIS", "工場 温度 センサー 東京 圧力 第一発電所"],
  ["EUC-KR", "공장 온도 서울 센서 설비 라인 발전소 울산"],
  ["cp1251", "цеха Цеха ЦЕХА завод Москва станок"],
  ["big5", "溫度 工廠 台北"],
  ["euc-jp", "センサー 温度"],
  ["windows-1252", "Séchoir Größe"],
])("%s is never taken for Chinese, and is read once it is chosen", async (name, nodes) => {
  for (const node of nodes.split(" ")) {
    const bytes = file(node, name);
    expect([node, await said(bytes)]).toEqual([node, ["error 2 unknownEncoding"]]);
    expect(await said(bytes, { encoding: encodingCalled(name) })).toEqual(plan(node));
  }
});

test("Chinese needs no choice", async () => {
  for (const node of "风场 工厂 温度 温室 车间 北京 深圳 东莞 锅炉 泵 一号机组 鄂尔多斯 逆变器 螺杆 溫度".split(" "))
    expect(await said(file(node, "gbk"))).toEqual(plan(node));
});

test("a byte-order mark outranks a choice, and a choice that does not fit is refused", async () => {
  expect(await said("\uFEFFuser,privilege,path\nanna,READ,root.`цех`.**", { encoding: "euc-kr" })).toEqual(plan("цех"));
  expect(await said(file("цеха", "cp1251"), { encoding: "utf-8" })).toEqual(["error 2 unknownEncoding"]);
});

test.each([
  "users:\n  - name: anna\n    tableGrants:\n      - { privilege: SELECT, database: Größe }",
  "separations:\n  - name: apart\n    between: [{ role: crew }, { privilege: READ, path: root.`Größe`.** }]",
])("nor is a table's scope or a rule's path read garbled: %s", async (text) => {
  const bytes = encoded(`version: 1\n${text}`, "windows-1252");
  const errors = async (encoding) =>
    brief((await read("a.yaml", bytes, { encoding, vocabulary: VOCABULARIES["2.0.7"] })).errors);
  expect(await errors(encodingCalled("windows-1252"))).toEqual([]);
  expect(await errors()).toEqual([expect.stringMatching(/unknownEncoding/)]);
});
