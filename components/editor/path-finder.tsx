"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useEffect, useEffectEvent, useRef, useState, type Ref } from "react";
import { useSay } from "@/components/data/use-say";
import { useUrlState } from "@/components/data/use-url-state";
import { viewQuery } from "@/components/data/use-view";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { Form } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { grantablesOf } from "@/lib/core/model/catalog";
import { findFullWidth } from "@/lib/core/model/full-width";
import { EVERYTHING, isSubtree, ROOT, stemOf, subtreeOf, type Path } from "@/lib/core/model/path";
import { attempt, type Message } from "@/lib/core/model/refusal";
import { ANY, isScope, namedIn, parseShown, scopeOf, showPath } from "@/lib/core/model/scope";
import { readTargets } from "@/lib/core/plan/targets";
import { useEditing } from "./editing";
import { PathField } from "./path-field";

interface PathFinderProps {
  readonly tables: boolean;
  readonly onFound: (paths: readonly Path[]) => void;
  readonly ref: Ref<HTMLInputElement>;
}

interface Resolved {
  readonly paths?: Path[];
  readonly refusal?: Message;
  readonly note?: Message;
}

/** Goes to a node by a piece of its name or by its path, whether the catalogue has it or not. So does `?path=`. */
export function PathFinder({ tables, onFound, ref }: PathFinderProps) {
  const [t, say, client, { viewer }] = [useTranslations("editor.find"), useSay(), useQueryClient(), useEditing()];
  const asked = useUrlState()[0].get("path");
  const [text, setText] = useState(asked && !isScope(asked) ? asked : "");
  const [remark, setRemark] = useState<{ refusal?: Message; note?: Message }>({});
  // The search whose answer is still wanted. Typing on drops it.
  const awaited = useRef<string>(undefined);
  const suggestion = remark.refusal?.values.suggestion;

  /** Of a node that the catalogue does not know, nobody can tell whether it is a series, so it gets both rows. */
  async function rowsFor(path: Path): Promise<Path[]> {
    if (path === ROOT) return [EVERYTHING];
    if (isSubtree(path)) return [path];
    const node = await client.fetchQuery(viewQuery("treeNode", { path }));
    return node.ok && node.value ? grantablesOf(node.value) : [subtreeOf(path), path];
  }

  /** A word alone is first looked for, and taken for a new database only if nothing has it in its name. */
  async function resolveScope(typed: string): Promise<Resolved> {
    const read = attempt(() => parseShown(typed));
    if (!read.ok) return read;
    const search = typed.trim();
    if (read.value === ANY || /[\s."]/.test(search)) return { paths: [read.value] };
    const found = await client.fetchQuery(viewQuery("searchPaths", { search, tables: true }));
    const [first] = found.ok && !found.value.paths.includes(stemOf(read.value)) ? found.value.paths : [];
    return { paths: [first ? scopeOf(namedIn(first)) : read.value] };
  }

  async function resolvePath(typed: string): Promise<Resolved> {
    const read = attempt(() => readTargets(viewer.state.vocabulary, { privileges: ["READ"], paths: [typed] }));
    const path = read.ok ? read.value[0]?.path : undefined;
    if (path) {
      const slip = findFullWidth(path);
      const note = slip && { key: "core.note.fullWidth", values: { path, typed: slip.typed, meant: slip.meant } };
      return { paths: await rowsFor(path), note };
    }
    if (read.ok || read.refusal.key !== "core.refusal.pathStart") return read.ok ? {} : read;
    const found = await client.fetchQuery(viewQuery("searchPaths", { search: typed.trim() }));
    if (!found.ok) return found;
    const [first] = found.value.paths;
    if (first) return { paths: await rowsFor(first) };
    return typed.includes(".") ? read : { refusal: { key: "editor.find.nothing", values: { search: typed.trim() } } };
  }

  function go(typed: string, isTable = tables): void {
    awaited.current = typed;
    void (isTable ? resolveScope : resolvePath)(typed).then(({ paths, refusal, note }) => {
      if (awaited.current !== typed) return;
      setRemark({ refusal, note });
      setText(paths && !note ? "" : typed);
      if (paths) onFound(paths);
    });
  }
  const goToAsked = useEffectEvent(go);
  useEffect(() => {
    if (asked) goToAsked(showPath(asked as Path), isScope(asked));
  }, [asked]);

  return (
    <Form className="flex flex-col gap-2" onSubmit={() => go(text)}>
      <div className="flex items-start gap-2">
        <PathField
          ref={ref}
          label={t(tables ? "tableLabel" : "label")}
          tables={tables}
          hideLabel
          placeholder={t(tables ? "tablePlaceholder" : "placeholder")}
          value={text}
          onChange={(typed) => {
            awaited.current = undefined;
            setText(typed);
            setRemark({});
          }}
          onPick={(picked) => go(picked)}
          refusal={remark.refusal}
          className="min-w-0 flex-1"
        />
        <Button type="submit">{t("go")}</Button>
      </div>
      {typeof suggestion === "string" && (
        <Button small onPress={() => go(suggestion)} className="max-w-full self-start overflow-hidden">
          {t("use")}
          <Code className="truncate whitespace-nowrap!">{suggestion}</Code>
        </Button>
      )}
      {remark.note && <Notice tone="warning">{say(remark.note)}</Notice>}
    </Form>
  );
}
