import { BATCH } from "./store";

/**
 * Lets the requests of one turn of the event loop share one query.
 * It begins after they have all arrived, and nobody joins it later, so none is answered from before its own time.
 */
export function sharedRead<Key, Found>(
  read: (keys: Key[]) => Promise<ReadonlyMap<Key, Found>>,
): (key: Key) => Promise<Found | undefined> {
  let next: { keys: Set<Key>; found: Promise<ReadonlyMap<Key, Found>> } | undefined;
  return (key) => {
    if (!next || next.keys.size >= BATCH) {
      const keys = new Set<Key>();
      const found = new Promise(setImmediate).then(() => {
        if (next?.keys === keys) next = undefined;
        return read([...keys]);
      });
      next = { keys, found };
    }
    next.keys.add(key);
    return next.found.then((found) => found.get(key));
  };
}
