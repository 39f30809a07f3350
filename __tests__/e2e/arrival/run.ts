import {mkdirSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {loadHarness} from '../../../src/harness/registry.js';
import {startScriptedModel, type Step} from '../../support/agents/scripted-model.js';
import {runCli} from '../../support/run-cli.js';
import {tempDir} from '../../support/temp-dir.js';
import {testTool} from '../../support/tools.js';

export const ALL = ['claude-code', 'codex', 'gemini', 'opencode', 'pi'];

/** One job in a directory of its own, and how it must end. */
export type Row = {
  name: string;
  on: string[];
  files?: Record<string, string>;
  links?: Record<string, string>;
  harness?: object;
  scenario?: object;
  prompt?: string;
  steps?: Step[];
  /** The job is errored for this reason. */
  errs?: RegExp;
  /** The job is failed for this reason. */
  fails?: RegExp;
  /** The job has this warning. Without it, it has none. */
  warns?: RegExp;
  /** Assertions that must pass, and ones that must fail. */
  holds?: object[];
  breaks?: object[];
  /** `sent` is everything that the model was sent for this job. */
  check?(job, sent: string): void;
};

export function writeLinks(dir: string, links: Record<string, string>) {
  for (const [name, target] of Object.entries(links)) {
    mkdirSync(path.dirname(path.join(dir, name)), {recursive: true});
    symlinkSync(target, path.join(dir, name));
  }
}

/** Declares a test for each row on each of its harnesses. One run of the bundle serves a harness. */
export function describeRows(rowsFor: (id: string) => Row[]) {
  describe.each(ALL)('%s', (id) => {
    const rows = rowsFor(id).filter(({on}) => on.includes(id));
    if (rows.length === 0) return;
    let jobs, sent: string[];
    const markers: string[] = [];

    beforeAll(async () => {
      await testTool((await loadHarness(id)).tool);
      const model = await startScriptedModel();
      const inRow = (index: number, entries = {}) =>
        Object.entries(entries).map(([name, value]) => [`${index}/${name}`, value]);
      const files = rows.flatMap((row, index) => {
        markers[index] = model.script(row.steps ?? [{say: 'Done.'}]);
        const scenario = {
          name: row.name,
          prompt: `${row.prompt ?? 'Go.'} ${markers[index]}`,
          harnesses: [{id, permissionMode: 'unattended', ...row.harness}],
          assertions: [...(row.holds ?? []), ...(row.breaks ?? [])],
          ...row.scenario,
        };
        return inRow(index, {...row.files, 'a.dyno.yaml': JSON.stringify({scenarios: [scenario]})});
      });
      const cwd = tempDir(Object.fromEntries(files));
      writeLinks(cwd, Object.fromEntries(rows.flatMap(({links}, index) => inRow(index, links))));
      const args = ['run', ...rows.map((_, index) => `${index}/a.dyno.yaml`), '--concurrency', '3'];
      const report = (await runCli(args, {cwd, model}).finally(() => model.close())).report();
      expect(report.problems).toEqual([]);
      jobs = report.jobs;
      sent = model.requests.map(({body}) => JSON.stringify(body));
    });

    test.each(rows)('$name', (row) => {
      const job = jobs.find(({scenario}) => scenario.name === row.name);
      const {errs, fails, warns, holds = [], breaks = []} = row;
      const reason = errs ?? fails;
      expect({status: job.status, reason: job.reason}).toEqual({
        status: errs ? 'errored' : fails || breaks.length > 0 ? 'failed' : 'passed',
        reason: reason && expect.stringMatching(reason),
      });
      if (!reason) {
        expect(job.warnings).toEqual(
          warns && expect.arrayContaining([expect.stringMatching(warns)]),
        );
        expect(job.assertions.map(({label, status}) => [label, status])).toEqual(
          job.assertions.map(({label}, index) => [
            label,
            index < holds.length ? 'passed' : 'failed',
          ]),
        );
      }
      const marker = markers[rows.indexOf(row)];
      row.check?.(job, sent.filter((body) => body.includes(marker)).join('\n'));
    });
  });
}
