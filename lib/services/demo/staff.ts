import { ON } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import type { Command } from "@/lib/core/model/command";
import { DAY } from "@/lib/core/model/time";
import { currentName, type Vocabulary } from "@/lib/core/model/privilege";
import { OPERATORS, PROFILES } from "./profiles";

/** Those who get a password, and what each is there to show. */
export const SIGN_IN_AS = new Map([
  ["ln_admin", "may grant under root.ln, and nowhere else"],
  ["anna_lead", "holds no privilege, owns two roles, and has a review and a request waiting"],
  ["contractor7", "is in ln_operators for five more days, and has asked for wf03_readers"],
  ["qian_audit", "is an auditor: reads everything, and changes nothing"],
  ["sgcc_write_user", "writes to root.sgcc1 and root.sgcc2"],
]);

const MEMBERS = new Map([
  ["ln_operators", [...OPERATORS.map(([name]) => name), "sun_li"]],
  ["sgcc_operators", ["guo_tao", "he_ping", "sun_li", "wang_wei"]],
  ["analysts", ["grafana", "lin_yue", "zhao_min"]],
  ["platform_team", ["xu_gang"]],
  ["wf03_readers", ["lin_yue"]],
]);

const user = (name: string): Holder => ({ kind: "user", name });
const role = (name: string): Holder => ({ kind: "role", name });

function grant(holder: Holder, privileges: string[], paths: string[], grantOption = false): Command {
  return { type: "grant", holder, privileges, paths, grantOption };
}

/** The demo's users, roles and grants, in steps that each make one history entry. */
export function staffing(password: string, now: number, vocabulary: Vocabulary): Command[][] {
  const running = (["MANAGE_DATABASE", "MAINTAIN", "USE_UDF"] as const).map((each) => currentName(vocabulary, each));
  const others = new Set([...[...MEMBERS.values()].flat(), "wf01_gateway"]);
  return [
    [...SIGN_IN_AS.keys()].map((name) => ({ type: "createUser", user: name, password })),
    [...others].map((name) => ({ type: "createUser", user: name, password: null })),
    [...MEMBERS.keys()].map((name) => ({ type: "createRole", role: name })),
    [...PROFILES],
    [
      grant(role("ln_operators"), ["READ"], ["root.ln.**"]),
      grant(role("ln_operators"), ["WRITE_DATA"], ["root.ln.wf01.**"]),
    ],
    [grant(role("sgcc_operators"), ["READ"], ["root.sgcc1.**", "root.sgcc2.**"])],
    [grant(role("wf03_readers"), ["READ"], ["root.sgcc1.wf03.**"])],
    [grant(role("analysts"), ["READ"], ["root.**"])],
    [grant(role("platform_team"), [...running, "WRITE_SCHEMA"], ["root.**"])],
    ...[...MEMBERS].map(([name, members]) =>
      members.map((member): Command => ({ type: "addMember", role: name, user: member })),
    ),
    [{ type: "setOwner", role: "ln_operators", user: "anna_lead", owner: true }],
    [
      { type: "setOwner", role: "wf03_readers", user: "anna_lead", owner: true },
      { type: "setOwnersMayAdd", role: "wf03_readers", allowed: true },
    ],
    [grant(user("ln_admin"), ["READ", "WRITE"], ["root.ln.**"], true)],
    [grant(user("sgcc_write_user"), ["WRITE_DATA"], ["root.sgcc1.**", "root.sgcc2.**"])],
    [grant(user("wf01_gateway"), ["WRITE"], ["root.ln.wf01.**"])],
    [
      grant(user("sun_li"), ["WRITE_DATA"], ["root.ln.wf02.**"], true),
      grant(user("sun_li"), ["WRITE_DATA"], ["root.sgcc1.wf03.wt01.status"]),
    ],
    [{ type: "addMember", role: "ln_operators", user: "contractor7", until: now + 5 * DAY }],
    [{ type: "setAttribute", holder: user("qian_audit"), name: "auditor", value: ON }],
    // sun_li and wang_wei are in both already, which shows as findings.
    [{ type: "setSeparation", name: "ln and sgcc", between: [{ role: "ln_operators" }, { role: "sgcc_operators" }] }],
  ];
}
