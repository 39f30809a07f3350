export type Child = Node | string | false | null | undefined | 0 | Child[];
type Attributes = Record<string, string | number | boolean | undefined | ((event: Event) => void)>;

/** `h('p.muted', 'text')`. Strings only ever become text nodes. */
export function h(selector: string, ...children: Child[]): HTMLElement {
  return hWith(selector, {}, children);
}

/** Apart from `h`, so that an object in a damaged report is never taken for attributes. */
export function hWith(selector: string, attributes: Attributes, ...children: Child[]): HTMLElement {
  const [tag = 'div', ...classes] = selector.split('.');
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(' ');
  return fill(element, attributes, children);
}

/** One `selector` element around each item. */
export function hEach(selector: string, items: Child[]): HTMLElement[] {
  return items.map((item) => h(selector, item));
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function replaceChildren(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

function fill<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.replace(/^on/, ''), value);
    else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  append(element, children);
  return element;
}

function append(parent: Element, children: Child[]): void {
  for (const child of children) {
    if (Array.isArray(child)) append(parent, child);
    else if (child) parent.append(child);
  }
}
