import assert from "node:assert/strict";
import { createMongoAbility, subject } from "@casl/ability";
import { parsePath } from "@/lib/core/model/path";
import { State } from "@/lib/core/model/state";
import { check } from "@/lib/core/rules/verdict";
import { figure, report, reportRatio, sideBySide } from "./measure";
import { organisation } from "./workload.mjs";

function stateOf({ users, roles }) {
  const state = new State("root");
  const add = (fact) => state.apply({ op: "add", ...fact });
  for (const [kind, holders] of [
    ["role", roles],
    ["user", users],
  ]) {
    for (const { name, grants, roles = [] } of holders) {
      add({ kind, [kind]: name });
      for (const grant of grants) add({ kind: "grant", holder: { kind, name }, ...grant, grantOption: false });
      for (const role of roles) add({ kind: "membership", user: name, role, until: null });
    }
  }
  return state;
}

/** From the names and the path's text to the verdict with its deciding grants. */
const grantree = (state) => (question) =>
  check(state, state.requireUser(question.user), question.privilege, parsePath(question.path), 0).allowed;

/** One ability kept per user, with a rule for each grant. */
function casl({ users, roles }) {
  const [usersByName, rolesByName] = [users, roles].map(
    (holders) => new Map(holders.map((holder) => [holder.name, holder])),
  );
  const ruleFor = ({ privilege, path }) => ({
    action: [...new Set([privilege, privilege.replace("WRITE", "READ")])],
    subject: "Series",
    conditions: {
      path: path.endsWith(".**") ? { $regex: new RegExp(`^${path.slice(0, -2).replaceAll(".", "\\.")}`) } : path,
    },
  });
  const abilities = new Map();
  return ({ user, privilege, path }) => {
    if (!abilities.has(user)) {
      const holder = usersByName.get(user);
      abilities.set(
        user,
        createMongoAbility(
          [holder, ...holder.roles.map((role) => rolesByName.get(role))].flatMap(({ grants }) => grants.map(ruleFor)),
        ),
      );
    }
    return abilities.get(user).can(privilege, subject("Series", { path }));
  };
}

async function microsecondsPerCheck(runs, rounds = 200) {
  const turns = runs.map((run) => () => run.questions.filter(run.engine));
  return (await sideBySide(rounds, ...turns)).map((ms, i) => (ms * 1000) / runs[i].questions.length);
}

async function race(what: string, engines, questions, rounds?: number) {
  const runs = engines.map((engine) => ({ engine, questions }));
  const [theirs, ours] = await microsecondsPerCheck(runs, rounds);
  const times = theirs / ours;
  report(what, `${figure(theirs)} → ${figure(ours)} µs`, `${times.toFixed(1)}× as fast`, "≥ 2×", times >= 2);
}

export async function benchCore() {
  for (const size of [1000, 10_000, 100_000]) {
    const { questions, ...org } = organisation(size);
    const engines = [casl(org), grantree(stateOf(org))];
    assert.deepEqual(questions.map(engines[1]), questions.map(engines[0]));
    await race(`A check in the core at ${size.toLocaleString("en")} users: CASL → Grantree`, engines, questions);
    // With long turns, an engine finds its data still in the processor's caches.
    if (size === 100_000) await race("…with ten passes in each turn", engines, Array(10).fill(questions).flat(), 20);
  }

  const runs = [10, 10_000].map((count) => {
    const grants = Array.from({ length: count }, (_, i) => ({
      privilege: "READ_DATA",
      path: `root.site${i}.line0.**`,
    }));
    const org = { roles: [], users: [{ name: "anna", roles: [], grants }] };
    const questions = Array.from({ length: 2000 }, (_, i) => ({
      user: "anna",
      privilege: "READ_DATA",
      path: `root.site${(i * 7) % count}.line${i % 2}.device1.s1`,
    }));
    const engine = grantree(stateOf(org));
    assert.deepEqual(questions.map(engine), questions.map(casl(org)));
    return { engine, questions };
  });
  reportRatio("A check for a user with 10 → 10,000 grants", await microsecondsPerCheck(runs), 2, "µs");
}

/** What CASL answers to the workload's questions. */
export function expectedAnswers(size: number) {
  const { questions, ...org } = organisation(size);
  return questions.map(casl(org));
}
