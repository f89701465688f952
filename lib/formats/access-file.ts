import { ATTRIBUTE_NAMES, ATTRIBUTES, ON, type AttributeName } from "@/lib/core/model/attributes";
import type { Holder } from "@/lib/core/model/change";
import { isTablePrivilege, type Privilege } from "@/lib/core/model/privilege";
import { parseShown, scopeOfObject } from "@/lib/core/model/scope";
import type { AskedSide } from "@/lib/core/model/separation";
import { ACCESS, type RoleEntry, type UserEntry } from "./access-schema";
import type { Contents, Entry, ListedGrant, ListedRule, Named, ReadOptions } from "./contents";
import { parseTime } from "./dates";
import { refuse } from "./reasons";
import { readTree, type Tree } from "./tree";
import { inSlices } from "@/lib/slices";
import { keyword, parseYesNo, pathFor } from "./words";
import { treePath } from "./scopes";

type Fields<Shape, Value = Tree> = { [Key in keyof Shape]?: Value };

/** Aliases can repeat a long list many times over. They may add this many items to what the file's size allows. */
const ALIASED_ITEMS = 500_000;

const joined = <T>(earlier: T[] | undefined, more: T[] | undefined): T[] | undefined => {
  if (earlier) for (const item of more ?? []) earlier.push(item);
  return earlier ?? more;
};

class AccessReader {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly contents: Contents,
    private readonly options: ReadOptions,
    private itemsLeft: number,
  ) {}

  async file(tree: Tree): Promise<void> {
    const { errors } = this.contents;
    const fields = errors.at(tree, () => this.fields(tree, ACCESS.file));
    if (!fields) return;
    if (!/^1(?:\.0)?$/.test(fields.version?.text?.trim() ?? "")) {
      return errors.add(fields.version ?? tree, refuse("version").refusal);
    }
    for (const kind of ["role", "user"] as const) {
      const items = this.list(fields[`${kind}s`], (item) => item) ?? [];
      await inSlices(items, (item) => errors.at(item, () => this.entry(kind, item)));
    }
    this.contents.separations = this.list(fields.separations, (item) => this.separation(item));
  }

  private separation(tree: Tree): ListedRule {
    const fields = this.fields(tree, ACCESS.separation);
    if (fields.between?.items?.length !== 2) throw refuse("twoSides");
    const between = fields.between.items.map((item) => this.side(item));
    const exempt = this.list(fields.exempt, (item) => this.named(item)) ?? [];
    return { line: tree.line, name: this.required(fields.name, "name").trim(), between, exempt };
  }

  private side(tree: Tree): AskedSide {
    const fields = this.fields(tree, ACCESS.side);
    if (fields.role && Object.keys(fields).length > 1) throw refuse("twoSides");
    if (fields.role) return { role: this.required(fields.role, "role").trim() };
    const privilege = this.required(fields.privilege, "privilege");
    if (!isTablePrivilege(privilege.trim().toUpperCase() as Privilege)) return this.grant(tree);
    return fields.path ? { privilege, path: parseShown(this.required(fields.path, "path")) } : this.tableGrant(tree);
  }

  /** A user or role that is named twice is one entry, with all that both give. */
  private entry(kind: Holder["kind"], tree: Tree): void {
    const fields = this.fields<RoleEntry & UserEntry>(tree, ACCESS[kind]);
    const holder = { kind, name: this.required(fields.name, "name").trim() };
    const key = `${kind} ${holder.name}`;
    const entry = this.entries.get(key) ?? { line: tree.line, holder };
    if (!this.entries.has(key)) this.contents.entries.push(entry);
    this.entries.set(key, entry);

    const grants = this.list(fields.grants, (item) => this.grant(item));
    const owners = this.list(fields.owners, (item) => this.named(item));
    const roles = this.list(fields.roles, (item) => this.membership(item));
    entry.grants = joined(entry.grants, grants);
    entry.tableGrants = joined(
      entry.tableGrants,
      this.list(fields.tableGrants, (item) => this.tableGrant(item)),
    );
    entry.owners = joined(entry.owners, owners);
    entry.roles = joined(entry.roles, roles);
    const mayAdd = this.value(fields.ownersMayAdd, parseYesNo);
    if (mayAdd !== undefined && entry.ownersMayAdd === !mayAdd) throw refuse("contradiction", { name: holder.name });
    entry.ownersMayAdd ??= mayAdd;
    for (const name of ATTRIBUTE_NAMES) {
      const written = fields[name];
      const value = written && this.contents.errors.at(written, () => this.attribute(name, written));
      if (!written || value === undefined) continue;
      const earlier = entry.attributes?.find((each) => each.name === name);
      if (!earlier) (entry.attributes ??= []).push({ line: written.line, name, value });
      else if (earlier.value !== value) throw refuse("contradiction", { name: holder.name });
    }
  }

  /** Null where the file says that there is none. Whether a value is legal is the plan's to say. */
  private attribute(name: AttributeName, tree: Tree): string | null | undefined {
    const { type } = ATTRIBUTES[name];
    if (tree.blank) return null;
    if (type === "flag") return this.value(tree, (text) => (parseYesNo(text) ? ON : null));
    if (type !== "days") return this.value(tree, (text) => text.trim() || null);
    return keyword(tree.text ?? "") === "false"
      ? null
      : this.required(this.fields(tree, ACCESS.days).maxDays, "maxDays");
  }

  private grant(tree: Tree): ListedGrant {
    const fields = this.fields(tree, ACCESS.grant);
    const privilege = this.required(fields.privilege, "privilege");
    const path = pathFor([privilege], treePath(this.value(fields.path, String) ?? ""));
    return { line: tree.line, privilege, path, grantOption: this.value(fields.grantOption, parseYesNo) ?? false };
  }

  private tableGrant(tree: Tree): ListedGrant {
    const fields = this.fields(tree, ACCESS.tableGrant);
    const privilege = this.required(fields.privilege, "privilege");
    // A table that is named and left blank must not widen the grant to its database.
    const table = fields.table && this.required(fields.table, "table");
    const path = scopeOfObject({ database: this.required(fields.database, "database"), table });
    return { line: tree.line, privilege, path, grantOption: this.value(fields.grantOption, parseYesNo) ?? false };
  }

  private membership(tree: Tree): Named & { until: number | null } {
    const fields = tree.pairs ? this.fields(tree, ACCESS.membership) : { name: tree };
    const until = this.value(fields.until, (text) => (text.trim() ? parseTime(text, this.options.timeZone) : null));
    return { line: tree.line, name: this.required(fields.name, "name").trim(), until: until ?? null };
  }

  private named(tree: Tree): Named {
    return { line: tree.line, name: this.required(tree, "name").trim() };
  }

  private fields<Shape extends object>(tree: Tree, { shape }: { shape: Fields<Shape, unknown> }): Fields<Shape> {
    const known = Object.keys(shape);
    if (!tree.pairs) throw refuse("expectedMap", { keys: known.join(", ") });
    this.spend(tree.pairs.length);
    const fields: Record<string, Tree> = {};
    for (const [written, value] of tree.pairs) {
      const { text = "" } = written;
      const key = known.includes(text) ? text : known.find((each) => keyword(each) === keyword(text));
      const fault = key === undefined ? "unknownKey" : key in fields && "repeatedKey";
      if (fault) this.contents.errors.add(written, refuse(fault, { key: text, keys: known.join(", ") }).refusal);
      else if (key) fields[key] = value;
    }
    return fields;
  }

  private list<T>(tree: Tree | undefined, read: (item: Tree) => T): T[] | undefined {
    const { errors } = this.contents;
    if (tree && !tree.items) errors.add(tree, refuse("expectedList").refusal);
    this.spend(tree?.items?.length ?? 0);
    return tree?.items?.map((item) => errors.at(item, () => read(item))).filter((item) => item !== undefined);
  }

  private spend(items: number): void {
    this.itemsLeft -= items;
    if (items > 0 && this.itemsLeft < 0) throw refuse("tooManyValues");
  }

  private required(tree: Tree | undefined, key: string): string {
    if (!tree || tree.text === "") throw refuse("missingKey", { key });
    if (tree.text === undefined) throw refuse("expectedText");
    return tree.text;
  }

  private value<T>(tree: Tree | undefined, parse: (text: string) => T): T | undefined {
    if (!tree || tree.blank) return undefined;
    return this.contents.errors.at(tree, () => {
      if (tree.text === undefined) throw refuse("expectedText");
      return parse(tree.text);
    });
  }
}

/** Reads an access file, in YAML or JSON. */
export async function readAccessFile(text: string, contents: Contents, options: ReadOptions): Promise<void> {
  // Editors allow comment lines in JSON, and web pages turn the spaces around a key into no-break ones.
  let plain = text.replace(/^[ \t]*\/\/.*/gm, "");
  if (plain.includes("\u00A0"))
    plain = plain.replace(/^[ \u00A0-]*(?:\w+:\u00A0)?/gm, (start) => start.replaceAll("\u00A0", " "));
  const tree = await readTree(plain, contents, options);
  if (tree) await new AccessReader(contents, options, text.length + ALIASED_ITEMS).file(tree);
}
