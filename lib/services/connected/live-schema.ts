import { Catalog } from "@/lib/core/catalog";
import { isUnreachable } from "@/lib/iotdb/reasons";
import { readBelow, readMatching, readNamed } from "@/lib/iotdb/schema";
import { findServer } from "@/lib/store/server";
import type { Schema } from "../runtime/runtime";
import type { Link } from "./link";

/** Long enough for paging through one node's children, short enough that a new series is there on the next look. */
const KEPT_MS = 3000;

/** The server's schema, read as it is asked for. */
export function liveSchema({ client, store }: Link): Schema {
  const recent = new Map<string, Promise<Catalog>>();

  /** While the server is down the tree has only the granted paths, so that people can still look. */
  async function forTree(key: string, read: () => Promise<Catalog>): Promise<Catalog> {
    if ((await findServer(store.read))?.problem) return new Catalog();
    const catalog = recent.get(key) ?? read();
    const forget = (): boolean => recent.delete(key);
    if (!recent.has(key)) catalog.then(() => setTimeout(forget, KEPT_MS).unref(), forget);
    recent.set(key, catalog);
    return catalog.catch((error: unknown) => {
      if (isUnreachable(error)) return new Catalog();
      throw error;
    });
  }

  return {
    below: (parent) => forTree(`below ${parent}`, () => readBelow(client, parent)),
    named: (text) => forTree(`named ${text}`, () => readNamed(client, text)),
    matching: (patterns) => readMatching(client, patterns),
  };
}
