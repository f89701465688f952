/** Which part of a long record an address asks for. Its `page` belongs to an open review's members. */
export function recordPart(query: Pick<URLSearchParams, "get">): number {
  const part = Number(query.get("part"));
  return Number.isSafeInteger(part) && part > 0 ? part : 1;
}
