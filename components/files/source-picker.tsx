"use client";

import { FileUp } from "lucide-react";
import { useTranslations } from "next-intl";
import { DropZone, FileTrigger } from "react-aria-components";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/field";

interface SourcePickerProps {
  readonly hint: string;
  readonly placeholder: string;
  readonly text: string;
  readonly onText: (text: string) => void;
  readonly onPick: (file: File) => void;
}

/** A file that is chosen or dropped, or text that is pasted. */
export function SourcePicker({ hint, placeholder, text, onText, onPick }: SourcePickerProps) {
  const t = useTranslations("files.import");
  return (
    <div className="flex flex-col gap-4">
      <DropZone
        aria-label={t("drop")}
        onDrop={({ items }) =>
          void items
            .find((item) => item.kind === "file")
            ?.getFile()
            .then(onPick)
        }
        className="relative flex flex-col items-center gap-1 rounded-lg border border-dashed border-edge px-6 py-8 text-center data-drop-target:border-accent data-drop-target:bg-accent-soft"
      >
        <FileUp aria-hidden className="mb-2 size-5 text-muted" />
        <p className="font-medium">{t("drop")}</p>
        <p className="max-w-md text-sm text-muted">{hint}</p>
        <FileTrigger onSelect={(files) => files?.[0] && onPick(files[0])}>
          <Button variant="primary" className="mt-3">
            {t("choose")}
          </Button>
        </FileTrigger>
      </DropZone>
      <TextField label={t("paste")} rows={7} mono value={text} onChange={onText} placeholder={placeholder} />
      <Button
        className="self-start"
        isDisabled={text.trim() === ""}
        onPress={() => onPick(new File([text], t("pasted")))}
      >
        {t("showPlan")}
      </Button>
    </div>
  );
}
