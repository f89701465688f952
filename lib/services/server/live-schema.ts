import { Catalog } from "@/lib/core/model/catalog";
import { TABLES } from "@/lib/core/model/scope";
import { Refused } from "@/lib/core/model/refusal";
import { readBelow, readMatching, readNamed } from "@/lib/iotdb/schema";
import { findServer } from "@/lib/store/server";
import type { Schema } from "@/lib/runtime/runtime";
import type { Link } from "./link";
import { problemOf } from "./watch";

/** Long enough for paging through one node's children, short enough that a new series is there on the next look. */
const KEPT_MS = 3000;

/** The server's schema, read as it is asked for. */
export function liveSchema({ client, store }: Link): Schema {
  const recent = new Map<string, Promise<Catalog>>();

  /** A server that is known to be down is not asked: each node of the tree would wait for the time-out. */
  async function forTree(key: string, read: () => Promise<Catalog>): Promise<Catalog> {
    const problem = problemOf(await findServer(store.read));
    if (problem) throw new Refused(problem);
    const catalog = recent.get(key) ?? read();
    const forget = (): boolean => recent.delete(key);
    if (!recent.has(key)) catalog.then(() => setTimeout(forget, KEPT_MS).unref(), forget);
    recent.set(key, catalog);
    return catalog;
  }

  return {
    below: (parent) => forTree(`below ${parent}`, () => readBelow(client, parent)),
    named: (text) => forTree(`named ${text}`, () => readNamed(client, text)),
    tables: () => Promise.resolve(new Catalog(TABLES)),
    matching: (patterns) => readMatching(client, patterns),
  };
}
