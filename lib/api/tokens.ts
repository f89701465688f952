import { z } from "zod";
import { isoTime } from "@/lib/core/model/time";
import * as tokens from "@/lib/services/tokens/tokens";
import { endpoint } from "./endpoint";

export const tokenEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "tokens",
      summary: "Issue a token with which another service may call `check`. It is shown only here",
      input: tokens.issueInput,
      reply: z.object({ token: z.string() }),
    },
    (caller, { service }) => tokens.issueServiceToken(caller, service, "api"),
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
            works: z.boolean().describe("False while its issuer lacks MANAGE_USER"),
          }),
        ),
      }),
    },
    async (caller) => ({
      tokens: (await tokens.serviceTokens(caller)).map(({ id, service, issuer, createdAt, works }) => ({
        id,
        service,
        issuer,
        createdAt: isoTime(createdAt),
        works,
      })),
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
