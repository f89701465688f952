import {
  ArrowDownUp,
  CircleUser,
  ClipboardCheck,
  History,
  House,
  KeyRound,
  ScanSearch,
  Server,
  ShieldCheck,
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
  { id: "home", icon: House, isFor: always },
  { id: "users", icon: Users, isFor: ({ may }: Viewer) => may.listUsers },
  { id: "roles", icon: Tags, isFor: (viewer: Viewer) => viewer.may.listRoles || owns(viewer) },
  { id: "grant", icon: KeyRound, isFor: ({ may }: Viewer) => may.grant && !(may.manageUsers && may.manageRoles) },
  { id: "access", icon: ScanSearch, isFor: always },
  { id: "reviews", icon: ClipboardCheck, isFor: (viewer: Viewer) => viewer.may.listRoles || owns(viewer) },
  { id: "history", icon: History, isFor: always },
  { id: "audit", icon: ShieldCheck, isFor: ({ may }: Viewer) => may.listUsers && may.listRoles },
  { id: "console", icon: SquareTerminal, isFor: always },
  {
    id: "files",
    icon: ArrowDownUp,
    isFor: (viewer: Viewer) => manages(viewer) || viewer.may.grant || viewer.isAuditor,
  },
  { id: "server", icon: Server, isFor: manages },
  { id: "account", icon: CircleUser, isFor: always },
] as const;

export const destinationsFor = (viewer: Viewer) => DESTINATIONS.filter(({ isFor }) => isFor(viewer));

export const waitingFor = ({ waitingReviews, waitingRequests }: Viewer): number => waitingReviews + waitingRequests;

/** Where someone lands after signing in. An admin most likely came to grant, and sees in the sidebar what waits. */
export function landingHref(viewer: Viewer): string {
  const { manageUsers, manageRoles, grant } = viewer.may;
  if (manageUsers || manageRoles) return manageUsers ? "/users" : "/roles";
  return grant && waitingFor(viewer) === 0 ? "/grant" : "/home";
}
