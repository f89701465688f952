const shared = ((globalThis as { grantreeShared?: Map<string, unknown> }).grantreeShared ??= new Map());

/** One value for the whole process. Next.js gives each of its bundles its own copy of every module. */
export function processWide<T>(name: string, first: T): T {
  if (!shared.has(name)) shared.set(name, first);
  return shared.get(name) as T;
}
