import type {DetailData} from '../report/html/detail-data.js';
import type {JobSource, RunData} from '../report/html/run-data.js';
import {h, hWith, replaceChildren} from '../report/html/views/dom.js';
import {mountFrame} from '../report/html/views/frame.js';
import {currentRoute} from '../report/html/views/route.js';
import {createRunView, type RunView} from '../report/html/views/run-view.js';
import {runListPage} from './run-list.js';
import type {RunListing} from './runs.js';

const POLL_MS = 1000;

/** What is on the page: the list, or one run. Replaced when the reader moves to another. */
type Screen = {run?: string; version?: string; view?: RunView};

const main = mountFrame('All runs');
const offline = hWith(
  'p.card.offline',
  {role: 'status', hidden: true},
  'The server is not answering.',
);
document.body.append(offline);
let screen: Screen = {run: currentRoute().run};

function api(run: string, part: string, query: Record<string, string>): Promise<Response> {
  return fetch(
    `/api/runs/${encodeURIComponent(run)}${part}?${new URLSearchParams(query).toString()}`,
  );
}

function serverSource(run: string): JobSource {
  const get = async (
    part: string,
    query: Record<string, string>,
  ): Promise<Response | undefined> => {
    const response = await api(run, part, query).catch(() => undefined);
    return response?.ok ? response : undefined;
  };
  return {
    detail: async ({id}) =>
      ((await (await get('/story', {job: id}))?.json()) as DetailData | null) ?? undefined,
    file: async ({id}, {path}) => {
      const response = await get('/artifact', {job: id, path});
      return response && new Uint8Array(await response.arrayBuffer());
    },
  };
}

async function refreshList(target: Screen): Promise<void> {
  const json = await (await fetch('/api/runs')).text();
  if (target !== screen || json === target.version) return;
  target.version = json;
  const focusId = document.activeElement?.id;
  document.title = 'dynobox';
  replaceChildren(main, runListPage(JSON.parse(json) as RunListing[]));
  if (focusId) document.getElementById(focusId)?.focus({preventScroll: true});
}

async function refreshRun(target: Screen, run: string): Promise<void> {
  const response = await api(run, '', {since: target.version ?? ''});
  const fresh =
    response.status === 200 && ((await response.json()) as {version: string; data: RunData});
  if (target !== screen) return;
  if (!fresh) {
    if (!target.view) replaceChildren(main, h('p.card.empty', 'This run is no longer there.'));
    return;
  }
  target.version = fresh.version;
  if (target.view) return target.view.update(fresh.data);
  target.view = createRunView(main, fresh.data, serverSource(run));
  target.view.show();
}

async function refresh(): Promise<void> {
  try {
    await (screen.run === undefined ? refreshList(screen) : refreshRun(screen, screen.run));
    offline.hidden = true;
  } catch {
    offline.hidden = false;
  }
}

// A finished run is watched too, because the next run may write to the same directory.
async function poll(): Promise<void> {
  if (!document.hidden || screen.version === undefined) await refresh();
  setTimeout(() => void poll(), POLL_MS);
}

addEventListener('hashchange', () => {
  const {run} = currentRoute();
  if (run === screen.run) return screen.view?.show();
  screen = {run};
  scrollTo(0, 0);
  void refresh();
});
void poll();
