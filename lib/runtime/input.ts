import { z } from "zod";
import { ATTRIBUTE_NAMES } from "@/lib/core/model/attributes";
import { LIMITS } from "@/lib/core/model/limits";
import { refuse } from "./reasons";

/** A user's or role's name as sent. Whether it is legal is the core's to say; this only keeps out what no database can hold. */
export const nameInput = z
  .string()
  .max(LIMITS.nameLength, { abort: true })
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, { error: "must not hold control characters", abort: true });

export const holderInput = z.object({ kind: z.enum(["user", "role"]), name: nameInput });

export const dialectInput = z.enum(["tree", "table"]).optional().describe("The SQL dialect. `tree` by default");

export const passwordInput = z.string().max(256);

/** Milliseconds since 1970, up to the year 9999. */
export const timeInput = z.int().min(0).max(253_402_300_799_000);

const member = { role: nameInput, user: nameInput };
const granted = {
  holder: holderInput,
  privileges: z.array(nameInput).min(1).max(32),
  paths: z.array(z.string()).min(1).max(LIMITS.grantsPerStatement),
};

/** The commands that a page may send. Setting a password is not among them: that asks for the current one. */
export const commandsInput = z
  .array(
    z.discriminatedUnion("type", [
      z.object({ type: z.literal("createUser"), user: nameInput, password: passwordInput.nullable() }),
      z.object({ type: z.literal("dropUser"), user: nameInput }),
      z.object({ type: z.literal("renameUser"), user: nameInput, to: nameInput }),
      z.object({ type: z.enum(["createRole", "dropRole"]), role: nameInput }),
      z.object({ type: z.literal("addMember"), ...member, until: timeInput.nullish() }),
      z.object({ type: z.literal("removeMember"), ...member }),
      z.object({ type: z.literal("setUntil"), ...member, until: timeInput.nullable() }),
      z.object({ type: z.literal("setOwner"), ...member, owner: z.boolean() }),
      z.object({ type: z.literal("setOwnersMayAdd"), role: nameInput, allowed: z.boolean() }),
      z.object({
        type: z.literal("setAttribute"),
        holder: holderInput,
        name: z.enum(ATTRIBUTE_NAMES),
        value: z.string().max(2000).nullable(),
      }),
      z.object({ type: z.literal("grant"), ...granted, grantOption: z.boolean() }),
      z.object({ type: z.enum(["revoke", "ungrant"]), ...granted }),
    ]),
  )
  .max(LIMITS.commandsPerRequest);

/** Without this, zod describes every wrong item of a list. It stops at a wrong type, and at a check that has `abort`. */
const FIRST_ERROR: z.core.ParseContextInternal<z.core.$ZodIssue> = { abortEarly: true };

/** The input as its schema reads it, or a refusal that names the field. It never repeats a value. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const parsed = schema.safeParse(input, FIRST_ERROR);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw refuse("malformed", { field: issue?.path.join(".") || "input", problem: issue?.message ?? "" });
}

/** JSON's own error would quote the text, and a password with it. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw refuse("notJson");
  }
}
