import type { User } from "./holders";
import type { Path } from "./path";
import type { Privilege } from "./privilege";
import { defineRefusals } from "./refusal";

export const refuse = defineRefusals("audit", {
  ownMark: 803,
  conflict: 409,
  hiddenConflict: 409,
  ruleName: 303,
  sameSides: 303,
  tooManyRules: 409,
});

export const MAX_RULES = 100;
export const RULE_NAME_LENGTH = 64;

/** A role is meant by its name, so a rule goes on binding one that is dropped and made again. */
export type Side =
  { readonly role: string } | { readonly privilege: Privilege | "READ" | "WRITE"; readonly path: Path };

/** A side as someone wrote it. */
export type AskedSide = { readonly role: string } | { readonly privilege: string; readonly path: string };

/** Nobody may hold any part of both. As a fact's value, this is JSON. */
export type Sides = readonly [Side, Side];

export const sidesIn = (value: string): Sides => JSON.parse(value) as Sides;

/** An exemption is the user's attribute, so it follows a renaming, and a namesake does not inherit it. */
export const exemptionsOf = ({ attributes }: User): string[] => attributes.exemptFrom?.split(", ") ?? [];
