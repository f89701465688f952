import { DAY, MINUTE } from "@/lib/core/model/time";
import { attempt } from "@/lib/core/model/refusal";
import { refuse } from "./reasons";
import { isDash, keyword } from "./words";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const CLOCK =
  /(?:[t ]|, | at |(?<=日))(上午|下午)? ?(\d\d?)[:时](\d\d)分?(?::?(\d\d)秒?(?:[.,](\d{1,9}))?)? ?([ap]m)? ?(z|utc|gmt)?(?:([+-])(\d\d?):?([0-5]\d)?)?$/;
const YEAR_FIRST = /^(\d{4}) ?[-/.年] ?(\d\d?) ?[-/.月] ?(\d\d?) ?日?$|^(\d{4})(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[ -]?([a-z]{3,9})\.?,?[ -]?(\d{4}|\d\d)$/;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/;

type Day = [year: number, month: number, day: number];

const monthOf = (name = ""): number => MONTHS.findIndex((month) => month.startsWith(name)) + 1;
const yearOf = (digits = ""): number => Number(digits) + (digits.length === 2 ? 2000 : 0);

function readDay(text: string, value: string): Day | undefined {
  const first = YEAR_FIRST.exec(text);
  if (first) return first.slice(1).filter(Boolean).map(Number) as Day;
  const [, day, name, year] = DAY_THEN_NAME.exec(text) ?? [];
  if (day) return [yearOf(year), monthOf(name), Number(day)];
  const american = NAME_THEN_DAY.exec(text);
  if (american) return [yearOf(american[3]), monthOf(american[1]), Number(american[2])];
  const last = YEAR_LAST.exec(text);
  if (!last) return undefined;
  const [a, b] = [Number(last[1]), Number(last[3])];
  // With two digits the year may stand first too. Nobody who writes dots puts the month first.
  const monthFirst = b > 12;
  const unclear = last[4]?.length === 2 ? !monthFirst : last[2] !== "." && a <= 12 && b <= 12 && a !== b;
  if (unclear) throw refuse("ambiguousDate", { value });
  return monthFirst ? [yearOf(last[4]), a, b] : [yearOf(last[4]), b, a];
}

const clocks = new Map<string, Intl.DateTimeFormat>();

function offsetAt(time: number, timeZone: string): number {
  const key = timeZone.toLowerCase();
  const clock = clocks.get(key) ?? new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  clocks.set(key, clock);
  const [, sign = "+", hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(clock.format(time)) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
}

export function isTimeZone(name: string): boolean {
  try {
    return Number.isFinite(offsetAt(0, name));
  } catch {
    return false;
  }
}

/** A spreadsheet's count of days since 1900, as a date and time without a zone. */
export const fromSerial = (days: number): string =>
  new Date(Date.UTC(1899, 11, 30) + Math.round(days * 86_400) * 1000).toISOString().slice(0, 19);

/**
 * A moment, from any of the usual spellings. A day alone is its first moment.
 * Accepted: 2027-03-31T16:00:00Z, 2027/3/31 16:00, 2027年3月31日, 31.03.2027, 3/31/2027 4:00 PM, 31-Mar-27, 46477
 * Rejected: 03/04/2027, 27/03/31, 2027-02-30
 */
export function parseTime(value: string, timeZone?: string): number {
  const bad = (): Error => refuse("badDate", { value });
  if (value.length > 80) throw bad();
  const typed = value.normalize("NFKC").trim().replace(/\s+/g, " ");
  const text = (/^[3-7]\d{4}(?:\.\d+)?$/.test(typed) ? fromSerial(Number(typed)) : typed)
    .toLowerCase()
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "");
  const clock = CLOCK.exec(text);
  const date = readDay(text.slice(0, clock?.index).replace(/[, ]+$/, ""), value);
  if (!date) throw bad();
  const [, chinese, h = "0", m = "0", s = "0", fraction = "", half = chinese, utc, sign, zoneH, zoneM = 0] =
    clock ?? [];
  if (Number(h) > (half ? 12 : 23) || Number(m) > 59 || Number(s) > 59 || Number(zoneH) > 14) throw bad();
  const hours = half ? (Number(h) % 12) + (half === "pm" || half === "下午" ? 12 : 0) : Number(h);

  const [year, month, day] = date;
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (year < 1970 || midnight.getUTCMonth() !== month - 1 || midnight.getUTCDate() !== day) throw bad();
  const wall = +midnight + (hours * 60 + Number(m)) * MINUTE + Number(s + fraction.padEnd(3, "0").slice(0, 3));
  let offset = sign ? Number(`${sign}1`) * (Number(zoneH) * 60 + Number(zoneM)) * MINUTE : 0;
  if (!sign && !utc && timeZone) offset = offsetAt(wall - offsetAt(wall, timeZone), timeZone);
  // HR systems write the last day of 9999 for "never", which west of Greenwich would be a year that no database holds.
  return Math.min(wall - offset, Date.UTC(9999, 11, 31) + DAY - 1000);
}

const NEVER = new Set(
  `never none permanent permanently forever indefinite indefinitely unlimited nolimit noend noenddate noexpiry
  noexpiration neverexpires doesnotexpire openended ∞ 永久 永久有效 长期 长期有效 永不 永不过期 永不到期 不过期 不限
  不限期 无限 无限期 无期限 无限制 長期`.split(/\s+/),
);

/** When a membership ends, or null if the text says that it does not. "TBD" says no such thing. */
export function parseEnd(value: string, timeZone?: string): number | null {
  const text = value.trim();
  return text === "" || isDash(text) || NEVER.has(keyword(text)) ? null : parseTime(value, timeZone);
}

const DATE_IN_TEXT =
  /\d{4} ?[-/.年년] ?\d\d? ?[-/.月월] ?\d\d?|(?<![\w.])\d\d?[-/.]\d\d?[-/.](?:\d{4}|\d\d)(?!\d|\.\d)/g;

function mayBeAfter(text: string, now: number): boolean {
  const time = attempt(() => parseTime(text.replace(/[년월]/g, "-")));
  if (time.ok) return time.value > now;
  if (!time.refusal.key.endsWith("ambiguousDate")) return false;
  const [a = "", b = "", c = ""] = text.match(/\d+/g) ?? [];
  const readings = [[c, a, b], [c, b, a], ...(c.length === 2 && text[a.length] !== "." ? [[a, b, c]] : [])];
  return readings.some(
    ([year, month, day]) => +(month ?? 0) <= 12 && Date.UTC(yearOf(year), Number(month) - 1, Number(day)) > now,
  );
}

/** Whether a cell is a date after `now` however it is read, also as a range or with a word such as "until". */
export function holdsLaterDate(cell: string, now: number): boolean {
  // Any other bare number is far more often a staff number than a date.
  if (cell.length > 80 || !/\d/.test(cell) || (/^\d+(?:\.\d+)?$/.test(cell) && !/^20\d{6}$/.test(cell))) return false;
  const text = cell.normalize("NFKC");
  const isBrief = text.replace(/\P{L}/gu, "").length <= 10;
  return [text, ...((isBrief && text.match(DATE_IN_TEXT)) || [])].some((each) => mayBeAfter(each, now));
}
