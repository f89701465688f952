import { z } from "zod";
import { ATTRIBUTE_NAMES, ATTRIBUTES, MAX_DAYS, type AttributeName } from "@/lib/core/model/attributes";
import { WORD } from "@/lib/core/model/name";
import { PRIVILEGES, TABLE_PRIVILEGES } from "@/lib/core/model/privilege";
import { RULE_NAME_LENGTH } from "@/lib/core/model/separation";

const name = z.string().min(WORD.min).max(WORD.max);

const grant = z.strictObject({
  privilege: z.enum([...PRIVILEGES, "READ", "WRITE", "ALL"]),
  path: z.string().optional().describe("Such as root.ln.**. A global privilege needs none"),
  grantOption: z.boolean().optional().describe("Whether the holder may grant it to others"),
});

const tableGrant = z.strictObject({
  privilege: z.enum([...TABLE_PRIVILEGES, "ALL"]),
  database: z.string().describe("Its name, or * for ANY"),
  table: z.string().optional().describe("Leave it out for the whole database"),
  grantOption: grant.shape.grantOption,
});

const membership = z.strictObject({
  name,
  until: z.string().nullish().describe("When the membership ends, such as 2027-03-31T16:00:00Z"),
});

const grants = z.array(grant).optional().describe("Exactly these. Leave the key out to leave them alone");

const days = z.strictObject({ maxDays: z.int().min(1).max(MAX_DAYS).describe("For at most how long anyone may ask") });

function attribute(key: AttributeName): z.ZodType<string | boolean | z.output<typeof days> | undefined> {
  const { type, max = 0 } = ATTRIBUTES[key];
  if (type === "days") return z.union([days, z.literal(false)]).optional();
  return type === "flag" ? z.boolean().optional() : z.string().max(max).optional().describe("Empty to take it away");
}

const attributesOf = (kind: "user" | "role") =>
  Object.fromEntries(
    ATTRIBUTE_NAMES.filter((key) => ATTRIBUTES[key].of === kind && key !== "exemptFrom").map((key) => [
      key,
      attribute(key),
    ]),
  ) as Record<AttributeName, z.ZodOptional<ReturnType<typeof attribute>>>;

const tableGrants = z
  .array(tableGrant)
  .optional()
  .describe("The same for the table model, which `grants` leaves alone");

const role = z.strictObject({
  name,
  ...attributesOf("role"),
  owners: z.array(name).optional().describe("The users who answer for the role"),
  ownersMayAdd: z.boolean().optional().describe("Whether its owners may add members"),
  grants,
  tableGrants,
});

const user = z.strictObject({
  name,
  ...attributesOf("user"),
  roles: z.array(z.union([name, membership])).optional(),
  grants,
  tableGrants,
});

const side = z.strictObject({
  role: name.optional().describe("Its members. Or else give a privilege"),
  privilege: z.enum([...PRIVILEGES, ...TABLE_PRIVILEGES, "READ", "WRITE"]).optional(),
  path: grant.shape.path,
  database: tableGrant.shape.database.optional(),
  table: tableGrant.shape.table,
});

const separation = z.strictObject({
  name: z.string().min(1).max(RULE_NAME_LENGTH),
  between: z.array(side).length(2).describe("Nobody may hold any part of both"),
  exempt: z.array(name).optional().describe("The users whom it does not bind"),
});

const file = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1),
  roles: z.array(role).optional(),
  users: z.array(user).optional(),
  separations: z.array(separation).optional().describe("Exactly these rules. Leave the key out to leave them alone"),
});

/** The access file as it is best written. The reader takes its keys from here, and forgives more. */
export const ACCESS = { file, role, user, membership, days, grant, tableGrant, separation, side };

export type RoleEntry = z.output<typeof role>;
export type UserEntry = z.output<typeof user>;

export const accessJsonSchema = (): Record<string, unknown> =>
  z.toJSONSchema(file.meta({ title: "Grantree access file" }), { target: "draft-7" });
