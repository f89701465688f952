import type { Vocabulary } from "./privilege";
import { refuse } from "./reasons";

/** Names and passwords follow one rule. */
export const WORD = { min: 4, max: 32, symbols: "!@#$%^&*()_+-=" } as const;

/** What a new installation's administrator is called, and its password. */
export const FIRST_ADMIN = { name: "root", password: "root" } as const;

const ILLEGAL = /[^A-Za-z\d!@#$%^&*()_+\-=]/u;

export const hasLegalLength = (word: string, min: number = WORD.min): boolean =>
  word.length >= min && word.length <= WORD.max;

export const hasLegalCharacters = (word: string): boolean => !ILLEGAL.test(word);

export function requireLegalName(vocabulary: Vocabulary, field: "user" | "role" | "name", name: string): void {
  const character = ILLEGAL.exec(name)?.[0];
  if (character !== undefined) {
    const reason = /\s/.test(character) ? "nameSpace" : "nameCharacter";
    throw refuse(reason, { character, symbols: WORD.symbols }, { field });
  }
  if (!hasLegalLength(name))
    throw refuse("nameLength", { min: WORD.min, max: WORD.max, length: name.length }, { field });
  const prefix = vocabulary.reservedNamePrefix;
  if (prefix && name.startsWith(prefix)) throw refuse("nameReserved", { prefix }, { field });
}

/** The refusal gives away nothing of the password, not even the character at fault. */
export function requireLegalPassword(password: string, min: number = WORD.min): void {
  const where = { field: "password" } as const;
  if (!hasLegalCharacters(password)) throw refuse("passwordCharacter", { symbols: WORD.symbols }, where);
  if (!hasLegalLength(password, min)) throw refuse("passwordLength", { min, max: WORD.max }, where);
}

/** Order by code unit, whatever the locale. For names, which are ASCII, that is IoTDB's order by code point. */
export const compareText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
