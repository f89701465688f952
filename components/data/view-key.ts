export const viewKey = (name: string, input: unknown) => ["view", name, input] as const;
