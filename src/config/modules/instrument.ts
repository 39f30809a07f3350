import type {Location} from '../../core/problem.js';

/** The name under which instrumented code reaches its `Probe`. */
export const PROBE = '__dynobox';

export type Probe = {note(value: unknown, site: number): unknown; tick(): void};

/** A literal or a call in a module's source. */
export type Site = {
  location: Location;
  /** A literal's members, in order. `key` is absent for items and for computed keys. */
  members?: {key?: string; isSpread: boolean; location: Location}[];
};

// The little of Babel's API that the plugin uses. jiti bundles Babel without its types.
type Node = {
  type: string;
  loc?: {start: {line: number; column: number}};
  name?: string;
  value?: unknown;
  computed?: boolean;
  key?: Node;
  callee?: Node;
  body?: Node;
  properties?: Node[];
  elements?: (Node | null)[];
};
type Template = (code: string) => (parts: Record<string, unknown>) => Node;
type Babel = {
  types: {VISITOR_KEYS: Record<string, string[]>; numericLiteral(value: number): Node};
  template: Record<'expression' | 'statement', Template>;
};
type State = {opts: {file: string; sites: Site[]}};

const LOOP = /^(While|DoWhile|For|ForOf)Statement$/;
/** A value in these positions is never stored, so wrapping it would only obscure errors. */
const CONSUMED = /^(ExpressionStatement|Decorator)\.|\.(object|callee|tag|test)$/;

/**
 * A Babel plugin that passes the value of each literal and call to `Probe.note`, and calls
 * `Probe.tick` in each loop. It adds to the `sites` that it is given as an option.
 */
export function instrument({types: t, template}: Babel): object {
  // A function's text may be run elsewhere, as in `node -e "(${fn})()"`, where there is no probe.
  const probe = (method: keyof Probe): string =>
    `(typeof ${PROBE} === "object" ? ${PROBE}.${method} : value => value)`;
  const noted = template.expression(`${probe('note')}(%%node%%, %%index%%)`);
  const ticking = template.statement(`{ ${probe('tick')}(); %%body%% }`);

  const rewrite = (node: Node, position: string, state: State): Node => {
    const site = CONSUMED.test(position) ? undefined : describeSite(node, state.opts.file);
    const children = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
    for (const key of t.VISITOR_KEYS[node.type] ?? []) {
      const child = children[key];
      const visit = (each: Node): Node => rewrite(each, `${node.type}.${key}`, state);
      if (Array.isArray(child)) children[key] = child.map((each) => each && visit(each));
      else if (child) children[key] = visit(child);
    }
    if (LOOP.test(node.type)) node.body = ticking({body: node.body});
    if (!site) return node;
    return noted({node, index: t.numericLiteral(state.opts.sites.push(site) - 1)});
  };

  // `pre` runs before other plugins move nodes. A plain walk is far quicker than Babel's traversal.
  return {
    pre(this: State, file: {ast: {program: Node}}): void {
      rewrite(file.ast.program, '', this);
    },
  };
}

function describeSite(node: Node, file: string): Site | undefined {
  const isLiteral = node.type === 'ObjectExpression' || node.type === 'ArrayExpression';
  const isCall =
    node.type === 'CallExpression' && !/^(Super|Import)$/.test(node.callee?.type ?? '');
  if (!isLiteral && !isCall) return undefined;
  const at = ({loc}: Node): Location => ({
    file,
    line: loc?.start.line ?? 1,
    column: (loc?.start.column ?? 0) + 1,
  });
  const members = (node.properties ?? node.elements)?.map((member) => ({
    key:
      member?.key && !member.computed ? (member.key.name ?? String(member.key.value)) : undefined,
    isSpread: member?.type === 'SpreadElement',
    location: at(member ?? node),
  }));
  return {location: at(node), members};
}
