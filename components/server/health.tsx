import clsx from "clsx";
import type { ServerStatus } from "@/lib/services/server/status";

export type Health = "ok" | "reading" | "behind" | "down";

export const healthOf = ({ problem, isDown, comparedAt }: ServerStatus): Health =>
  isDown ? "down" : problem ? "behind" : comparedAt === null ? "reading" : "ok";

const DOTS = { ok: "bg-accent", reading: "bg-warning", behind: "bg-warning", down: "bg-danger" };

/** Hollow where there is no server. */
export function HealthDot({ health }: { health?: Health | undefined }) {
  return (
    <span
      aria-hidden
      className={clsx("size-2 shrink-0 rounded-full", health ? DOTS[health] : "border border-control")}
    />
  );
}
