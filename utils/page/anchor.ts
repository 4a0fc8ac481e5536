/** A place on a host page. */
export interface Anchor {
  element: Element;
  position: InsertPosition;
}

/** The first place that the page has, out of a chain that starts with the newest markup. */
export function firstAnchor(
  chain: readonly (readonly [selector: string, position: InsertPosition])[],
): Anchor | null {
  for (const [selector, position] of chain) {
    const element = document.querySelector(selector);
    if (element) return { element, position };
  }
  return null;
}

/** Whether the node stands in that place, allowing for what the page or other extensions put beside it. */
export function isAt(node: Element, { element, position }: Anchor): boolean {
  const isInside = position === 'afterbegin' || position === 'beforeend';
  return node.parentElement === (isInside ? element : element.parentElement);
}
