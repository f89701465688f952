import { USER_ADMINS, type Guard } from "./cast";

const NOW = Date.parse("2027-01-04T08:00:00Z");
const at = new Date(NOW).toISOString();
const target = { privilege: "READ_DATA", path: "root.a.b" };
const rule = { name: "apart", between: [{ role: "team" }, { privilege: "READ_DATA", path: "root.b.**" }] };
const mark = { type: "setAttribute", holder: { kind: "user", name: "target" }, name: "auditor", value: "true" };

export const guards: Guard[] = [
  { of: "view whyThen", input: { ...target, user: "member", at: NOW }, allowed: ["member", ...USER_ADMINS] },
  { of: "view whoCould", input: { ...target, from: NOW }, allowed: USER_ADMINS },
  { of: "POST who-can", token: "read", input: { ...target, at }, allowed: USER_ADMINS },
  {
    of: "view holdings",
    input: { holder: { kind: "role", name: "team" } },
    allowed: ["member", "owner", "role_admin", "root"],
  },
  { of: "GET holdings", token: "read", input: { user: "member", at }, allowed: ["member", ...USER_ADMINS] },
  { of: "view record", input: {}, allowed: ["root"] },
  { of: "GET history-head", token: "read", input: {}, allowed: ["root"] },
  { of: "action verifyHistory", input: {}, allowed: ["root"] },
  { of: "view report", input: { from: NOW }, allowed: ["root"] },
  { of: "GET report.csv", token: "read", input: { from: at }, allowed: ["root"] },
  { of: "view separations", input: {}, allowed: ["root"] },
  { of: "GET separations", token: "read", input: {}, allowed: ["root"] },
  { of: "POST separations", token: "change", input: rule, allowed: ["root"] },
  { of: "action previewSeparation", input: rule, allowed: ["root"] },
  { of: "action applySeparation", input: rule, allowed: ["root"] },
  { of: "action applyCommands", input: { commands: [mark] }, allowed: ["root"] },
];

/** They only look, though they are not views. */
const LOOKING = /^(POST (check|who-can|simulate)|action (tryStatement|verifyHistory))$/;

/** They are for running the console, or for managing sign-ins and tokens, and hold no rights or record. */
const NOT_THEIRS =
  /^(view|GET) (waysIn|signIns|serviceTokens|tokens|channels|notifications|server|directory|directory-syncs|groups|firstSteps|attention)$/;

/** An auditor reads everything, and changes no more than anyone may. */
export function auditorMay({ of, input, allowed }: Guard) {
  if (allowed.length === 0 || NOT_THEIRS.test(of)) return false;
  const lists = of === "POST statements" && /^LIST/.test(input.sql);
  return (
    lists ||
    /^(view|GET) /.test(of) ||
    LOOKING.test(of) ||
    ["plain", "member", "delegate"].every((each) => allowed.includes(each))
  );
}
