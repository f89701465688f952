import { refuse } from "./reasons";
import type { Refused, Span } from "./refusal";

// What a Chinese keyboard types for ASCII punctuation. The U+FFxx forms need no entry: NFKC maps them.
const LOOK_ALIKES = new Map(Object.entries({ "。": ".", "、": ",", "‘": "'", "’": "'", "“": '"', "”": '"', "·": "`" }));
const FULL_WIDTH = /`[^`]*`|'[^']*'|"[^"]*"|([\u3000-\u3002‘’“”·\uFF01-\uFF5E])/g;

export interface FullWidth {
  readonly typed: string;
  readonly meant: string;
  readonly span: Span;
}

/** The first full-width character outside quotes, with the ASCII character that was probably meant. */
export function findFullWidth(text: string): FullWidth | undefined {
  for (const { 1: typed, index } of text.matchAll(FULL_WIDTH)) {
    if (!typed) continue;
    return { typed, meant: LOOK_ALIKES.get(typed) ?? typed.normalize("NFKC"), span: { from: index, to: index + 1 } };
  }
  return undefined;
}

/** For text that could not be read: the refusal that names a full-width character, if there is one to blame. */
export function blameFullWidth(text: string): Refused | undefined {
  const found = findFullWidth(text);
  return found && refuse("fullWidth", { typed: found.typed, meant: found.meant }, { span: found.span });
}
