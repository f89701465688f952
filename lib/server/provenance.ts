import type { IncomingMessage } from "node:http";
import { BlockList, isIP, isIPv6 } from "node:net";
import type { Settings } from "@/lib/runtime/settings";

export interface Provenance {
  readonly address: string;
  /** The console's own origin, as the client sees it. */
  readonly origin: string;
}

const family = (address: string): "ipv4" | "ipv6" => (isIPv6(address) ? "ipv6" : "ipv4");
const plain = (address: string): string => address.trim().replace(/^::ffff:(?=\d+\.)/i, "");
/** Some load balancers give a client's port with its address. */
const withoutPort = (hop: string): string => hop.replace(/^(?:\[(.*)\]|([\d.]+))(?::\d+)?$/, "$1$2");
const listed = (header: string | string[] | undefined): string[] =>
  header ? String(header).split(",").map(plain) : [];
/** As a browser spells it: in lower case, and without the scheme's own port. */
const originOf = (url: string): string => URL.parse(url)?.origin ?? "http://localhost";

/** Tells where requests come from. Forwarding headers count only from a configured proxy: anyone can send them. */
export function provenanceReader(settings: Settings): (request: IncomingMessage) => Provenance {
  const proxies = new BlockList();
  for (const [address = "", bits] of settings.GRANTREE_TRUSTED_PROXIES.map((each) => each.split("/"))) {
    if (bits === undefined) proxies.addAddress(address, family(address));
    else proxies.addSubnet(address, Number(bits), family(address));
  }
  const isProxy = (address: string): boolean =>
    settings.GRANTREE_TRUSTED_PROXIES.length > 0 && proxies.check(address, family(address));

  return ({ socket, headers }) => {
    let address = plain(socket.remoteAddress ?? "");
    const forwarded = (name: string): string[] =>
      isProxy(plain(socket.remoteAddress ?? "")) ? listed(headers[name]) : [];
    for (const hop of forwarded("x-forwarded-for").map(withoutPort).reverse()) {
      if (!isProxy(address) || !isIP(hop)) break;
      address = hop;
    }
    const scheme = settings.GRANTREE_TLS_CERT || forwarded("x-forwarded-proto")[0] === "https" ? "https" : "http";
    const host = forwarded("x-forwarded-host")[0] ?? headers.host ?? "localhost";
    return { address, origin: settings.GRANTREE_PUBLIC_URL ?? originOf(`${scheme}://${host}`) };
  };
}

/** Stops another site from making a signed-in browser change something. Programs send neither header, and no cookie. */
export function isFromOtherOrigin({ method, headers }: IncomingMessage, origin: string): boolean {
  if (method === "GET" || method === "HEAD") return false;
  if (headers.origin !== undefined) return headers.origin !== origin;
  return headers["sec-fetch-site"] === "cross-site" || headers["sec-fetch-site"] === "same-site";
}
