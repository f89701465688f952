"use client";

import clsx from "clsx";
import { use, useEffect, useState, type KeyboardEvent, type ReactNode, type Ref } from "react";
import * as Aria from "react-aria-components";
import { useSay } from "@/components/data/use-say";
import { useView } from "@/components/data/use-view";
import { inputClass, labelClass } from "@/components/ui/plain";
import { optionClass, popoverClass } from "@/components/ui/menu";
import { LIMITS } from "@/lib/core/model/limits";
import type { Message } from "@/lib/core/model/refusal";
import { showPath } from "@/lib/core/model/scope";

interface PathFieldProps {
  readonly label: string;
  readonly hideLabel?: boolean;
  /** Suggests databases and tables in place of paths. */
  readonly tables?: boolean;
  readonly value: string;
  readonly onChange: (text: string) => void;
  /** After `onChange`, when a suggestion was picked. */
  readonly onPick?: (path: string) => void;
  readonly refusal?: Message | undefined;
  readonly description?: ReactNode;
  readonly placeholder?: string;
  readonly className?: string;
  readonly ref?: Ref<HTMLInputElement>;
}

/** A combo box opens only as the text changes, and the suggestions come a moment later. */
function OpenWhen({ due }: { due: boolean }) {
  const state = use(Aria.ComboBoxStateContext);
  useEffect(() => {
    if (due && state?.isFocused && !state.isOpen) state.open(null, "input");
  });
  return null;
}

const plain = (text: string): string => text.toLowerCase().replace(/[\s`"]/g, "");

/** Takes any text as a path, and suggests the nodes that the viewer may see. Enter submits the form around it. */
export function PathField({
  label,
  hideLabel,
  tables,
  value,
  onChange,
  onPick,
  refusal,
  ref,
  ...look
}: PathFieldProps) {
  const say = useSay();
  const [isTyping, setTyping] = useState(false);
  const search = value.trim();
  const enabled = isTyping && search !== "" && search.length <= LIMITS.pathLength;
  const found =
    useView("searchPaths", tables ? { search, tables } : { search }, { enabled, keepPrevious: true }).data?.paths.map(
      (path) => showPath(path),
    ) ?? [];
  // Answers to an earlier text stand in while the next is on its way, but only where they fit this one.
  const fitting = enabled ? found.filter((path) => plain(path).includes(plain(search))) : [];
  const suggestions = fitting.some((path) => path !== search) ? fitting : [];

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const input = event.currentTarget;
    if (event.nativeEvent.isComposing) return;
    if (event.key === "Escape") setTyping(false);
    if (event.key === "ArrowDown") setTyping(true);
    if (event.key !== "Enter" || event.ctrlKey || event.metaKey || input.getAttribute("aria-activedescendant")) return;
    event.preventDefault();
    setTyping(false);
    input.form?.requestSubmit();
  }
  return (
    <Aria.ComboBox
      allowsCustomValue
      items={suggestions.map((id) => ({ id }))}
      inputValue={value}
      onInputChange={(text) => {
        setTyping(true);
        onChange(text);
      }}
      value={null}
      onChange={(path) => {
        if (typeof path !== "string") return;
        setTyping(false);
        onChange(path);
        onPick?.(path);
      }}
      onBlur={() => setTyping(false)}
      validationBehavior="aria"
      isInvalid={refusal !== undefined}
      className={clsx("flex flex-col gap-1.5", look.className)}
    >
      <Aria.Label className={hideLabel ? "sr-only" : labelClass}>{label}</Aria.Label>
      <Aria.Input
        ref={ref}
        placeholder={look.placeholder}
        autoCapitalize="none"
        onKeyDownCapture={onKeyDown}
        className={clsx(inputClass, "font-mono placeholder:font-sans")}
      />
      <Aria.FieldError className="text-sm wrap-anywhere text-danger">
        {refusal && <span role="alert">{say(refusal)}</span>}
      </Aria.FieldError>
      {look.description && (
        <Aria.Text slot="description" elementType="div" className="text-xs text-muted">
          {look.description}
        </Aria.Text>
      )}
      <OpenWhen due={suggestions.length > 0} />
      <Aria.Popover offset={4} className={clsx(popoverClass, "w-(--trigger-width) min-w-64")}>
        <Aria.ListBox<{ id: string }> className="max-h-[inherit] overflow-y-auto p-1 outline-none!">
          {({ id }) => (
            <Aria.ListBoxItem textValue={id} className={clsx(optionClass, "font-mono wrap-anywhere")}>
              {id}
            </Aria.ListBoxItem>
          )}
        </Aria.ListBox>
      </Aria.Popover>
    </Aria.ComboBox>
  );
}
