"use client";

import { useTranslations } from "next-intl";
import { finishReview, previewReview } from "@/app/actions/reviews";
import { RICH } from "@/components/changes/change-text";
import { PreviewDialog } from "@/components/changes/preview-dialog";
import { DialogButton } from "@/components/ui/dialog";
import { More } from "@/components/ui/more";
import { Notice } from "@/components/ui/notice";
import { Section } from "@/components/ui/page";
import { Progress } from "@/components/ui/progress";
import { useFormatTime } from "@/components/ui/time";
import { namingBy } from "@/lib/core/rules/profile";
import { Allows } from "./allows";
import { MemberList } from "./member-list";
import type { OpenDetails } from "./details";

function FinishButton({ id, role, keep, remove, toDecide, isOverdue, isOwnUndecided, removesUndecided }: OpenDetails) {
  const t = useTranslations("reviews.finish");
  return (
    <DialogButton variant="primary" label={t("button")} isDisabled={toDecide > 0 && !isOverdue}>
      {(close) => (
        <PreviewDialog
          title={t("title", { role })}
          confirm={t("button")}
          input={{ id }}
          preview={previewReview}
          apply={finishReview}
          onClose={close}
          onDone={() => window.scrollTo(0, 0)}
        >
          <p className="text-sm">{t("summary", { keep, remove })}</p>
          {isOverdue && toDecide > 0 && (
            <Notice tone="warning">{t(removesUndecided ? "removed" : "flagged", { count: toDecide })}</Notice>
          )}
          {isOwnUndecided && !(isOverdue && removesUndecided) && <Notice>{t("referred")}</Notice>}
        </PreviewDialog>
      )}
    </DialogButton>
  );
}

export function OpenReview(review: OpenDetails) {
  const [t, formatTime] = [useTranslations(), useFormatTime()];
  const { role, members, keep, remove, toDecide, left, isOverdue, removesUndecided, isAboutCaller } = review;
  const [decided, who] = [keep + remove, namingBy(review.fullNames)];
  const terms = { due: formatTime(review.dueAt), undecided: removesUndecided ? "remove" : "keep" };
  return (
    <div className="flex flex-col gap-6">
      <Notice tone={isOverdue ? "warning" : "neutral"}>
        {t(isOverdue ? "reviews.termsOverdue" : "reviews.terms", terms)}
        {review.isOfOne && ` ${t(isAboutCaller ? "reviews.refusal.ownMembership" : "reviews.ofOneHint")}`}
      </Notice>
      <Section title={t("reviews.allowsTitle")}>
        <Allows {...review.allows} />
      </Section>
      <Section title={t("reviews.question")} description={review.mayDecide && t("reviews.questionHint")}>
        <MemberList {...review} />
      </Section>
      {left.total > 0 && (
        <Section title={t("reviews.outcome.left")} description={t("reviews.leftHint")}>
          <ul className="flex flex-col gap-1 text-sm">
            {left.first.map(({ user, at, by }, i) => (
              <li key={i}>
                {t.rich(by === null ? "reviews.leftAt" : "reviews.leftBy", {
                  ...RICH,
                  user: who(user),
                  by: who(by),
                  time: formatTime(at),
                })}
              </li>
            ))}
            <More count={left.total - left.first.length} />
          </ul>
        </Section>
      )}
      {review.mayDecide && !isAboutCaller && (
        <div className="sticky bottom-3 flex flex-wrap items-center gap-x-4 gap-y-1 rounded-lg border bg-raised px-3 py-2 shadow-overlay">
          <Progress
            label={t("reviews.progressOf", { role })}
            percent={members === 0 ? 100 : (100 * decided) / members}
            text={t("reviews.decided", { decided, members })}
          />
          <p className="text-sm text-muted max-sm:hidden">{t("reviews.status", { remove, toDecide })}</p>
          <div className="ml-auto">
            <FinishButton {...review} />
          </div>
        </div>
      )}
    </div>
  );
}
