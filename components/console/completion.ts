import type { CompletionSource } from "@codemirror/autocomplete";
import type { QueryClient } from "@tanstack/react-query";
import { viewQuery } from "@/components/data/use-view";
import { subtreeOf, type Path } from "@/lib/core/model/path";
import { privilegesOf, type Vocabulary } from "@/lib/core/model/privilege";
import { expectationAfter, type Expectation } from "@/lib/sql/next-words";
import { quoteName } from "@/lib/sql/print";

const FETCHED = new Set<Expectation>(["user", "role", "path"]);

async function candidates(
  client: QueryClient,
  vocabulary: Vocabulary,
  expected: Expectation,
  typed: string,
): Promise<readonly string[]> {
  const privileges = ["READ", "WRITE", "ALL", ...privilegesOf(vocabulary)];
  switch (expected) {
    case "privilege":
      return privileges;
    case "privilegeOrRole":
      return [...privileges, "ROLE"];
    case "user":
    case "role": {
      const found = await client.fetchQuery(viewQuery("names", { kind: expected, search: typed.replaceAll("`", "") }));
      return found.ok ? found.value.found.map(({ name }) => name).map(quoteName) : [];
    }
    case "path": {
      const found = await client.fetchQuery(
        viewQuery("searchPaths", { search: typed.startsWith("root.") ? typed : "root." }),
      );
      const { paths, series } = found.ok ? found.value : { paths: [], series: [] as Path[] };
      return ["root.**", ...paths.flatMap((path) => (series.includes(path) ? path : [path, subtreeOf(path)]))];
    }
    default:
      return expected;
  }
}

/** Completes keywords and privileges, and those names and paths that the viewer may list. */
export function completions(client: QueryClient, vocabulary: Vocabulary): CompletionSource {
  return async (context) => {
    const word = context.matchBefore(/[^\s,;()]*/);
    if (!word || (word.text === "" && !context.explicit) || /['"]/.test(word.text)) return null;
    const expected = expectationAfter(context.state.sliceDoc(0, word.from));
    const labels = await candidates(client, vocabulary, expected, word.text);
    // A list that is being fetched again takes no click or key, so one that cannot change is kept.
    const validFor = FETCHED.has(expected) ? undefined : /^\w*$/;
    return { from: word.from, options: labels.map((label) => ({ label })), validFor };
  };
}
