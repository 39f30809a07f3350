import path from 'node:path';
import {discoverConfigs} from '../../config/discover.js';
import {loadSuites} from '../../config/load.js';
import type {Options} from '../../core/options.js';
import {formatLocation, type Problem} from '../../core/problem.js';
import {uniqueBy} from '../../lib/group.js';
import {count} from '../../lib/text.js';
import {checkInputs} from '../../pipeline/check-inputs.js';
import {loadRequest} from '../../pipeline/plan.js';
import {planCases} from '../../plan/matrix.js';
import {terminalSafe, terminalSafeLine} from '../../report/terminal/style.js';
import {shownPath, terminalHost, type Display, type Terminal} from '../terminal.js';

const SCHEMA = 'dynobox.validate.v1';

/** Lists the configs that a run would load, without running any of their code. */
export async function discoverCommand(options: Options, terminal: Terminal): Promise<number> {
  const {files, problems} = await discoverConfigs(loadRequest(options, terminalHost(terminal)));
  for (const file of files)
    terminal.stdout.write(`${terminalSafeLine(shownPath(file, terminal.cwd), 4096)}\n`);
  for (const problem of problems) terminal.stderr.write(`${problemLine(problem)}\n`);
  return problems.some(isError) ? 1 : 0;
}

/** Loads every config, reads its skills and cassettes, and reports each mistake. */
export async function validateCommand(
  options: Options,
  display: Display,
  terminal: Terminal,
): Promise<number> {
  const host = terminalHost(terminal);
  const request = loadRequest(options, host);
  const {suites: compiled, problems: ofConfigs} = await loadSuites(request);
  const ofInputs = new Map<string, Problem[]>();
  for (const suite of compiled) {
    const {cases} = planCases([suite], options, request.harnessIds);
    ofInputs.set(suite.file, await checkInputs(cases, host.repositoryRoot));
  }
  const problems = uniqueBy([...ofConfigs, ...[...ofInputs.values()].flat()], problemLine);
  const suites = compiled.filter(({file}) => !ofInputs.get(file)?.some(isError));
  const loaded = new Set(suites.map(({file}) => file));
  const errors = problems.filter(isError);
  const found = errors.length > 0 ? (await discoverConfigs(request)).files : [];
  const invalid = found
    .map((file) => path.relative(host.repositoryRoot, file))
    .filter((file) => !loaded.has(file));

  if (display.reporter === 'json') {
    const errorsOf = (file: string): string => {
      const own =
        ofInputs.get(file)?.filter(isError) ??
        errors.filter(({location}) => location?.file === file);
      return (own.length > 0 ? own : errors).map(problemLine).join('\n');
    };
    const totals = {
      files: suites.length + invalid.length,
      valid: suites.length,
      invalid: invalid.length,
    };
    const lines = [
      ...suites.map(({file, name, scenarios}) => ({
        type: 'file',
        filePath: file,
        status: 'valid',
        name,
        scenarios: scenarios.length,
      })),
      ...invalid.map((file) => ({
        type: 'file',
        filePath: file,
        status: 'invalid',
        error: {message: errorsOf(file)},
      })),
      {type: 'summary', status: errors.length > 0 ? 'failed' : 'passed', totals},
    ];
    for (const line of lines)
      terminal.stdout.write(`${JSON.stringify({schema: SCHEMA, ...line})}\n`);
  } else {
    for (const {file, scenarios} of suites)
      terminal.stdout.write(
        `✓ ${terminalSafeLine(file)}: ${count(scenarios.length, 'scenario')}\n`,
      );
    for (const file of invalid) terminal.stdout.write(`✗ ${terminalSafeLine(file)}\n`);
  }
  for (const problem of problems) terminal.stderr.write(`${problemLine(problem)}\n`);
  return errors.length > 0 ? 1 : 0;
}

function isError({level}: Problem): boolean {
  return level === 'error';
}

function problemLine({level, message, location}: Problem): string {
  return terminalSafe(`${location ? `${formatLocation(location)}: ` : ''}${level}: ${message}`);
}
