import { LIMITS } from "@/lib/core/model/limits";
import { catalogInput, guardCatalog, replaceCatalog } from "@/lib/services/catalog/catalog";
import { endpoint } from "./endpoint";
import { done, outcomeReply } from "./replies";

export const catalogEndpoints = [
  endpoint(
    {
      method: "PUT",
      name: "catalog",
      scope: "change",
      summary: "Replace the catalogue of databases, series and templates (root only, standalone only)",
      maxBytes: LIMITS.fileBytes,
      guard: (caller) => guardCatalog(caller, "api"),
      input: catalogInput,
      reply: outcomeReply,
    },
    (caller, input) => replaceCatalog(caller, input, "api").then(done),
  ),
];
