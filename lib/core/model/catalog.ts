import { NameIndex } from "./name-index";
import { NameSearch } from "./name-search";
import { childOf, isPattern, isWildcard, nodesOf, ROOT, subtreeOf, type Path } from "./path";

/** A schema template, where it is set, and the devices on which it is active. */
export interface Template {
  readonly name: string;
  readonly measurements: readonly string[];
  readonly setOn: readonly Path[];
  readonly activeOn: readonly Path[];
}

/** Which databases and series exist, and where templates are set. */
export interface CatalogContents {
  readonly databases: readonly Path[];
  readonly series: readonly Path[];
  readonly templates: readonly Template[];
  /** The other names of series, each as a whole path. */
  readonly aliases?: readonly (readonly [alias: Path, series: Path])[];
  /** In the tables' tree, whose series are tables: those that are views, each with the pattern that it shows. */
  readonly views?: readonly (readonly [view: Path, pattern: Path])[];
}

export interface CatalogNode {
  readonly path: Path;
  readonly isDatabase: boolean;
  readonly isSeries: boolean;
  readonly hasChildren: boolean;
  /** For a view, the pattern of the series that it shows. */
  readonly view?: Path;
}

/** The paths to grant for all of a node: itself if it is a series, and its subtree if it is anything else. */
export const grantablesOf = ({ path, isSeries, hasChildren }: CatalogNode): Path[] => [
  ...(hasChildren || !isSeries ? [subtreeOf(path)] : []),
  ...(isSeries ? [path] : []),
];

interface Branch {
  readonly name: string;
  readonly parent: Branch | undefined;
  isDatabase: boolean;
  isSeries: boolean;
  children?: NameIndex<Branch>;
}

/** Whether a node of a pattern, such as `s*`, matches a node of a path. Greedy, so its time is linear. */
function matchesNode(pattern: string, node: string): boolean {
  if (!isWildcard(pattern)) return pattern === node;
  const [first = "", ...parts] = pattern.split("*");
  const last = parts.pop() ?? "";
  let at = node.startsWith(first) ? first.length : -1;
  for (const part of parts) {
    const found = at < 0 ? -1 : node.indexOf(part, at);
    at = found < 0 ? -1 : found + part.length;
  }
  return at >= 0 && node.length - last.length >= at && node.endsWith(last);
}

/** The places in a pattern that can be reached from `places` by one more node. `**` takes one node or more. */
function advance(pattern: readonly string[], places: readonly number[], node: string): number[] {
  const next = new Set<number>();
  for (const place of places) {
    const wanted = pattern[place];
    if (wanted === "**") next.add(place);
    if (wanted !== undefined && matchesNode(wanted, node)) next.add(place + 1);
  }
  return [...next];
}

/** What may be left of a pattern once it has taken this path, as lists of nodes. An empty one means that it is used up. */
export function restsOf(pattern: Path, path: Path): string[][] {
  const nodes = nodesOf(pattern);
  return nodesOf(path)
    .reduce((places, node) => advance(nodes, places, node), [0])
    .map((place) => nodes.slice(place));
}

/** Whether a query's pattern, with wildcards anywhere, selects this path. For what a grant reaches, see `covers`. */
export const matches = (pattern: Path, path: Path): boolean =>
  restsOf(pattern, path).some(({ length }) => length === 0);

const pathTo = ({ name, parent }: Branch): Path => (parent ? childOf(pathTo(parent), name) : (name as Path));

/** The catalogue as a tree: that of series under `root`, or that of tables under `TABLES`. */
export class Catalog {
  readonly databases: Path[] = [];
  readonly templates: Template[] = [];
  readonly views = new Map<Path, Path>();
  /** By the alias's last node, and then by its path. */
  private readonly aliases = new Map<string | undefined, Map<Path, Path>>();
  private readonly top: Branch;
  private readonly byName = new NameSearch<Branch>();
  /** Made when first searched, so that whoever sees a small part does not pay for the namesakes in all the rest. */
  private readonly byNameUnder = new Map<Branch, NameSearch<Branch>>();

  constructor(private readonly topPath: Path = ROOT) {
    this.top = { name: topPath, parent: undefined, isDatabase: false, isSeries: false };
  }

  /** `branches` are inner nodes whose children have not been read. */
  add(contents: Partial<CatalogContents>, branches: readonly Path[] = []): this {
    const { databases = [], series = [], templates = [], views = [], aliases = [] } = contents;
    for (const [alias, path] of aliases) {
      const name = nodesOf(alias).at(-1);
      this.aliases.set(name, (this.aliases.get(name) ?? new Map<Path, Path>()).set(alias, path));
    }
    for (const [view, pattern] of views) this.views.set(view, pattern);
    for (const path of databases) {
      if (!this.get(path)?.isDatabase) this.databases.push(path);
      this.grow(path).isDatabase = true;
    }
    for (const path of series) this.grow(path).isSeries = true;
    for (const path of branches) this.grow(path).children ??= new NameIndex();
    for (const template of templates) this.templates.push(template);
    this.byNameUnder.clear();
    return this;
  }

  /** The paths below `under` whose last node holds this text, in any letter case: first those where it starts with it. */
  *search(text: string, under: Path = this.topPath): Generator<Path> {
    const top = this.find(under);
    if (top) for (const branch of this.namesUnder(top).holding(text)) yield pathTo(branch);
  }

  get(path: Path): CatalogNode | undefined {
    const branch = this.find(path);
    if (!branch) return undefined;
    const node = { path, isDatabase: branch.isDatabase, isSeries: branch.isSeries, hasChildren: !!branch.children };
    const view = this.views.size > 0 ? this.views.get(path) : undefined;
    return view ? { ...node, view } : node;
  }

  /** The nodes directly under a path, as spelled, in order. */
  childNames(parent: Path): readonly string[] {
    return this.find(parent)?.children?.sorted() ?? [];
  }

  /** The series that a pattern selects, in order. `mayGoOn` is asked before each node, to bound a walk that finds nothing. */
  series(pattern: Path, mayGoOn: () => boolean = () => true): Generator<Path> {
    return this.walk(this.top, this.topPath, nodesOf(pattern), [1], mayGoOn);
  }

  /** The series that a pattern selects by their alias. One that ends in a wildcard finds them by their own names. */
  *aliased(pattern: Path, mayGoOn: () => boolean = () => true): Generator<Path> {
    const namesakes = this.aliases.get(nodesOf(pattern).at(-1));
    const exact = namesakes?.get(pattern);
    if (exact) yield exact;
    for (const [alias, path] of (isPattern(pattern) && namesakes) || []) {
      if (!mayGoOn()) return;
      if (matches(pattern, alias)) yield path;
    }
  }

  private namesUnder(top: Branch): NameSearch<Branch> {
    const known = top === this.top ? this.byName : this.byNameUnder.get(top);
    if (known) return known;
    const names = new NameSearch<Branch>();
    const addChildren = ({ children }: Branch): void =>
      children?.forEach((child) => {
        names.add(child.name, child);
        addChildren(child);
      });
    addChildren(top);
    this.byNameUnder.set(top, names);
    return names;
  }

  private *walk(
    branch: Branch,
    path: Path,
    pattern: string[],
    places: number[],
    mayGoOn: () => boolean,
  ): Generator<Path> {
    if (branch.isSeries && places.includes(pattern.length)) yield path;
    if (!branch.children) return;
    const wanted = places.flatMap((place) => pattern[place] ?? []);
    for (const name of wanted.some(isWildcard) ? branch.children.sorted() : [...new Set(wanted)].sort()) {
      if (!mayGoOn()) return;
      const child = branch.children.get(name);
      const next = advance(pattern, places, name);
      if (child && next.length > 0) yield* this.walk(child, childOf(path, name), pattern, next, mayGoOn);
    }
  }

  private find(path: Path): Branch | undefined {
    return nodesOf(path)
      .slice(1)
      .reduce<Branch | undefined>((branch, node) => branch?.children?.get(node), this.top);
  }

  private grow(path: Path): Branch {
    let branch = this.top;
    for (const node of nodesOf(path).slice(1)) {
      const children = (branch.children ??= new NameIndex());
      branch = children.get(node) ?? this.sprout(branch, children, node);
    }
    return branch;
  }

  private sprout(parent: Branch, siblings: NameIndex<Branch>, node: string): Branch {
    const [namesake] = this.byName.named(node);
    // A node cut out of a path would keep that whole path in memory, so one copy of each name is shared.
    const name = namesake?.name === node ? namesake.name : structuredClone(node);
    const branch = { name, parent, isDatabase: false, isSeries: false };
    this.byName.add(name, branch);
    siblings.set(name, branch);
    return branch;
  }
}
