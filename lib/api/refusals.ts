import type { Refusal } from "@/lib/core/model/refusal";
import { say } from "@/lib/i18n/messages";
import { json, type Reply } from "./http";

const IOTDB_CODES: readonly [status: number, codes: number[]][] = [
  [400, [303, 700, 701]],
  [401, [801, 802]],
  [403, [803, 817]],
  [404, [804, 808]],
  [409, [805, 806, 807, 809, 811]],
];

/** What a program must bring to get past these. */
const NEEDS = new Map([
  ["account.refusal.codeNeeded", "code"],
  ["request.refusal.factorRequired", "enrolment"],
]);

/** The one place where a code becomes an HTTP status. The codes that are not IoTDB's are statuses already. */
export const statusOf = (code: number): number => IOTDB_CODES.find(([, codes]) => codes.includes(code))?.[0] ?? code;

export function refusalReply(refusal: Refusal, extra: object = {}): Reply {
  const { code, span, values } = refusal;
  const status = statusOf(code);
  return json({ code, message: say(refusal), position: span, needs: NEEDS.get(refusal.key), ...extra }, status, {
    ...(status === 401 && { "www-authenticate": "Bearer" }),
    ...(status === 405 && { allow: String(values.methods) }),
    ...(status === 429 && { "retry-after": String(values.seconds) }),
  });
}
