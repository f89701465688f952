import { z } from "zod";
import { isoTime, timeOrNull } from "@/lib/core/model/time";
import * as tokens from "@/lib/services/tokens/tokens";
import { endpoint } from "./endpoint";

export const tokenEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "tokens",
      summary: "Issue a token for a service or a pipeline. It is shown only here",
      input: tokens.issueInput,
      reply: z.object({ token: z.string(), expiresAt: z.iso.datetime().nullable() }),
    },
    async (caller, { service, ...terms }) => {
      const { token, expiresAt } = await tokens.issueServiceToken(caller, service, "api", terms);
      return { token, expiresAt: timeOrNull(expiresAt) };
    },
  ),
  endpoint(
    {
      method: "GET",
      name: "tokens",
      summary: "The tokens that have been issued to services",
      input: z.object({}),
      reply: z.object({
        tokens: z.array(
          z.object({
            id: z.string(),
            service: z.string(),
            issuer: z.string(),
            createdAt: z.iso.datetime(),
            scope: z.string(),
            expiresAt: z.iso.datetime().nullable(),
            lastUsedAt: z.iso.datetime().nullable().describe("To within a minute"),
            works: z
              .boolean()
              .describe(
                "False once it has expired, and while its issuer lacks a required second factor or, for a `check` token, MANAGE_USER",
              ),
          }),
        ),
      }),
    },
    async (caller) => ({
      tokens: (await tokens.serviceTokens(caller)).map(
        ({ id, service, issuer, createdAt, works, scope, expiresAt, lastUsedAt }) => ({
          id,
          service,
          issuer,
          createdAt: isoTime(createdAt),
          works,
          scope,
          expiresAt: timeOrNull(expiresAt),
          lastUsedAt: timeOrNull(lastUsedAt),
        }),
      ),
    }),
  ),
  endpoint(
    {
      method: "DELETE",
      name: "tokens",
      summary: "Revoke a service's token",
      input: tokens.revokeInput,
      reply: z.object({ revoked: z.string() }),
    },
    (caller, { id }) => tokens.revokeServiceToken(caller, id, "api").then(() => ({ revoked: id })),
  ),
];
