import {groupBy} from '../../../lib/group.js';
import type {RunData} from '../run-data.js';
import {type Child, h, hWith, svg} from './dom.js';
import {caseHref, icon, section} from './parts.js';

const NODE = {width: 216, height: 62};
const GAP = {x: 56, y: 14};

type Point = {x: number; y: number};

/** Scenarios that need others, left to right in the order that they run. */
export function graphSection(data: RunData): Child {
  const needs = rowNeeds(data);
  if (needs.size === 0) return undefined;
  const depths = computeDepths(needs);
  const positions = new Map<number, Point>();
  for (const [depth, rows] of groupBy(depths.keys(), (row) => depths.get(row) ?? 0)) {
    rows.forEach((row, at) =>
      positions.set(row, {x: depth * (NODE.width + GAP.x), y: at * (NODE.height + GAP.y)}),
    );
  }
  const edges = [...needs].flatMap(([row, needed]) =>
    [...needed].map((prerequisite) => {
      const [from, to] = [positions.get(prerequisite), positions.get(row)];
      if (!from || !to) return undefined;
      const [x1, y1] = [from.x + NODE.width, from.y + NODE.height / 2];
      const [x2, y2] = [to.x - 2, to.y + NODE.height / 2];
      const bend = x2 - GAP.x / 2;
      return svg('path', {
        d: `M${x1} ${y1}H${x2 - GAP.x + 2}C${bend} ${y1} ${bend} ${y2} ${x2} ${y2}m-5-4 5 4-5 4`,
      });
    }),
  );
  const width = Math.max(...[...positions.values()].map(({x}) => x)) + NODE.width;
  const height = Math.max(...[...positions.values()].map(({y}) => y)) + NODE.height;
  const nodes = [...positions].map(([row, position]) => nodeView(data, row, position));
  const canvas = hWith(
    'div.graph',
    {style: `width:${width}px;height:${height}px`},
    svg('svg', {width, height, 'aria-hidden': 'true'}, edges),
    nodes,
  );
  return section('Dependencies', h('div.card.scroll.padded', canvas));
}

function nodeView({rows, cases}: RunData, row: number, {x, y}: Point): HTMLElement {
  const rowCases = (rows[row]?.cases ?? []).flatMap((index) => cases[index ?? -1] ?? []);
  const [worst] = rowCases.toSorted((a, b) => a.rank - b.rank);
  const links = rowCases.map((testCase) =>
    hWith(
      'a',
      {href: caseHref(testCase), title: testCase.harness},
      icon(testCase.cell.tone),
      rowCases.length < 3 && testCase.cell.text,
    ),
  );
  const style = `left:${x}px;top:${y}px;width:${NODE.width}px;height:${NODE.height}px`;
  const name = rows[row]?.name;
  return hWith(
    'div.node',
    {style, 'data-tone': worst?.cell.tone},
    hWith('strong', {title: name}, name),
    h('div', links),
  );
}

function rowNeeds({cases}: RunData): Map<number, Set<number>> {
  const needs = new Map<number, Set<number>>();
  for (const {row, needs: needed} of cases) {
    for (const index of needed)
      needs.set(row, (needs.get(row) ?? new Set<number>()).add(cases[index]?.row ?? row));
  }
  return needs;
}

function computeDepths(needs: Map<number, Set<number>>): Map<number, number> {
  const depths = new Map<number, number>();
  const visit = (row: number): number => {
    if (!depths.has(row)) {
      // Set before recursing, so that a cycle in a damaged report cannot recurse forever.
      depths.set(row, 0);
      depths.set(row, Math.max(-1, ...[...(needs.get(row) ?? [])].map(visit)) + 1);
    }
    return depths.get(row) ?? 0;
  };
  for (const row of needs.keys()) visit(row);
  return depths;
}
