"use client";

import { CalendarClock, Copy, Plus, UserMinus } from "lucide-react";
import { useTranslations } from "next-intl";
import { useState } from "react";
import { applyCommands } from "@/app/actions/changes";
import { CommandsDialog } from "@/components/changes/preview-dialog";
import { useAction } from "@/components/data/use-action";
import { useNamed } from "@/components/data/use-profile";
import { Button } from "@/components/ui/button";
import { Dialog, DialogButton } from "@/components/ui/dialog";
import { RefusalNotice } from "@/components/ui/notice";
import { Time, TimeField } from "@/components/ui/time";
import { useToast } from "@/components/ui/toast";
import { SameRolesDialog } from "./copy-dialogs";
import { NamePicker } from "./name-picker";

interface Pair {
  readonly user: string;
  readonly role: string;
}

/** Either users are picked for one role, or roles for some users. */
type Joining = ({ readonly role: string } | { readonly users: readonly string[] }) & { readonly onDone?: () => void };

function JoinDialog({ onClose, onDone, ...given }: Joining & { onClose: () => void }) {
  const [t, toast] = [useTranslations("people.membership"), useToast()];
  const [copy, [copying, setCopying]] = [useTranslations("common.likeAnother"), useState(false)];
  const [picked, setPicked] = useState<string[]>([]);
  const [until, setUntil] = useState<number | null>(null);
  const pairs: Pair[] =
    "role" in given
      ? picked.map((user) => ({ user, role: given.role }))
      : given.users.flatMap((user) => picked.map((role) => ({ user, role })));
  const add = useAction(applyCommands, () => {
    toast(t("added", { count: pairs.length }));
    onClose();
    onDone?.();
  });
  const run = (): void => add.run({ commands: pairs.map((pair) => ({ type: "addMember", ...pair, until })) });
  const only = "users" in given && given.users.length === 1 ? given.users[0] : undefined;
  const user = useNamed(only);
  if (copying && only !== undefined) return <SameRolesDialog user={only} onClose={onClose} />;
  return (
    <Dialog
      title={"role" in given ? t("addTo", { role: given.role }) : t("rolesFor", { count: given.users.length, user })}
      onClose={onClose}
      submit={{
        label: t("add", { count: picked.length }),
        run,
        isPending: add.isPending,
        isDisabled: picked.length === 0 || Number.isNaN(until),
      }}
    >
      <NamePicker
        kind={"role" in given ? "user" : "role"}
        besides={"role" in given ? given.role : only}
        picked={picked}
        onChange={setPicked}
      />
      {only !== undefined && (
        <Button small icon={Copy} className="self-start" onPress={() => setCopying(true)}>
          {copy("user")}
        </Button>
      )}
      <RefusalNotice refusal={add.refusalBesides("until")} />
      <TimeField
        label={t("endsOptional")}
        description={t("endsHint")}
        onChange={setUntil}
        refusal={add.refusalAt("until")}
      />
    </Dialog>
  );
}

export function JoinButton(props: Joining) {
  const t = useTranslations("people.membership");
  return (
    <DialogButton icon={Plus} label={t("role" in props ? "addMembers" : "addRoles")}>
      {(close) => <JoinDialog {...props} onClose={close} />}
    </DialogButton>
  );
}

export function LeaveButton({
  pairs,
  inRow,
  onDone,
}: {
  pairs: readonly Pair[];
  inRow?: boolean;
  onDone?: () => void;
}) {
  const t = useTranslations("people.membership");
  const { user, role = "" } = pairs[0] ?? {};
  const title = t("removeTitle", { count: pairs.length, user: useNamed(user), role });
  const look = inRow ? ({ variant: "ghost", small: true, "aria-label": title } as const) : { label: t("remove") };
  return (
    <DialogButton icon={UserMinus} {...look}>
      {(close) => (
        <CommandsDialog
          danger
          title={title}
          confirm={t("remove")}
          commands={pairs.map((pair) => ({ type: "removeMember", ...pair }))}
          onClose={close}
          onDone={onDone}
        />
      )}
    </DialogButton>
  );
}

function UntilDialog({ user, role, until: old, onClose }: Pair & { until: number | null; onClose: () => void }) {
  const [t, named] = [useTranslations("people.membership"), useNamed(user)];
  const [until, setUntil] = useState(old);
  const save = useAction(applyCommands, onClose);
  const saveAs = (time: number | null): void => save.run({ commands: [{ type: "setUntil", user, role, until: time }] });
  return (
    <Dialog
      title={t("endOf", { user: named, role })}
      onClose={onClose}
      submit={{
        label: t("save"),
        run: () => saveAs(until),
        isPending: save.isPending,
        isDisabled: Number.isNaN(until),
      }}
    >
      <TimeField
        label={t("ends")}
        description={t("endsHint")}
        defaultValue={old}
        onChange={setUntil}
        refusal={save.refusalAt("until")}
      />
      {old !== null && (
        <Button className="self-start" onPress={() => saveAs(null)}>
          {t("clearEnd")}
        </Button>
      )}
      <RefusalNotice refusal={save.refusalBesides("until")} />
    </Dialog>
  );
}

export function UntilText({ until }: { until: number | null }) {
  const t = useTranslations("people.membership");
  return until === null ? <span className="text-muted">{t("noEnd")}</span> : <Time at={until} />;
}

/** What can be done with one membership, at the end of its row. */
export function MembershipActions({ until, ...pair }: Pair & { until: number | null }) {
  const t = useTranslations("people.membership");
  return (
    <div className="flex justify-end gap-1">
      <DialogButton variant="ghost" small icon={CalendarClock} aria-label={t("endOf", { ...pair })}>
        {(close) => <UntilDialog {...pair} until={until} onClose={close} />}
      </DialogButton>
      <LeaveButton pairs={[pair]} inRow />
    </div>
  );
}
