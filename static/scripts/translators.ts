// Keeps a translated page true.
//
// A browser's translator swaps text nodes for `<font>` elements. Yew would go on writing to the nodes that it made,
// which no longer show. So each is put back, empty, beside its translation. When Yew next changes anything in that
// element, the translation goes and the text returns, for the translator to see afresh.

/** For each translated element, our text nodes in it and what they said. */
const emptied = new WeakMap<Node, Map<Text, string>>();

const isTranslation = (node: Node): boolean => node.nodeName === "FONT";

/** Undoes the translator's removals, last first, so that each node finds its neighbour in place. */
function putBack(parent: Node, changes: MutationRecord[]): void {
  const texts = emptied.get(parent) ?? new Map<Text, string>();
  emptied.set(parent, texts);
  for (const { removedNodes, nextSibling } of changes.toReversed()) {
    for (const node of removedNodes) {
      if (!(node instanceof Text) || node.parentNode) continue;
      parent.insertBefore(node, nextSibling?.parentNode === parent ? nextSibling : null);
      if (!texts.has(node)) texts.set(node, node.data);
      node.data = "";
    }
  }
}

function untranslate(parent: Node, texts: Map<Text, string>, changes: MutationRecord[]): void {
  const rewritten = new Set(changes.map(({ target }) => target));
  // Going back to the original language, the translator brings copies of our text.
  const isReverting = changes.some(({ removedNodes }) => [...removedNodes].some(isTranslation));
  const copies = new Set(isReverting ? changes.flatMap(({ addedNodes }) => [...addedNodes]) : []);
  for (const node of [...parent.childNodes]) {
    if (isTranslation(node) || (node instanceof Text && copies.has(node) && !texts.has(node))) node.remove();
  }
  for (const [node, text] of texts) if (!rewritten.has(node)) node.data = text;
  emptied.delete(parent);
}

export function followTranslators(root: Element): void {
  const observer = new MutationObserver((records) => {
    const byParent = new Map<Node, MutationRecord[]>();
    for (const record of records) {
      const parent = record.type === "childList" ? record.target : record.target.parentNode;
      if (parent) (byParent.get(parent) ?? byParent.set(parent, []).get(parent))?.push(record);
    }
    for (const [parent, changes] of byParent) {
      const texts = emptied.get(parent);
      if (changes.some(({ addedNodes }) => [...addedNodes].some(isTranslation))) {
        // The editor looks after its own text.
        if (!(parent instanceof HTMLElement && parent.isContentEditable)) putBack(parent, changes);
      } else if (texts) {
        untranslate(parent, texts, changes);
      }
    }
    // Our own changes are no news.
    observer.takeRecords();
  });
  observer.observe(root, { subtree: true, childList: true, characterData: true });
}
