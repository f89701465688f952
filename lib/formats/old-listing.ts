import type { Holder } from "@/lib/core/model/change";
import { FIRST_ADMIN } from "@/lib/core/model/name";
import type { Contents } from "./contents";
import type { Place } from "./notes";
import { refuse, warning } from "./reasons";

/** Reads the boxes that an old command line printed, row by row. Only the question above a box says whose it is. */
export class ListingReader {
  private holder: Holder | undefined;
  private box: "none" | "ofUser" | "ofRole" | "skipped" = "none";
  private readonly roles = new Set<string>();

  constructor(private readonly contents: Contents) {}

  /** A statement ends the last box. `holder` is whose privileges it lists, if it does. */
  statement(holder?: Holder): void {
    this.holder = holder;
    this.box = "none";
    this.roles.clear();
  }

  row(place: Place, text: string): void {
    const inner = text.trim().replace(/^\||\|$/g, "");
    const header = inner.replace(/\s/g, "").toLowerCase();
    if (header === "role|privilege" || header === "privilege") return this.open(place, header.startsWith("role"));
    if (this.box === "none") {
      this.box = "skipped";
      if (this.holder) throw refuse("listingRow");
      this.contents.warnings.add(place, warning("ignoredListing"));
    }
    if (this.box !== "skipped" && this.holder) this.grants(place, this.holder, inner);
  }

  private open(place: Place, withRoles: boolean): void {
    // A second box under one question is someone else's.
    const holder = this.box === "none" ? this.holder : undefined;
    this.box = "skipped";
    if (!holder) throw refuse("listingWithoutHolder");
    if (holder.name === FIRST_ADMIN.name) this.contents.warnings.add(place, warning("ignoredListing"));
    else this.box = withRoles ? "ofUser" : "ofRole";
  }

  private grants(place: Place, listed: Holder, inner: string): void {
    const bar = this.box === "ofUser" ? inner.indexOf("|") : -1;
    const colon = inner.lastIndexOf(":");
    if (colon <= bar || (this.box === "ofUser" && bar < 0)) throw refuse("listingRow");
    const role = inner.slice(0, Math.max(bar, 0)).trim();
    const holder: Holder = role ? { kind: "role", name: role } : listed;
    const { steps } = this.contents;
    if (role && listed.kind === "user" && !this.roles.has(role)) {
      this.roles.add(role);
      steps.push({ ...place, old: true, command: { type: "addMember", role, user: listed.name } });
    }
    const privileges = inner.slice(colon + 1).match(/\S+/g) ?? [];
    const paths = [inner.slice(bar + 1, colon).trim()];
    steps.push({ ...place, old: true, command: { type: "grant", holder, privileges, paths, grantOption: false } });
  }
}
