import { matches } from "../model/catalog";
import type { Destination, Query } from "./operation";
import { isPattern, nodesOf, parentOf, parsePath, quoteNode, unquoteNode, type Path } from "../model/path";
import { EXAMINED, type Sieve } from "./reading";
import type { VisibleCatalog } from "./visible-catalog";

const LEVEL = /\$\{(\d+)\}/g;

const hasPlaceholder = (text: string): boolean => /::|\$\{/.test(text);

/** The series that a destination names for one source: `::` stands for the source's own nodes, `${2}` for its third. */
export function targetOf(device: string, measurement: string, source: Path): Path {
  const from = nodesOf(source);
  const fill = (node: string): string => {
    if (!node.includes("${")) return node;
    return quoteNode(unquoteNode(node).replace(LEVEL, (_, level: string) => unquoteNode(from[Number(level)] ?? level)));
  };
  const nodes = nodesOf(device as Path).flatMap((node, i) => (node === "::" ? from.slice(i, -1) : fill(node)));
  return parsePath([...nodes, measurement === "::" ? from.at(-1) : fill(measurement)].join("."));
}

/** One column of the result. */
interface Output {
  /** The series that it is made from; the first, if there are several. */
  readonly source: Path;
  /** The same for the same column of another device. */
  readonly label: string;
}

/** An expression gives one output for each combination of its operands' series. */
function outputsOf({ columns, byDevice }: Query, seriesOf: (pattern: Path) => readonly Path[]): Output[] {
  const outputs: Output[] = [];
  const countOf = (patterns: readonly Path[]): number => patterns.reduce((sum, each) => sum + seriesOf(each).length, 0);
  for (const [index, column] of columns.entries()) {
    const [first = [], ...others] = column.operands;
    const product = others.reduce((count, patterns) => Math.min(count * countOf(patterns), EXAMINED), 1);
    if (product === 0 || outputs.length >= EXAMINED) continue;
    for (const source of first.flatMap(seriesOf)) {
      const output = { source, label: `${index} ${nodesOf(source).at(-1)}` };
      const copies = Math.min(product, byDevice ? 1 : EXAMINED - outputs.length);
      for (let i = 0; i < copies; i++) outputs.push(output);
    }
  }
  return outputs;
}

type Slot = readonly [device: string, measurement: string];

/** Where each output goes, or undefined if the destinations do not fit the outputs in number. */
function slotsByTime(into: readonly Destination[], outputs: readonly Output[]): Slot[] | undefined {
  const slots = into.flatMap(({ device, measurements }) => measurements.map((each): Slot => [device, each]));
  const [first] = slots;
  if (first && slots.length === 1 && hasPlaceholder(first[1])) return outputs.map(() => first);
  return slots.length === outputs.length ? slots : undefined;
}

function slotsByDevice(into: readonly Destination[], outputs: readonly Output[]): Slot[] | undefined {
  const placesOf = <T>(items: T[]): Map<T, number> => new Map([...new Set(items)].map((item, i) => [item, i]));
  const devices = placesOf(outputs.map(({ source }) => parentOf(source)).sort());
  const labels = placesOf(outputs.map(({ label }) => label));
  const isShared = into.length === 1 && into.some(({ device }) => hasPlaceholder(device));
  const takesAll = (measurements: readonly string[]): boolean => measurements.some(hasPlaceholder);
  if (!isShared && into.length !== devices.size) return undefined;
  if (into.some(({ measurements }) => measurements.length !== (takesAll(measurements) ? 1 : labels.size))) {
    return undefined;
  }
  return outputs.map(({ source, label }) => {
    const { device = "", measurements = [] } = into[isShared ? 0 : (devices.get(parentOf(source)) ?? 0)] ?? {};
    return [device, measurements[labels.get(label) ?? 0] ?? measurements[0] ?? ""];
  });
}

/** The series that a SELECT INTO writes: the targets of those sources that the user may read. */
export function targetsOf(query: Query, sieve: Sieve, catalog: VisibleCatalog): Path[] {
  const slotsFor = (outputs: Output[]) => (query.byDevice ? slotsByDevice : slotsByTime)(query.into, outputs);
  const remaining = outputsOf(query, (pattern) => sieve.readable(pattern));
  const [first] = remaining;
  if (!first) return [];
  const slots = slotsFor(remaining);
  if (slots) return slots.map((slot, i) => targetOf(...slot, (remaining[i] ?? first).source));

  // The destinations may have been written for all the sources, the hidden ones too.
  catalog.caveats.add("intoMismatch");
  const hidden = [...sieve.hidden];
  const hiddenIn = (pattern: Path): Path[] =>
    sieve.hidden.has(pattern) ? [pattern] : isPattern(pattern) ? hidden.filter((path) => matches(pattern, path)) : [];
  const patterns = [...new Set(query.columns.flatMap(({ operands }) => operands.flat()))];
  const sources = new Map(patterns.map((each) => [each, [...sieve.readable(each), ...hiddenIn(each)].sort()]));
  const all = outputsOf(query, (pattern) => sources.get(pattern) ?? []);
  const kept = new Set(remaining.map(({ source, label }) => `${label} ${source}`));
  const meant = slotsFor(all)?.flatMap((slot, i) => {
    const { source, label } = all[i] ?? first;
    return kept.has(`${label} ${source}`) ? targetOf(...slot, source) : [];
  });
  return (
    meant ??
    query.into.flatMap(({ device, measurements }) => measurements.map((m) => targetOf(device, m, first.source)))
  );
}
