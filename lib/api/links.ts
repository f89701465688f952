import { z } from "zod";
import { shortIsoTime } from "@/lib/core/model/time";
import { issueLinks, linksInput } from "@/lib/services/links/links";
import { REQUEST_HEADERS } from "@/lib/runtime/request-headers";
import { endpoint } from "./endpoint";

export const linkEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "password-links",
      summary: "Issue single-use links with which these users choose their passwords",
      input: linksInput,
      reply: z.object({ links: z.array(z.object({ user: z.string(), url: z.string() })), expiresAt: z.iso.datetime() }),
    },
    async (caller, { users }, { headers }) => {
      const { links, expiresAt } = await issueLinks(caller, users, headers.get(REQUEST_HEADERS.origin) ?? "", "api");
      return { links, expiresAt: shortIsoTime(expiresAt) };
    },
  ),
];
