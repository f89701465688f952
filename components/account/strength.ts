import { ZxcvbnFactory } from "@zxcvbn-ts/core";
import { adjacencyGraphs, dictionary } from "@zxcvbn-ts/language-common";

const zxcvbn = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs });

/** How hard a password is to guess, from 0 to 4. The word lists are large: load this only once someone types. */
export const strengthOf = (password: string, user: string): 0 | 1 | 2 | 3 | 4 =>
  zxcvbn.check(password.slice(0, 64), [user, "iotdb", "grantree"]).score;
