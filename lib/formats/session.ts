import { PROMPT } from "@/lib/sql/prompt";
import { inSlices } from "@/lib/slices";
import { linesOf } from "./pieces";

/** What IoTDB's command line printed: a row of a box, the end of a page of one, or its answer to a statement. */
export type Printed = { readonly line: number } & (
  | { readonly kind: "row"; readonly text: string }
  | { readonly kind: "prompt" | "page" | "done" }
  /** Only the code is kept, because the server's words can repeat a password. */
  | { readonly kind: "refused"; readonly code: string }
);

const FRAME = /^(?:\+[-+]+$|\|[-| :]+$|Total line number|It costs |Empty set\.|Msg: |Reach the max_display_num)/i;
const PAGE = /^(?:This display \d+ rows|Press ENTER to show more|Reach the max_display_num)/i;
const ANSWER = /^(?:Msg ?[:：]|(?:IoTDB )?Error ?:|[3-9]\d\d: |[\w.]{0,200}Exception: )/i;
const SUCCESS = /^Msg ?[:：] ?(?:The statement is )?execute(?:d)? successfully/i;
const STARTS_STATEMENT = /^(?:(?:create|drop|alter|grant|revoke|list|show)(?:\s|$)|\/\*)/i;
const SHELL = /^.{0,200}?start-cli\.(?:sh|bat)\b(?:.{0,300}?\s-e\s+(["'])(.*)\1)?.*/i;
const HAS_PROMPT = new RegExp(PROMPT.source, "im");
const LISTING = /^[ \t]*\| *role *\| *(?:path|scope) *\| *privileges *\| *grant ?option *\|/im;

/** What frames a table in IoTDB's command line, or underlines a header in Markdown. */
export const isFrame = (line: string): boolean => FRAME.test(line.trim()) || PAGE.test(line.trim());

export const isSession = (text: string): boolean => HAS_PROMPT.test(text) || LISTING.test(text);

/** Parts a pasted session into what was typed, on the same lines as before, and what was printed. */
export async function separate(text: string): Promise<{ script: string; printed: Printed[] }> {
  if (!/^[ \t]*(?:[|+#]|IoTDB|Msg|Empty set)/im.test(text)) return { script: text, printed: [] };
  const prompted = HAS_PROMPT.test(text) || /start-cli\./i.test(text);
  const typed: string[] = [];
  const printed: Printed[] = [];
  // Between an answer and the next prompt stand stack traces, the shell's lines and the banner.
  let isOutput = false;
  let inBanner = false;

  function typedIn(written: string, line: number): string {
    const shell = prompted && !/^\s*(?:--|\/[/*])/.test(written) ? SHELL.exec(written) : null;
    const entered = shell ? (shell[2] ?? "") : PROMPT.test(written) ? written.replace(PROMPT, "") : undefined;
    const start = (entered ?? written).trim();
    if (entered !== undefined && !ANSWER.test(start)) {
      printed.push({ line, kind: "prompt" });
      [isOutput, inBanner] = [Boolean(shell), false];
      return `;${entered}`;
    }
    if (prompted && /^(?:Starting IoTDB Cli|_____ +_________ )/i.test(start)) inBanner = true;
    if (inBanner || start.startsWith("#")) return "";
    if (PAGE.test(start)) printed.push({ line, kind: "page" });
    else if (SUCCESS.test(start) || /^(?:Total line number|Empty set\.)/i.test(start))
      printed.push({ line, kind: "done" });
    else if (ANSWER.test(start)) printed.push({ line, kind: "refused", code: /\b(\d{3}):/.exec(start)?.[1] ?? "none" });
    else if (start.startsWith("|") && !isFrame(start)) printed.push({ line, kind: "row", text: start });
    else if (!isFrame(start) && !(start === "q" && printed.at(-1)?.kind === "page")) {
      isOutput &&= !STARTS_STATEMENT.test(start);
      return isOutput || /^Successfully log/i.test(start) ? "" : written.replace(/^\s*(?:\.{2,} ?)?>/, "");
    }
    isOutput = prompted;
    return ";";
  }

  await inSlices(linesOf(text), (each) => typed.push(typedIn(each.text, each.line)));
  return { script: typed.join("\n"), printed };
}
