import { z } from "zod";
import { shortIsoTime } from "@/lib/core/model/time";
import { siteOf } from "@/lib/runtime/request";
import { issueLinks, linksInput } from "@/lib/services/links/links";
import { endpoint } from "./endpoint";

export const linkEndpoints = [
  endpoint(
    {
      method: "POST",
      name: "password-links",
      summary: "Issue single-use links with which these users choose their passwords",
      input: linksInput,
      reply: z.object({
        links: z.array(z.object({ user: z.string(), url: z.string() })),
        mailed: z.array(z.string()),
        expiresAt: z.iso.datetime(),
      }),
    },
    async (caller, { users, mail }, { headers }) => {
      const { expiresAt, ...issued } = await issueLinks(caller, users, siteOf(headers), "api", mail);
      return { ...issued, expiresAt: shortIsoTime(expiresAt) };
    },
  ),
];
