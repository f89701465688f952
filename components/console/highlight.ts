import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import { PRIVILEGES } from "@/lib/core/model/privilege";
import { startOfSecret } from "@/lib/sql/mask";
import { splitScript } from "@/lib/sql/script";
import { tokenize, type Token } from "@/lib/sql/tokens";

const KEYWORDS = new Set(
  `CREATE DROP ALTER GRANT REVOKE LIST USER ROLE SET PASSWORD ON TO FROM WITH OPTION OF PRIVILEGES
   SELECT INSERT INTO VALUES DELETE WHERE SHOW COUNT TIMESERIES DATABASE DATABASES VIEW AS TTL UNSET
   ANY TABLE TABLES FOR RENAME USE DESCRIBE UPDATE JOIN`.split(/\s+/),
);
const PRIVILEGE_WORDS = new Set([...PRIVILEGES, "READ", "WRITE", "ALL"]);

const mark = (className: string): Decoration => Decoration.mark({ class: className });
const MARKS = {
  keyword: mark("font-semibold text-accent"),
  privilege: mark("text-warning"),
  quiet: mark("text-muted"),
  secret: mark("[-webkit-text-security:disc]"),
};

function markOf({ kind, text, from }: Token, script: string): Decoration | undefined {
  if (kind === "comment" || kind === "string") return MARKS.quiet;
  if (kind !== "word" || script[from - 1] === ".") return undefined;
  if (KEYWORDS.has(text.toUpperCase())) return MARKS.keyword;
  return PRIVILEGE_WORDS.has(text.toUpperCase()) ? MARKS.privilege : undefined;
}

/** A password in quotes. Other text that is taken for secret stays readable, or a typing error could not be mended. */
function passwordsIn(script: string) {
  return [...splitScript(script)].flatMap(({ text, from }) => {
    if (startOfSecret(text) === undefined) return [];
    // The third word is the user's name, which the table dialect puts in double quotes.
    const quoted = [...tokenize(text)].find((token, i) => (i === 2 ? /^'/ : /^['"]/).test(token.text));
    const end = quoted?.kind === "string" ? quoted.to - 1 : text.length;
    return quoted && end > quoted.from + 1 ? MARKS.secret.range(from + quoted.from + 1, from + end) : [];
  });
}

function decorate(script: string): DecorationSet {
  const words = [...tokenize(script)].flatMap((token) => markOf(token, script)?.range(token.from, token.to) ?? []);
  return Decoration.set([...words, ...passwordsIn(script)], true);
}

/** Colours by the same tokens that the parser reads, and shows passwords as dots. */
export const highlighting = EditorView.decorations.compute(["doc"], (state) => decorate(state.doc.toString()));
