import { closeCompletion, insertCompletionText, type CompletionSource } from "@codemirror/autocomplete";
import type { EditorView } from "@codemirror/view";
import type { QueryClient } from "@tanstack/react-query";
import { viewQuery } from "@/components/data/use-view";
import { subtreeOf, type Path } from "@/lib/core/model/path";
import { privilegesOf, TABLE_PRIVILEGES, type Vocabulary } from "@/lib/core/model/privilege";
import { expectationAfter, type Expectation } from "@/lib/sql/next-words";
import { quoteName } from "@/lib/sql/print";
import { showPath, type Dialect } from "@/lib/core/model/scope";
import { quoteIdentifier } from "@/lib/sql/identifier";

const FETCHED = new Set<Expectation>(["user", "role", "path", "scope", "database"]);

export const QUOTING = { tree: quoteName, table: quoteIdentifier };

async function candidates(
  client: QueryClient,
  vocabulary: Vocabulary,
  dialect: Dialect,
  expected: Expectation,
  typed: string,
): Promise<readonly string[]> {
  const privileges =
    dialect === "tree"
      ? ["READ", "WRITE", "ALL", ...privilegesOf(vocabulary)]
      : ["ALL", ...TABLE_PRIVILEGES, ...(vocabulary.tableGlobals ?? [])];
  switch (expected) {
    case "privilege":
      return privileges;
    case "privilegeOrRole":
      return [...privileges, "ROLE"];
    case "user":
    case "role": {
      const found = await client.fetchQuery(viewQuery("names", { kind: expected, search: typed.replaceAll("`", "") }));
      return found.ok ? found.value.found.map(({ name }) => name).map(QUOTING[dialect]) : [];
    }
    case "path": {
      const found = await client.fetchQuery(
        viewQuery("searchPaths", { search: typed.startsWith("root.") ? typed : "root." }),
      );
      const { paths, series } = found.ok ? found.value : { paths: [], series: [] as Path[] };
      return ["root.**", ...paths.flatMap((path) => (series.includes(path) ? path : [path, subtreeOf(path)]))];
    }
    case "scope":
    case "database": {
      const found = await client.fetchQuery(viewQuery("searchPaths", { search: typed, tables: true }));
      const shown = (found.ok ? found.value.paths : []).map((path) => showPath(path, quoteIdentifier));
      if (expected === "scope") return ["ANY", "DATABASE", ...shown];
      return shown.flatMap((text) => /^DATABASE (.*)/.exec(text)?.[1] ?? []);
    }
    default:
      return expected;
  }
}

const WORD = /[^\s,;()]*$/;

/** CodeMirror ignores clicks on a list that it is fetching again. This takes the option all the same. */
export function takeWhileFetching(view: EditorView, event: MouseEvent): void {
  const label = (event.target as Element).closest(".cm-tooltip-autocomplete-disabled li")?.textContent;
  if (!label) return;
  event.preventDefault();
  event.stopPropagation();
  const { head } = view.state.selection.main;
  const typed = WORD.exec(view.state.sliceDoc(view.state.doc.lineAt(head).from, head))?.[0] ?? "";
  view.dispatch(insertCompletionText(view.state, label, head - typed.length, head));
  closeCompletion(view);
}

/** Completes keywords and privileges, and those names and paths that the viewer may list. */
export function completions(client: QueryClient, vocabulary: Vocabulary, dialect: Dialect): CompletionSource {
  return async (context) => {
    const word = context.matchBefore(WORD);
    if (!word || (word.text === "" && !context.explicit) || /['"]/.test(word.text)) return null;
    const expected = expectationAfter(context.state.sliceDoc(0, word.from), dialect);
    const labels = await candidates(client, vocabulary, dialect, expected, word.text);
    // A list that is being fetched again takes no key, so one that cannot change is kept.
    const validFor = FETCHED.has(expected) ? undefined : /^\w*$/;
    return { from: word.from, options: labels.map((label) => ({ label })), validFor };
  };
}
