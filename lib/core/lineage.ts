import { childOf, nodesOf, ROOT, type Path } from "./path";

/** The nodes on the way down to a path, `root` first and the path itself last. */
export function lineageOf(path: Path): Path[] {
  let node = ROOT;
  const below = nodesOf(path).slice(1);
  return [ROOT, ...below.map((name) => (node = childOf(node, name)))];
}
