import { expect, test } from "vitest";
import { attempt } from "@/lib/core/model/refusal";
import { shortIsoTime } from "@/lib/core/model/time";
import { parseTime } from "./dates";

test.each([
  [
    "2027-03-31T00:00:00Z",
    "2027-03-31|2027/3/31|2027.03.31|20270331|2027年3月31日|31.03.2027|31/03/2027|3/31/2027|3/31/27",
  ],
  [
    "2027-03-31T00:00:00Z",
    "31-Mar-27|31 March 2027|Mar 31, 2027|Wednesday, March 31st, 2027|46477|2027-03-31 12:00 AM",
  ],
  ["2027-03-31T16:00:00Z", "2027-03-31T16:00:00Z|2027-04-01T00:00+08:00|2027-03-31 11:00:00 -0500|3/31/2027 4:00 PM"],
  [
    "2027-03-31T16:00:00Z",
    "2027/3/31 下午4:00|2027年3月31日 16时00分|２０２７-０３-３１ １６：００|2027-03-31 16:00 UTC",
  ],
  ["2027-03-31T16:00:05.250Z", "2027-03-31 16:00:05.25"],
  ["2027-04-03T00:00:00Z", "03.04.2027"],
  ["2027-04-04T00:00:00Z", "04/04/2027"],
])("%s is also written as %s", (time, spellings) => {
  for (const text of spellings.split("|")) expect(shortIsoTime(parseTime(text)), text).toBe(time);
});

test("a time without a zone is read in the one given, summer time included", () => {
  expect(shortIsoTime(parseTime("2027-04-01", "Asia/Shanghai"))).toBe("2027-03-31T16:00:00Z");
  expect(shortIsoTime(parseTime("2027-03-28 03:30", "Europe/Berlin"))).toBe("2027-03-28T01:30:00Z");
  expect(shortIsoTime(parseTime("2027-04-01T00:00Z", "Asia/Shanghai"))).toBe("2027-04-01T00:00:00Z");
  expect(shortIsoTime(parseTime("9999-12-31 23:00", "America/Denver"))).toBe("9999-12-31T23:59:59Z");
});

test.each([
  ["ambiguousDate", "03/04/2027|3-4-2027|27/03/31|03/04/27"],
  ["badDate", "2027-02-30|2027-13-01|2027-03-31 25:00|soon|2027|31 Foo 2027|0027-03-31"],
])("%s: %s", (reason, texts) => {
  for (const text of texts.split("|"))
    expect(attempt(() => parseTime(text)).refusal?.key, text).toBe(`files.refusal.${reason}`);
});
