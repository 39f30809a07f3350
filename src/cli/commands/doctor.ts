import {discoverConfigs} from '../../config/discover.js';
import {loadSuites} from '../../config/load.js';
import type {Host} from '../../core/host.js';
import type {Options} from '../../core/options.js';
import {formatLocation} from '../../core/problem.js';
import {listSecrets} from '../../core/provider.js';
import {listAgents, listNamedAgents} from '../../doctor/agents.js';
import type {Agent, Diagnosis} from '../../doctor/check.js';
import {CHECKS} from '../../doctor/checks.js';
import {count} from '../../lib/text.js';
import {loadRequest} from '../../pipeline/plan.js';
import {planCases} from '../../plan/matrix.js';
import {painter, terminalSafeLine} from '../../report/terminal/style.js';
import {terminalHost, usesColor, type Terminal} from '../terminal.js';

const MARKS = {passed: ['green', '✓'], warning: ['yellow', '!'], failed: ['red', '✗']} as const;

/** Prints a line for each check. Returns 1 if a run would fail. */
export async function doctorCommand(options: Options, terminal: Terminal): Promise<number> {
  const host = terminalHost(terminal);
  for (const secret of Object.values(options.upstreams).flatMap(listSecrets))
    host.redactor.add(secret);
  const {agents, ofConfigs} = await findAgents(options, host);
  const checked = await Promise.all(CHECKS.map((check) => check({options, host, agents})));
  const diagnoses = [...ofConfigs, ...checked.flat()];

  const paint = painter(usesColor(terminal.stdout, terminal.env));
  const lines = diagnoses.map(({subject, status, message}) => {
    const [color, mark] = MARKS[status];
    return `${paint(color, mark)} ${terminalSafeLine(host.redactor.text(`${subject}: ${message}`), 2000)}`;
  });
  const failures = diagnoses.filter(({status}) => status === 'failed').length;
  const verdict = failures > 0 ? `${count(failures, 'check')} failed.` : 'No check failed.';
  terminal.stdout.write(`${lines.join('\n')}\n\n${verdict}\n`);
  return failures > 0 ? 1 : 0;
}

async function findAgents(
  options: Options,
  host: Host,
): Promise<{agents: Agent[]; ofConfigs: Diagnosis[]}> {
  const request = loadRequest(options, host);
  // Before `init` there is no config. A path that the user names must hold one.
  if (options.paths.join() === '.' && (await discoverConfigs(request)).files.length === 0) {
    return {agents: await listNamedAgents(options, host.cwd), ofConfigs: []};
  }
  const loaded = await loadSuites(request);
  const {cases, problems} = planCases(loaded.suites, options, request.harnessIds);
  const ofConfigs = [...loaded.problems, ...problems]
    .filter(({level}) => level === 'error')
    .map(({location, message}): Diagnosis => ({
      subject: location ? formatLocation(location) : 'Configs',
      status: 'failed',
      message,
    }));
  return {agents: await listAgents(cases, options), ofConfigs};
}
