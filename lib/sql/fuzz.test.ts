import fc from "fast-check";
import { expect, test } from "vitest";
import { attempt } from "@/lib/core/model/refusal";
import { say } from "@/lib/i18n/messages";
import { parseDataStatement } from "./data/statement";
import { maskPasswords } from "./mask";
import { parseStatement } from "./parse";
import { splitScript } from "./script";

const STATEMENTS = [
  "CREATE USER anna 'passwd1'",
  "ALTER USER `a-b` SET PASSWORD 'passwd1'",
  "GRANT READ , WRITE_DATA ON root . a . ** , root . `b` TO ROLE team WITH GRANT OPTION",
  'REVOKE GRANT OPTION FOR SELECT , INSERT ON TABLE "db" . t1 FROM USER anna',
  "LIST PRIVILEGES OF USER anna",
  "SELECT count ( s1 ) + s2 AS x , ** INTO root . b . :: ( ${2} , s2 ) FROM root . a . * WHERE s3 > 1 ALIGN BY DEVICE",
  "INSERT INTO root . a . d1 ( time , s1 , s2 ) ALIGNED VALUES ( 1 , null , 'x' ) , ( 2 , 3 , 4 )",
  "CREATE VIEW root . v ( a , b ) AS SELECT s1 , s2 FROM root . a . d1",
  "DEACTIVATE DEVICE TEMPLATE t1 FROM root . a . **",
  "SHOW TIMESERIES root . ** . s* WHERE TIMESERIES CONTAINS 's' LIMIT 10",
].map((statement) => statement.split(" "));

const ODD = [...";`'\"(){}*.,\\\n\0。，　\ud800", "--", "/*", "*/", "${99}", "1e3", "__proto__", "constructor", "汉字"];
const word = fc.constantFrom(...STATEMENTS.flat(), ...ODD);
const edit = fc.tuple(fc.nat(40), fc.nat(2), fc.array(word, { maxLength: 3 }));

const mangled = fc.tuple(fc.constantFrom(...STATEMENTS), fc.array(edit, { maxLength: 4 })).map(([words, edits]) =>
  edits
    .reduce((text, [at, count, put]) => text.toSpliced(at % (text.length + 1), count, ...put), words)
    .join(" ")
    .replaceAll(" . ", "."),
);

const PARSERS = [parseStatement, (text) => parseStatement(text, { dialect: "table" }), parseDataStatement];

test("any text is read, or refused in words and at a place within it", () => {
  fc.assert(
    fc.property(mangled, (text) => {
      for (const parse of PARSERS) {
        const { refusal } = attempt(() => parse(text));
        if (!refusal) continue;
        expect(say(refusal)).not.toContain(refusal.key);
        const { from = 0, to = 0 } = refusal.span ?? {};
        expect(from >= 0 && from <= to && to <= text.length).toBe(true);
      }
      for (const piece of splitScript(text)) expect(text.slice(piece.from, piece.to)).toBe(piece.text);
      const password = attempt(() => parseStatement(text)).value?.command?.password;
      if (password === "passwd1") expect(maskPasswords(text)).not.toContain("'passwd1'");
    }),
    { numRuns: Number(process.env.RUNS ?? 2000) },
  );
});
