import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, type CST, type Document } from "yaml";
import { attemptAsync } from "@/lib/core/model/refusal";
import type { Contents, ReadOptions } from "./contents";
import { readJsonTree, type Tree } from "./json-tree";
import { refuse } from "./reasons";
import { inSlices } from "@/lib/slices";
import { LONGEST_VALUE } from "./words";

export type { Tree };

const MAX_DEPTH = 32;
const BATCH = 2000;
/** Tokens that may go by without any list moving on. An access file is made of lists, so it never comes near. */
const MAX_PENDING = 500_000;

type List = CST.BlockSequence | CST.FlowCollection;

const isList = (token: CST.Token): token is List =>
  token.type === "block-seq" || (token.type === "flow-collection" && token.start.source === "[");

/** Until a list in brackets is closed, the parser holds each item as the key of a pair that may yet follow. */
function asValue(item: CST.CollectionItem): CST.CollectionItem {
  const isPair = item.value ?? item.sep?.some(({ type }) => !["space", "newline", "comment"].includes(type));
  return isPair || !item.key ? item : { start: item.start, value: item.key };
}

/**
 * Parsing a file at once, the `yaml` package holds over a hundred times its size and never yields.
 * So it is fed token by token, and the finished items of each open list are taken out of it as small `Tree`s.
 */
class TreeReader {
  private readonly lines = new LineCounter();
  private readonly parser = new Parser(this.lines.addNewLine);
  private readonly taken = new WeakMap<CST.Token, Tree[]>();
  private readonly anchors = new Map<string, Tree>();
  private readonly aliases: [name: string, standIn: Tree][] = [];
  private readonly tokens: CST.Token[] = [];
  private pending = 0;

  constructor(private readonly errors: Contents["errors"]) {
    this.lines.addNewLine(0);
  }

  get offset(): number {
    return this.parser.offset;
  }

  lineAt(offset: number): number {
    return this.lines.linePos(offset).line;
  }

  feed(lexeme: string): void {
    for (const token of this.parser.next(lexeme)) this.tokens.push(token);
    if (this.parser.stack.length > MAX_DEPTH) throw refuse("tooDeep", { limit: MAX_DEPTH });
    if (++this.pending % BATCH === 0) for (const token of this.parser.stack) if (isList(token)) this.takeFrom(token);
    if (this.pending > MAX_PENDING || this.tokens.length > MAX_PENDING) throw refuse("tooManyValues");
  }

  finish(): Tree {
    const documents = this.compose([...this.tokens, ...this.parser.end()]);
    const [tree = { line: 1 }, second] = documents.filter(({ blank }) => !blank);
    if (second) this.errors.add(second, refuse("oneDocument").refusal);
    for (const [name, standIn] of this.aliases) {
      const target = this.anchors.get(name);
      if (target) Object.assign(standIn, target);
      else this.errors.add(standIn, refuse("anchor", { name }).refusal);
    }
    return tree;
  }

  private takeFrom(list: List): void {
    // The parser may still move a comment between the last two items.
    const items = list.items.splice(0, list.items.length - 2);
    if (items.length === 0) return;
    this.pending = 0;
    const part = { ...list, items } as List;
    const { offset, indent } = list;
    if (part.type === "flow-collection") {
      part.items = part.items.map(asValue);
      part.end = [{ type: "flow-seq-end", source: "]", offset, indent }];
      const start = list.items[0]?.start ?? [];
      const comma = start.findIndex(({ type }) => type === "comma");
      if (comma >= 0) start.splice(comma, 1);
      else this.errors.add({ line: this.lineAt(this.offset) }, refuse("syntax", { problem: "Missing ," }).refusal);
    }
    const taken = this.taken.get(list) ?? [];
    for (const item of this.compose([{ type: "document", offset, start: [], value: part }])[0]?.items ?? []) {
      taken.push(item);
    }
    this.taken.set(list, taken);
  }

  private compose(tokens: CST.Token[]): Tree[] {
    const composer = new Composer({ schema: "failsafe", uniqueKeys: false, keepSourceTokens: true });
    return [...composer.compose(tokens, true)].map(({ contents, errors }: Document) => {
      for (const { pos, message } of errors) {
        this.errors.add({ line: this.lineAt(pos[0]) }, refuse("syntax", { problem: message }).refusal);
      }
      return this.treeOf(contents, 1);
    });
  }

  private treeOf(node: unknown, near: number): Tree {
    if (!isAlias(node) && !isScalar(node) && !isSeq(node) && !isMap(node)) return { line: near, text: "", blank: true };
    const line = node.range ? this.lineAt(node.range[0]) : near;
    let tree: Tree = { line };
    if (isAlias(node)) {
      this.aliases.push([node.source, tree]);
    } else if (isScalar(node)) {
      const text = (node.source ?? "").slice(0, LONGEST_VALUE);
      tree = node.type === "PLAIN" && /^(?:|~|null)$/i.test(text) ? { line, text, blank: true } : { line, text };
    } else if (isSeq(node)) {
      const taken = (node.srcToken && this.taken.get(node.srcToken)) ?? [];
      tree = { line, items: taken.concat(node.items.map((item) => this.treeOf(item, line))) };
    } else {
      tree = { line, pairs: node.items.map(({ key, value }) => [this.treeOf(key, line), this.treeOf(value, line)]) };
    }
    if (node.anchor && this.anchors.has(node.anchor))
      this.errors.add(tree, refuse("anchor", { name: node.anchor }).refusal);
    if (node.anchor) this.anchors.set(node.anchor, tree);
    return tree;
  }
}

/** The file's one document, or undefined if it is not well formed. Unusual JSON is read as the YAML that it is. */
export async function readTree(text: string, { errors }: Contents, options: ReadOptions): Promise<Tree | undefined> {
  const json = await readJsonTree(text, (at) => options.onProgress?.(at, text.length));
  if (json) return json;
  const reader = new TreeReader(errors);
  const lexemes = new Lexer().lex(text);
  function* batches(): Generator<string[]> {
    let batch: string[] = [];
    for (const lexeme of lexemes) {
      if (batch.push(lexeme) < BATCH) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }
  const tree = await attemptAsync(async () => {
    await inSlices(batches(), (batch) => {
      for (const lexeme of batch) reader.feed(lexeme);
      options.onProgress?.(reader.offset, text.length);
    });
    return reader.finish();
  });
  if (!tree.ok) errors.add({ line: reader.lineAt(reader.offset) }, tree.refusal);
  return tree.ok && errors.count === 0 ? tree.value : undefined;
}
