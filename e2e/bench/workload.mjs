// The organisation that every speed figure is measured on. The same size always gives the same data.
const PRIVILEGES = ["READ_DATA", "WRITE_DATA", "READ_SCHEMA", "WRITE_SCHEMA"];

/** `size` users in two roles each, one in five with a grant of their own; `size / 10` roles with five grants each. */
export function organisation(size, questionCount = 2000) {
  let state = size;
  const below = (n) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * n);
  };
  const nodes = () => [`site${below(size / 50)}`, `line${below(10)}`, `device${below(25)}`, `s${below(8)}`];
  const grant = () => {
    const depth = 1 + below(4);
    const path = ["root", ...nodes().slice(0, depth), ...(depth < 4 ? ["**"] : [])].join(".");
    return { privilege: PRIVILEGES[below(4)], path };
  };
  const roles = Array.from({ length: size / 10 }, (_, i) => ({
    name: `role${i}`,
    grants: Array.from({ length: 5 }, grant),
  }));
  const users = Array.from({ length: size }, (_, i) => ({
    name: `user${i}`,
    roles: [...new Set([below(roles.length), below(roles.length)])].map((r) => roles[r].name),
    grants: i % 5 === 0 ? [grant()] : [],
  }));

  // Every other question falls under a grant of one of the user's roles; the rest fall anywhere.
  const questions = Array.from({ length: questionCount }, (_, i) => {
    const user = users[below(size)];
    const near = roles[Number(user.roles[0].slice(4))].grants[below(5)];
    const prefix =
      i % 2
        ? []
        : near.path
            .split(".")
            .slice(1)
            .filter((node) => node !== "**");
    const path = ["root", ...prefix, ...nodes().slice(prefix.length)].join(".");
    return { user: user.name, privilege: i % 2 ? PRIVILEGES[below(4)] : near.privilege, path };
  });
  return { users, roles, questions };
}
