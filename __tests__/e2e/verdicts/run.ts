import {runCli} from '../../support/run-cli.js';
import {installNamed} from '../../support/run-suite.js';
import {tempDir} from '../../support/temp-dir.js';
import {startScriptedModel, type ScriptedModel} from '../../support/agents/scripted-model.js';
import type {Row} from './row.js';
import {packs, type Pack} from './table.js';

const STATUSES = {passes: 'passed', fails: 'failed', errs: 'errored'};

const checksOf = (row: Row) =>
  Object.entries(STATUSES).flatMap(([field, status]) =>
    (row[field] ?? []).map((assertion) => ({assertion, status})),
  );

const rowsOn = (pack: Pack, id: string) => pack.rows.filter((row) => row.steps ?? row.native[id]);

/** Declares a test for each row of the table that applies to a harness. One run serves them all. */
export function describeVerdicts(id: string, {portableOnly = false} = {}) {
  const chosen = (model) => packs(model).filter((pack) => pack.portable || !portableOnly);

  function filesOf(pack: Pack, model: ScriptedModel) {
    const rows = rowsOn(pack, id);
    const steps = rows.flatMap((row) => row.steps ?? row.native[id]);
    const scenario = {
      name: pack.name,
      prompt: `${pack.prompt?.[id] ?? 'Go.'} ${model.script(steps)}`,
      harnesses: [{id, permissionMode: pack.mode ?? 'dangerous'}],
      ...(pack.files && {fixtures: './start'}),
      ...pack.scenario,
      assertions: rows.flatMap((row) =>
        checksOf(row).map(({assertion}) => ({...assertion, label: row.did})),
      ),
    };
    return [
      [`${pack.name}/verdicts.dyno.yaml`, JSON.stringify({scenarios: [scenario]}, null, 1)],
      ...Object.entries(pack.files ?? {}).map(([name, text]) => [
        `${pack.name}/start/${name}`,
        text,
      ]),
    ];
  }

  describe(id, () => {
    let jobs;
    beforeAll(async () => {
      const model = await startScriptedModel();
      const files = Object.fromEntries(chosen(model).flatMap((pack) => filesOf(pack, model)));
      const versions = Object.entries(await installNamed([id])).map((pair) => pair.join('@'));
      const args = ['run', '--concurrency', '3', '--harness-versions', versions.join()];
      const run = await runCli(args, {cwd: tempDir(files), model}).finally(() => model.close());
      expect(run.report().problems.filter(({level}) => level === 'error')).toEqual([]);
      jobs = run.report().jobs;
    }, 300_000);

    // Naming the tests needs no server, and one started here would outlive a filtered run.
    for (const pack of chosen({url: '', script: () => ''})) {
      test.each(rowsOn(pack, id))('the agent $did', (row) => {
        const job = jobs.find(({scenario}) => scenario.name === pack.name);
        const results = job.assertions.filter(({label}) => label === row.did);
        if (pack.errorsWith) {
          expect([job.status, job.reason]).toEqual([
            'errored',
            expect.stringMatching(pack.errorsWith),
          ]);
          expect(results).toHaveLength(checksOf(row).length);
          expect(results.filter(({status}) => status === 'passed')).toEqual([]);
          return;
        }
        expect(job.cause && job.reason).toBeUndefined();
        // With the message beside it, a wrong status explains itself.
        expect(results.map(({status, message}) => [status, message])).toEqual(
          checksOf(row).map(({status}, index) => [status, results[index]?.message]),
        );
        const said = [...results.flatMap(({message, note}) => [message, note]), job.warnings];
        if (row.says) expect(said.join('\n')).toMatch(row.says);
        if (pack.isFullyTraced) expect(said.join('\n')).not.toContain('Not fully traced');
      });
    }
  });
}
