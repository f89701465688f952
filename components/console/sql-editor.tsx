"use client";

import { acceptCompletion, autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { useEffect, useEffectEvent, useImperativeHandle, useRef, type Ref } from "react";
import type { Span } from "@/lib/core/model/refusal";
import { takeWhileFetching } from "./completion";
import { highlighting } from "./highlight";

export interface SqlEditorHandle {
  text(): string;
  replace(text: string): void;
  /** Underlines a place and puts the cursor there, until the text is next edited. */
  blame(span: Span, message: string): void;
}

const THEME = EditorView.theme({
  "&": { fontSize: "var(--text-sm)", maxHeight: "50vh" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", fontVariantLigatures: "none", lineHeight: "1.7" },
  ".cm-content": { minHeight: "9rem", padding: "10px 4px", caretColor: "var(--color-ink)" },
  ".cm-gutters": {
    minHeight: "9rem",
    paddingLeft: "6px",
    background: "none",
    border: "none",
    color: "var(--color-muted)",
  },
  ".cm-placeholder": { color: "var(--color-muted)" },
  ".cm-tooltip": {
    background: "var(--color-raised)",
    border: "1px solid var(--color-line)",
    borderRadius: "8px",
    boxShadow: "var(--shadow-overlay)",
    overflow: "hidden",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--font-mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "4px 10px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--color-accent-soft)",
    color: "var(--color-accent)",
  },
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "700" },
});

interface SqlEditorProps {
  readonly label: string;
  readonly complete: CompletionSource;
  readonly onRun: () => void;
  readonly ref: Ref<SqlEditorHandle>;
}

export function SqlEditor({ label, complete, onRun, ref }: SqlEditorProps) {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const run = useEffectEvent(onRun);
  const source = useEffectEvent(complete);

  useEffect(() => {
    const runs = (): boolean => {
      run();
      return true;
    };
    const view = new EditorView({
      parent: parent.current ?? undefined,
      extensions: [
        EditorView.cspNonce.of(document.querySelector<HTMLElement>("meta[property=csp-nonce]")?.nonce ?? ""),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.lineWrapping,
        EditorView.updateListener.of((update) => update.docChanged && view.dispatch(setDiagnostics(view.state, []))),
        keymap.of([
          { key: "Mod-Enter", run: runs },
          { key: "Tab", run: acceptCompletion },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        autocompletion({ override: [(context) => source(context)], icons: false }),
        placeholder("GRANT ROLE ln_operators TO anna"),
        lineNumbers(),
        history(),
        highlighting,
        THEME,
      ],
    });
    view.dom.addEventListener("mousedown", (event) => takeWhileFetching(view, event), { capture: true });
    editor.current = view;
    view.focus();
    return () => view.destroy();
  }, [label]);

  useImperativeHandle(ref, () => ({
    text: () => editor.current?.state.doc.toString() ?? "",
    replace(text) {
      const view = editor.current;
      view?.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: text },
        selection: { anchor: text.length },
      });
      view?.focus();
    },
    blame(span, message) {
      const view = editor.current;
      view?.dispatch(setDiagnostics(view.state, [{ ...span, severity: "error", message }]), {
        selection: { anchor: span.from },
        scrollIntoView: true,
      });
      view?.focus();
    },
  }));

  return <div ref={parent} className="min-h-36" />;
}
