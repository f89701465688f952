import type { Refusal } from "@/lib/core/model/refusal";
import { say } from "@/lib/i18n/messages";

const IOTDB_CODES: readonly [status: number, codes: number[]][] = [
  [400, [303, 700, 701]],
  [401, [801, 802]],
  [403, [803, 817]],
  [404, [804, 808]],
  [409, [805, 806, 807, 809, 811]],
];

/** The one place where a code becomes an HTTP status. The codes that are not IoTDB's are statuses already. */
export const statusOf = (code: number): number => IOTDB_CODES.find(([, codes]) => codes.includes(code))?.[0] ?? code;

export function refusalResponse(refusal: Refusal, extra: object = {}): Response {
  const { code, span, values } = refusal;
  const response = Response.json({ code, message: say(refusal), position: span, ...extra }, { status: statusOf(code) });
  if (response.status === 401) response.headers.set("www-authenticate", "Bearer");
  if (response.status === 405) response.headers.set("allow", String(values.methods));
  if (response.status === 429) response.headers.set("retry-after", String(values.seconds));
  return response;
}
