export interface Address {
  readonly host: string;
  readonly port: number;
}

/** Where a server is, and how to speak to it. It comes from the operator's settings, never from a request. */
export interface Endpoint {
  /** Nodes of one cluster. */
  readonly addresses: readonly Address[];
  readonly tls: boolean;
  /** In PEM format. Without it, TLS trusts what Node.js trusts. */
  readonly ca?: string | undefined;
  readonly timeoutMs: number;
}

const DEFAULT_PORT = 6667;

/** Reads `iotdb://host:6667[,host:6667]` or `iotdbs://…`, which the settings have validated. */
export function parseUrl(url: string): Pick<Endpoint, "addresses" | "tls"> {
  const [scheme, list = ""] = url.replace(/\/$/, "").split("://");
  const addresses = list.split(",").map((each) => {
    const [, host = "", port] = /^(.*?)(?::(\d+))?$/.exec(each) ?? [];
    return { host: host.replace(/^\[|\]$/g, ""), port: Number(port ?? DEFAULT_PORT) };
  });
  return { addresses, tls: scheme === "iotdbs" };
}

export const printAddress = ({ host, port }: Address): string => `${host.includes(":") ? `[${host}]` : host}:${port}`;
