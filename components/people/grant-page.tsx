"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { GrantText } from "@/components/changes/change-text";
import { holderHref } from "@/components/data/hrefs";
import { useView, viewQuery } from "@/components/data/use-view";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { PageHeader, Section } from "@/components/ui/page";
import { Select } from "@/components/ui/select";
import type { Holder } from "@/lib/core/model/change";
import type { Refusal } from "@/lib/core/model/refusal";

/** For someone who may grant but not list: they name the grantee by typing. */
export function GrantPage() {
  const [t, router, client] = [useTranslations(), useRouter(), useQueryClient()];
  const [kind, setKind] = useState<Holder["kind"]>("user");
  const [text, setText] = useState("");
  const [refusal, setRefusal] = useState<Refusal>();
  const options = useView("myGrants", {}).data?.filter(({ grantOption }) => grantOption) ?? [];

  async function open(): Promise<void> {
    const name = text.trim();
    const found = await (kind === "user"
      ? client.fetchQuery(viewQuery("user", { name }))
      : client.fetchQuery(viewQuery("role", { name })));
    if (found.ok) router.push(holderHref({ kind, name }));
    else setRefusal(found.refusal);
  }
  return (
    <>
      <PageHeader title={t("shell.nav.grant")} description={t("people.grant.description")} />
      <Form className="mb-8 flex max-w-xl flex-wrap items-start gap-2" onSubmit={() => void open()}>
        <Select
          label={t("people.grant.to")}
          value={kind}
          onChange={setKind}
          options={(["user", "role"] as const).map((value) => ({ value, label: t(`common.${value}`) }))}
          className="w-28"
        />
        <TextField
          label={t("common.name")}
          autoFocus
          value={text}
          onChange={setText}
          refusal={refusal}
          className="min-w-40 flex-1"
        />
        <Button type="submit" variant="primary" isDisabled={text.trim() === ""} className="sm:mt-6.5">
          {t("people.grant.open")}
        </Button>
      </Form>
      {options.length > 0 && (
        <Section title={t("people.grant.yours")}>
          <ul className="max-w-xl divide-y rounded-lg border text-sm">
            {options.map((grant, i) => (
              <li key={i} className="px-3 py-2">
                <GrantText grant={grant} />
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
