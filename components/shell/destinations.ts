import {
  ArrowDownUp,
  CircleUser,
  ClipboardCheck,
  History,
  KeyRound,
  ScanSearch,
  Server,
  SquareTerminal,
  Tags,
  Users,
} from "lucide-react";
import type { Viewer } from "@/lib/services/shell/viewer";

const manages = ({ may }: Viewer): boolean => may.manageUsers || may.manageRoles;
const owns = ({ ownedRoles }: Viewer): boolean => ownedRoles.length > 0;
const always = (): boolean => true;

/** The pages, each at `/<id>`, and who has a use for them. */
const DESTINATIONS = [
  { id: "users", icon: Users, isFor: ({ may }: Viewer) => may.manageUsers },
  { id: "roles", icon: Tags, isFor: (viewer: Viewer) => viewer.may.manageRoles || owns(viewer) },
  { id: "grant", icon: KeyRound, isFor: ({ may }: Viewer) => may.grant && !(may.manageUsers && may.manageRoles) },
  { id: "access", icon: ScanSearch, isFor: always },
  { id: "reviews", icon: ClipboardCheck, isFor: (viewer: Viewer) => viewer.may.manageRoles || owns(viewer) },
  { id: "history", icon: History, isFor: always },
  { id: "console", icon: SquareTerminal, isFor: always },
  { id: "files", icon: ArrowDownUp, isFor: (viewer: Viewer) => manages(viewer) || viewer.may.grant },
  { id: "server", icon: Server, isFor: manages },
  { id: "account", icon: CircleUser, isFor: always },
] as const;

export const destinationsFor = (viewer: Viewer) => DESTINATIONS.filter(({ isFor }) => isFor(viewer));

/** Where someone lands after signing in: on what they most likely came for. */
export function landingHref(viewer: Viewer): string {
  if (viewer.waitingReviews > 0 && !manages(viewer)) return "/reviews";
  const work = destinationsFor(viewer).find(({ id }) => id === "users" || id === "roles" || id === "grant");
  return `/${work?.id ?? "account"}`;
}
