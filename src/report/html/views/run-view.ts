import type {JobSource, RunData} from '../run-data.js';
import {replaceChildren} from './dom.js';
import {newFilter} from './filters.js';
import {findJob, jobPage} from './job-page.js';
import {overviewPage} from './overview.js';
import {currentRoute} from './route.js';

export type RunView = {
  /** Draws the page that the URL fragment names. */
  show(): void;
  /** Redraws with newer results, keeping the scroll position, the focus and open folds. */
  update(data: RunData): void;
};

export function createRunView(main: HTMLElement, initial: RunData, source: JobSource): RunView {
  const filter = newFilter();
  let data = initial;
  let overviewPosition: ViewPosition | undefined;
  let isOverview = false;

  function draw(): void {
    const {job, beside} = currentRoute();
    const shown = findJob(data, job);
    isOverview = !shown;
    document.title = `${data.run.name}: ${shown?.testCase.name ?? data.verdict.text}`;
    const page = shown
      ? jobPage(data, shown, findJob(data, beside), source)
      : overviewPage(data, filter, source);
    replaceChildren(main, page);
  }

  function show(): void {
    if (isOverview) overviewPosition = readPosition(main);
    draw();
    if (isOverview) return overviewPosition && restorePosition(overviewPosition, main);
    scrollTo(0, 0);
    main.querySelector<HTMLElement>('h1')?.focus({preventScroll: true});
  }

  function update(next: RunData): void {
    const shownCases = (): string => {
      const {job, beside} = currentRoute();
      return JSON.stringify([job, beside].map((id) => findJob(data, id)?.testCase.jobs));
    };
    const before = shownCases();
    data = next;
    if (!isOverview && shownCases() === before) return;
    const position = readPosition(main);
    const unfolded = [...main.querySelectorAll<HTMLElement>('details[id][open]')];
    draw();
    for (const {id} of unfolded) document.getElementById(id)?.setAttribute('open', '');
    restorePosition(position, main);
  }

  return {show, update};
}

type ViewPosition = {top: number; focusId?: string; caret?: number | null};

function readPosition(main: HTMLElement): ViewPosition {
  const focused = main.querySelector(':focus');
  const caret = focused instanceof HTMLInputElement ? focused.selectionStart : undefined;
  return {top: scrollY, focusId: focused?.id, caret};
}

function restorePosition({top, focusId, caret}: ViewPosition, main: HTMLElement): void {
  const focused = focusId ? main.querySelector<HTMLElement>(`#${focusId}`) : null;
  focused?.focus({preventScroll: true});
  if (focused instanceof HTMLInputElement) focused.setSelectionRange(caret ?? null, caret ?? null);
  scrollTo(0, top);
}
