import { expect, test } from "vitest";
import { z } from "zod";
import { setStage } from "@/e2e/guards/cast";
import { openInstallation } from "@/e2e/support/installation";
import { LIMITS } from "@/lib/core/model/limits";
import { nameInput, parseInput } from "@/lib/runtime/input";
import { shareRuntime } from "@/lib/runtime/runtime";
import { issueToken } from "@/lib/services/account/admit";
import { answerApi } from "./answer";
import { ENDPOINTS } from "./routes";

test("the body of someone who may not ask is never read", async () => {
  const installation = await openInstallation();
  await setStage(installation);
  shareRuntime(installation.runtime);
  const caller = await installation.as("plain");
  const token = await installation.runtime.store.write((tx) => issueToken(tx, caller, {}));
  const large = ENDPOINTS.filter(({ maxBytes = 0 }) => maxBytes > LIMITS.requestBytes);
  expect(large.map(({ name }) => name)).toContain("catalog");
  for (const { method, name } of large) {
    const body = { [Symbol.iterator]: () => expect.unreachable(`${name} read its body`) };
    const headers = new Headers({ authorization: `Bearer ${token}` });
    expect((await answerApi({ method, route: name, query: new URLSearchParams(), headers, body })).status).toBe(403);
  }
});

test("a name that a script left empty does not make a DELETE mean the caller", async () => {
  const { runtime, as } = await openInstallation({ GRANTREE_SECRET_KEY: "for the second factor" });
  shareRuntime(runtime);
  const root = await as("root");
  const headers = new Headers({
    authorization: `Bearer ${await runtime.store.write((tx) => issueToken(tx, root, {}))}`,
  });
  const query = new URLSearchParams("user=");
  expect((await answerApi({ method: "DELETE", route: "second-factor", query, headers, body: [] })).status).toBe(403);
});

test.each([7, "\u0001", "x".repeat(300)])("validation stops at the first wrong item (%#)", (wrong) => {
  let read = 0;
  const items = new Proxy(Array(1000).fill(wrong), {
    get: (list, key) => (/^\d+$/.test(String(key)) && read++, list[key]),
  });
  expect(() => parseInput(z.object({ users: z.array(nameInput) }), { users: items })).toThrow(
    expect.objectContaining({
      refusal: expect.objectContaining({ values: expect.objectContaining({ field: "users.0" }) }),
    }),
  );
  expect(read).toBe(1);
});
