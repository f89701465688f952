import { unstable_isUnrecognizedActionError as isUnknownAction } from "next/navigation";
import type { Refusal, Result } from "@/lib/core/model/refusal";
import { signInHref } from "./hrefs";
import { noteUpgrade } from "./upgrade";

const UNREACHABLE: Refusal = { code: 503, key: "request.refusal.unreachable", values: {} };

/** A request's outcome, with no answer at all as one more refusal. An ended sign-in leads to the form, and back here. */
export async function settle<T>(request: Promise<Result<T>>): Promise<Result<T>> {
  const result = await request.catch((error): Result<T> => ({
    ok: false,
    refusal: isUnknownAction(error) ? noteUpgrade() : UNREACHABLE,
  }));
  if (!result.ok && result.refusal.key === "request.refusal.notSignedIn") {
    window.location.assign(signInHref(window.location.pathname + window.location.search));
  }
  if (!result.ok && result.refusal.key === "request.refusal.factorRequired") window.location.replace("/second-factor");
  return result;
}
