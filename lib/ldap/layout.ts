import { FilterParser } from "ldapts";

export const FIELDS = ["id", "login", "fullName", "email", "department", "member"] as const;

export type Field = (typeof FIELDS)[number];

/** How a kind of directory keeps people and groups. Of a field's attributes, the first that has a value counts. */
export interface Layout {
  readonly people: string;
  readonly groups: string;
  readonly attributes: Readonly<Record<Field, readonly string[]>>;
}

export const OPEN_LDAP: Layout = {
  people: "(objectClass=inetOrgPerson)",
  groups: "(|(objectClass=groupOfNames)(objectClass=groupOfUniqueNames))",
  attributes: {
    id: ["entryUUID"],
    login: ["uid"],
    fullName: ["displayName", "cn"],
    email: ["mail"],
    department: ["departmentNumber", "ou"],
    member: ["member", "uniqueMember"],
  },
};

export const ACTIVE_DIRECTORY: Layout = {
  people: "(&(objectCategory=person)(objectClass=user))",
  groups: "(objectClass=group)",
  attributes: {
    id: ["objectGUID"],
    login: ["sAMAccountName"],
    fullName: ["displayName", "cn"],
    email: ["mail"],
    department: ["department"],
    member: ["member"],
  },
};

export function isFilter(text: string): boolean {
  try {
    FilterParser.parseString(text);
    return /^\(.+\)$/s.test(text);
  } catch {
    return false;
  }
}

const CHOICE = String.raw`(?:${FIELDS.join("|")})=[A-Za-z][A-Za-z\d-]*`;

/** Such as `login=mailNickname,department=ou`. */
export const CHOICES = new RegExp(`^${CHOICE}(?:, *${CHOICE})*$`);

export function attributesChosen(choices: string): Partial<Layout["attributes"]> {
  const pairs = choices.split(/, */).map((choice) => choice.split("="));
  return Object.fromEntries(pairs.map(([field = "", ...attribute]) => [field, attribute]));
}
