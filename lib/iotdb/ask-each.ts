const AT_ONCE = 16;

/** Asks about each item, several at a time, so that neither side waits for the other. The first failure ends it. */
export async function askEach<Key, Reply>(
  keys: Iterable<Key>,
  ask: (key: Key) => Promise<Reply>,
): Promise<Map<Key, Reply>> {
  const ordered = [...keys];
  const [replies, waiting] = [new Map<Key, Reply>(), ordered.toReversed()];
  async function work(): Promise<void> {
    for (let key = waiting.pop(); key !== undefined; key = waiting.pop()) replies.set(key, await ask(key));
  }
  try {
    await Promise.all(Array.from({ length: Math.min(AT_ONCE, waiting.length) }, work));
  } finally {
    waiting.length = 0;
  }
  return new Map(ordered.map((key) => [key, replies.get(key) as Reply]));
}
