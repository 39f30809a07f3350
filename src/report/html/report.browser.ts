import type {DetailData} from './detail-data.js';
import type {RunData} from './run-data.js';
import {mountFrame} from './views/frame.js';
import {createRunView} from './views/run-view.js';

function embedded<T>(id: string): T | undefined {
  const json = document.getElementById(id)?.textContent;
  return json ? (JSON.parse(json) as T) : undefined;
}

const data = embedded<RunData>('run');
if (data) {
  const numbers = new Map(data.cases.flatMap(({jobs}) => jobs).map(({id}, number) => [id, number]));
  const view = createRunView(mountFrame(), data, {
    detail: ({id}) => Promise.resolve(embedded<DetailData>(`story-${numbers.get(id)}`)),
    file: ({id}, {index}) => {
      const base64 = embedded<string>(`file-${numbers.get(id)}-${index}`);
      if (base64 === undefined) return Promise.resolve(undefined);
      return Promise.resolve(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
    },
  });
  addEventListener('hashchange', () => view.show());
  view.show();
}
