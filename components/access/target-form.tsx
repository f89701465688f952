"use client";

import { useTranslations } from "next-intl";
import { useState, type ReactNode } from "react";
import { useUrlState } from "@/components/data/use-url-state";
import { PathField } from "@/components/editor/path-field";
import { useViewer } from "@/components/shell/viewer";
import { Button } from "@/components/ui/button";
import { Form } from "@/components/ui/form";
import { Select } from "@/components/ui/select";
import { EVERYTHING } from "@/lib/core/model/path";
import {
  isGlobalPrivilege,
  isTablePrivilege,
  SERIES_PRIVILEGES,
  tablePrivilegesOf,
  VOCABULARIES,
  type Privilege,
} from "@/lib/core/model/privilege";
import type { Refusal } from "@/lib/core/model/refusal";

export interface Asked {
  readonly privilege: Privilege;
  /** Empty while nothing has been asked. */
  readonly path: string;
}

function usePrivileges(): Privilege[] {
  const vocabulary = VOCABULARIES[useViewer().generation];
  return [...SERIES_PRIVILEGES, ...tablePrivilegesOf(vocabulary), ...vocabulary.globals];
}

/** The privilege and path that the address asks about. */
export function useAskedTarget(): Asked {
  const [query] = useUrlState();
  const privilege = usePrivileges().find((each) => each === query.get("privilege")) ?? "READ_DATA";
  return { privilege, path: isGlobalPrivilege(privilege) ? EVERYTHING : (query.get("path") ?? "") };
}

interface TargetFormProps {
  readonly submit: string;
  readonly refusal: Refusal | undefined;
  /** More for the address, from the fields in `children`. */
  readonly also?: Readonly<Record<string, string>>;
  readonly children?: ReactNode;
}

/** Asks about a privilege and a path by putting them into the address. */
export function TargetForm({ submit, refusal, also, children }: TargetFormProps) {
  const [t, [, setQuery], asked, privileges] = [useTranslations(), useUrlState(), useAskedTarget(), usePrivileges()];
  const [draft, setDraft] = useState({ asked, ...asked });
  // A link may ask another question while the form is open.
  if (draft.asked.path !== asked.path || draft.asked.privilege !== asked.privilege) setDraft({ asked, ...asked });
  const { privilege, path } = draft;
  const tables = isTablePrivilege(privilege);
  const widest = tables ? "ANY" : EVERYTHING;
  const choose = (next: Privilege): void =>
    setDraft({ ...draft, privilege: next, path: isTablePrivilege(next) === tables ? path : "" });
  return (
    <Form
      className="flex flex-wrap items-start gap-2"
      onSubmit={() => setQuery({ ...also, privilege, path: path.trim() || widest })}
    >
      {children}
      <Select
        label={t("common.privilege")}
        value={privilege}
        onChange={choose}
        options={privileges.map((value) => ({ value, label: t(`core.privilege.${value}.name`) }))}
        className="w-full sm:w-48"
      />
      {!isGlobalPrivilege(privilege) && (
        <PathField
          label={t(tables ? "editor.tables.scope" : "common.path")}
          tables={tables}
          placeholder={widest}
          value={path}
          onChange={(value) => setDraft({ ...draft, path: value })}
          refusal={refusal?.field === "path" ? refusal : undefined}
          className="min-w-48 flex-1"
        />
      )}
      <Button type="submit" variant="primary" className="mt-6.5">
        {submit}
      </Button>
    </Form>
  );
}
