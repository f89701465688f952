/** Each text node that a translator took out, with what it put there. */
const standIns = new WeakMap<Node, Element>();
const taken = new WeakSet<Node>();

/** Puts a text node back, so that React finds it where it left it. The translator then does it afresh. */
function restore(text: Node): void {
  const standIn = standIns.get(text);
  standIns.delete(text);
  if (!text.parentNode) standIn?.replaceWith(text);
}

function notice({ removedNodes, addedNodes, previousSibling, nextSibling }: MutationRecord): void {
  for (const text of removedNodes) {
    if (!(text instanceof Text) || text.parentNode) continue;
    const standIn = [...addedNodes, previousSibling, nextSibling].find(
      (node): node is Element => node?.nodeName === "FONT" && !taken.has(node),
    );
    if (!standIn) continue;
    taken.add(standIn);
    standIns.set(text, standIn);
    Object.defineProperty(text, "nodeValue", {
      configurable: true,
      get: () => text.data,
      set: (value: string) => {
        text.data = value;
        restore(text);
      },
    });
  }
}

/**
 * A browser's translator swaps each text node for a `<font>`. React still holds the old nodes: it would throw on
 * removing one or inserting before one, and would write new text where nobody sees it.
 */
export function surviveTranslation(): void {
  new MutationObserver((records) => records.forEach(notice)).observe(document, { childList: true, subtree: true });
  const removeChild = Reflect.get(Node.prototype, "removeChild");
  const insertBefore = Reflect.get(Node.prototype, "insertBefore");
  Node.prototype.removeChild = function <T extends Node>(this: Node, child: T): T {
    restore(child);
    if (child.parentNode === this || !(child instanceof Text)) removeChild.call(this, child);
    return child;
  };
  Node.prototype.insertBefore = function <T extends Node>(this: Node, node: T, before: Node | null): T {
    if (before) restore(before);
    restore(node);
    insertBefore.call(this, node, before instanceof Text && before.parentNode !== this ? null : before);
    return node;
  };
}
