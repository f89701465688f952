import { AndFilter, FilterParser, PresenceFilter, SubstringFilter } from "ldapts";
import type { Directory, Group, Person } from "@/lib/core/model/directory";
import { Connection, type Access } from "./connection";
import { dnKey } from "./dn";
import { ACTIVE_DIRECTORY, OPEN_LDAP, type Field, type Layout } from "./layout";
import { refuse } from "./reasons";
import type { Entry } from "./replies";

export interface Source extends Access {
  readonly base: string;
  /** What is left out is as the kind of server has it. */
  readonly people: string | undefined;
  readonly groups: string | undefined;
  readonly attributes: Partial<Layout["attributes"]> | undefined;
}

const IS_ACTIVE_DIRECTORY = "1.2.840.113556.1.4.800";
const STATUS = ["userAccountControl", "accountExpires", "pwdAccountLockedTime", "nsAccountLock"];
/** Active Directory counts tenths of a microsecond from 1601. */
const MS_BEFORE_1970 = 11_644_473_600_000;
const RANGE = /;range=(\d+)-(\d+|\*)$/;

/** Someone who is only locked out after wrong passwords is not disabled: anyone could bring that about. */
function isDisabled({ values }: Entry, now: number): boolean {
  const expires = Number(values.get("accountexpires")?.[0] ?? 0);
  return (
    (Number(values.get("useraccountcontrol")?.[0] ?? 0) & 2) !== 0 ||
    (expires > 0 && expires / 10_000 - MS_BEFORE_1970 <= now) ||
    values.get("pwdaccountlockedtime")?.[0] === "000001010000Z" ||
    values.get("nsaccountlock")?.[0]?.toLowerCase() === "true"
  );
}

function firstOf({ values }: Entry, names: readonly string[]): string | undefined {
  for (const name of names) {
    const value = values.get(name)?.[0]?.trim();
    if (value) return value;
  }
  return undefined;
}

async function layoutOf(connection: Connection, { people, groups, attributes }: Source): Promise<Layout> {
  const filter = new PresenceFilter({ attribute: "objectClass" });
  const top = await connection.read({ baseDN: "", filter, attributes: ["supportedCapabilities"] });
  const usual = top?.values.get("supportedcapabilities")?.includes(IS_ACTIVE_DIRECTORY) ? ACTIVE_DIRECTORY : OPEN_LDAP;
  return {
    people: people ?? usual.people,
    groups: groups ?? usual.groups,
    attributes: { ...usual.attributes, ...attributes },
  };
}

/** One whole reading. */
class Reading {
  readonly people = new Map<string, Person>();
  private readonly byDn = new Map<string, Person>();
  private readonly members = new Map<string, readonly string[] | undefined>();
  private allGroups: Set<string> | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly baseDN: string,
    private readonly layout: Layout,
  ) {}

  async readPeople(now: number): Promise<void> {
    const { connection, baseDN, layout, people, byDn } = this;
    const asked = (["id", "login", "fullName", "email", "department"] as const).map((field) => this.namesOf(field));
    const [ids = [], logins = [], fullNames = [], emails = [], departments = []] = asked;
    const attributes = [...asked.flat(), ...STATUS];
    await connection.search({ baseDN, filter: FilterParser.parseString(layout.people), attributes }, (entry) => {
      const [{ dn }, id] = [entry, firstOf(entry, ids)];
      // Skipping them would make them look gone.
      if (id === undefined) throw refuse("noId", { dn, attribute: layout.attributes.id.join() });
      const key = dnKey(dn);
      if (people.has(id) && byDn.get(key)?.id === id) return;
      if (people.has(id)) throw refuse("sameId", { dn, attribute: layout.attributes.id.join() });
      const person = {
        id,
        login: firstOf(entry, logins) ?? "",
        fullName: firstOf(entry, fullNames),
        email: firstOf(entry, emails),
        department: firstOf(entry, departments),
        isDisabled: isDisabled(entry, now),
      };
      people.set(id, person);
      byDn.set(key, person);
    });
    if (people.size === 0) throw refuse("nobody", { base: baseDN });
  }

  /** Through the groups within it, each once, so that a circle ends. */
  async readGroup(dn: string): Promise<Group> {
    const [people, reached] = [new Set<Person>(), new Map([[dnKey(dn), dn]])];
    let showsMembers = false;
    for (const [key, group] of reached) {
      if (!this.members.has(key)) this.members.set(key, await this.membersOf(group));
      const members = this.members.get(key);
      if (!members) throw refuse("noGroup", { group });
      for (const member of members) {
        const memberKey = dnKey(member);
        const person = this.byDn.get(memberKey);
        if (person) people.add(person);
        if (!person && (this.allGroups ??= await this.listGroups()).has(memberKey)) reached.set(memberKey, member);
        else showsMembers = true;
      }
    }
    return { people, showsMembers };
  }

  private namesOf(field: Field): string[] {
    return this.layout.attributes[field].map((name) => name.toLowerCase());
  }

  private async listGroups(): Promise<Set<string>> {
    const [found, filter] = [new Set<string>(), FilterParser.parseString(this.layout.groups)];
    await this.connection.search({ baseDN: this.baseDN, filter, attributes: ["1.1"] }, ({ dn }) =>
      found.add(dnKey(dn)),
    );
    return found;
  }

  /** Active Directory gives a long list as `member;range=0-1499`, and the rest only when asked for it. */
  private async membersOf(baseDN: string): Promise<string[] | undefined> {
    const filter = FilterParser.parseString(this.layout.groups);
    let [members, attributes, from] = [new Array<string>(), this.namesOf("member"), 0];
    for (;;) {
      const entry = await this.connection.read({ baseDN, filter, attributes });
      if (!entry && from === 0) return undefined;
      const lists = [...(entry?.values ?? [])];
      const ranged = lists.map(([name]) => RANGE.exec(name)).find((match) => match !== null);
      if (ranged ? Number(ranged[1]) !== from : from > 0) throw refuse("cut");
      members = members.concat(...lists.map(([, values]) => values));
      if (!ranged || ranged[2] === "*") return members;
      from = Math.max(Number(ranged[2]), from) + 1;
      attributes = [ranged.input.replace(RANGE, `;range=${from}-*`)];
    }
  }
}

/** All people, and those of these groups. It gives everything, or throws a refusal. */
export function readDirectory(source: Source, groupDns: Iterable<string>, now: number): Promise<Directory> {
  return Connection.use(source, async (connection) => {
    const reading = new Reading(connection, source.base, await layoutOf(connection, source));
    await reading.readPeople(now);
    const groups = new Map<string, Group>();
    for (const dn of groupDns) groups.set(dn, await reading.readGroup(dn));
    return { people: reading.people, groups };
  });
}

/** The first groups with this text in their name. It is sent as a value, and never becomes part of a filter's text. */
export function findGroups(source: Source, text: string, count: number): Promise<{ dn: string; name: string }[]> {
  return Connection.use(source, async (connection) => {
    const groups = FilterParser.parseString((await layoutOf(connection, source)).groups);
    const named = new SubstringFilter({ attribute: "cn", any: [text] });
    const filter = text ? new AndFilter({ filters: [groups, named] }) : groups;
    const found: { dn: string; name: string }[] = [];
    await connection.search(
      { baseDN: source.base, filter, attributes: ["cn"] },
      (entry) => found.push({ dn: entry.dn, name: firstOf(entry, ["cn"]) ?? entry.dn }),
      () => found.length >= count,
    );
    return found.slice(0, count);
  });
}
