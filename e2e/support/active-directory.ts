// What Microsoft's documentation says of a domain controller's limits: MaxPageSize and MaxValRange.
import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { BerReader, BerWriter, ControlParser, PagedResultsControl, SearchRequest } from "ldapts";

export const DOMAIN = "DC=plant,DC=example";
const [MAX_PAGE, MAX_VALUES] = [1000, 1500];

type Entry = { dn: string } & Record<string, string | string[] | Buffer>;

function message(id: number, tag: number, body: (writer: BerWriter) => void, control?: PagedResultsControl) {
  const writer = new BerWriter();
  writer.startSequence();
  writer.writeInt(id);
  writer.startSequence(tag);
  body(writer);
  writer.endSequence();
  if (control) {
    writer.startSequence(0xa0);
    control.write(writer);
    writer.endSequence();
  }
  writer.endSequence();
  return writer.buffer;
}

function result(id: number, tag: number, code: number, cookie?: string) {
  const body = (writer: BerWriter) => [writer.writeEnumeration(code), writer.writeString(""), writer.writeString("")];
  const value = { size: 0, cookie: Buffer.from(cookie ?? "") };
  return message(id, tag, body, cookie === undefined ? undefined : new PagedResultsControl({ value }));
}

const found = (id: number, { dn, ...attributes }: Entry) =>
  message(id, 0x64, (writer) => {
    writer.writeString(dn);
    writer.startSequence();
    for (const [name, values] of Object.entries(attributes)) {
      writer.startSequence();
      writer.writeString(name);
      writer.startSequence(0x31);
      for (const value of [values].flat()) writer.writeBuffer(Buffer.from(value), 0x04);
      writer.endSequence();
      writer.endSequence();
    }
    writer.endSequence();
  });

function rangeOf(members: string[], asked: string) {
  const from = Number(/range=(\d+)/.exec(asked)?.[1] ?? 0);
  if (members.length <= MAX_VALUES) return members.length > 0 ? { member: members } : {};
  const to = from + MAX_VALUES < members.length ? from + MAX_VALUES - 1 : "*";
  return { ...(from === 0 && { member: [] }), [`member;range=${from}-${to}`]: members.slice(from, from + MAX_VALUES) };
}

/** A scripted domain controller. Each search's second page is empty, as one that ran out of time may be. */
export async function startDomain(people: Entry[], groups: Record<string, string[]>) {
  const domain = { people, groups, maxPage: MAX_PAGE, beforeSearch: (_request: SearchRequest): void => undefined };

  function* answer(id: number, request: SearchRequest) {
    domain.beforeSearch(request);
    const { baseDN, scope, attributes, filter, controls } = request;
    if (scope === "base") {
      const members = domain.groups[baseDN];
      if (baseDN === "") yield found(id, { dn: "", supportedCapabilities: "1.2.840.113556.1.4.800" });
      if (members) yield found(id, { dn: baseDN, ...rangeOf(members, attributes[0]) });
      return yield result(id, 0x65, baseDN === "" || members ? 0 : 32);
    }
    const all = {
      "(&(objectcategory=person)(objectclass=user))": domain.people,
      "(objectclass=group)": Object.keys(domain.groups).map((dn) => ({ dn, cn: /=([^,]*)/.exec(dn)[1] })),
    }[filter.toString().toLowerCase()];
    const paging = controls[0]?.value;
    const [page, from] = (paging?.cookie.toString() || "0 0").split(" ").map(Number);
    const to = from + (page === 1 ? 0 : Math.min(paging?.size ?? Infinity, domain.maxPage));
    for (const entry of all.slice(from, to)) yield found(id, entry);
    yield message(id, 0x73, (writer) => writer.writeString(`ldap://plant.example/CN=Configuration,${DOMAIN}`));
    if (!paging) return yield result(id, 0x65, to < all.length ? 4 : 0);
    yield result(id, 0x65, 0, to < all.length ? `${page + 1} ${to}` : "");
  }

  const server = createServer((socket) =>
    socket
      .on("error", () => undefined)
      .on("data", (bytes) => {
        const reader = new BerReader(bytes);
        reader.readSequence();
        const [messageId, tag] = [reader.readInt(), reader.readSequence()];
        if (tag === 0x60) return socket.write(result(messageId, 0x61, 0));
        const request = new SearchRequest({ messageId, filter: undefined });
        request.parseMessage(reader);
        request.controls = reader.readSequence() ? [ControlParser.parse(reader, [])] : [];
        socket.write(Buffer.concat([...answer(messageId, request)]));
      }),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  const env = {
    GRANTREE_LDAP_URL: `ldap://127.0.0.1:${(server.address() as AddressInfo).port}`,
    GRANTREE_LDAP_USER: `CN=Reader,${DOMAIN}`,
    GRANTREE_LDAP_PASSWORD: "reads-only",
    GRANTREE_LDAP_BASE: DOMAIN,
  };
  return Object.assign(domain, { env, close: () => void server.close() });
}

/** The nth employee. */
export function employee(n: number, more: Record<string, string> = {}): Entry {
  const objectGUID = Buffer.from(`${n.toString(16).padStart(8, "0")}ff80fe81c0c1c2c3c4c5c6c7`, "hex");
  const account = { sAMAccountName: `user${n}`, userAccountControl: "512", accountExpires: "9223372036854775807" };
  return { dn: `CN=Employee\\, No ${n},OU=Staff,${DOMAIN}`, objectGUID, cn: `Employee, No ${n}`, ...account, ...more };
}
