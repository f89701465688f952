import { z } from "zod";
import { takesQuery, type Endpoint } from "./endpoint";
import { outcomeReply } from "./replies";

function jsonSchema(schema: z.ZodType) {
  const { $schema, ...described } = z.toJSONSchema(schema, { io: "input" });
  return described;
}

const json = (schema: z.ZodType) => ({ "application/json": { schema: jsonSchema(schema) } });
const FILE = { "application/octet-stream": {} };

function parametersOf(query: z.ZodType) {
  const { properties = {}, required = [] } = jsonSchema(query);
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: "query",
    required: required.includes(name),
    schema,
  }));
}

const operationOf = (endpoint: Endpoint) => ({
  summary: endpoint.summary,
  ...(endpoint.scope && { "x-token-scope": endpoint.scope }),
  security: endpoint.open ? [] : [{ token: [] }],
  ...(takesQuery(endpoint)
    ? { parameters: parametersOf(endpoint.input) }
    : { requestBody: { required: true, content: json(endpoint.input) } }),
  ...(endpoint.upload && { requestBody: { required: true, content: FILE } }),
  responses: {
    200: { description: "Done", content: endpoint.reply ? json(endpoint.reply) : FILE },
    default: { description: "Refused. `code` is IoTDB's result code where it has one", content: json(outcomeReply) },
  },
});

/** An OpenAPI document, from the same schemas that check the requests. */
export function describeApi(endpoints: readonly Endpoint[]): Record<string, unknown> {
  const paths: Record<string, Record<string, unknown>> = {};
  for (const each of endpoints) (paths[`/${each.name}`] ??= {})[each.method.toLowerCase()] = operationOf(each);
  return {
    openapi: "3.1.0",
    info: { title: "Grantree", version: "1" },
    servers: [{ url: "/api/v1" }],
    components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
    paths,
  };
}
