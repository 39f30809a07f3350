import {existsSync, statSync} from 'node:fs';
import {readFile} from 'node:fs/promises';
import path from 'node:path';
import {glob} from 'tinyglobby';
import type {Case} from '../core/job.js';
import {messageOf, type Location, type Problem} from '../core/problem.js';
import type {Step} from '../core/scenario/scenario.js';
import {cliOf, findSkillFaults} from '../harness/arrival/skill-faults.js';
import {stagedSkillFiles} from '../harness/arrival/expected-skills.js';
import {listSkillFiles} from '../harness/launch/skills.js';
import {findPluginFaults} from '../harness/plugins/faults.js';
import {listPluginFiles} from '../harness/plugins/install.js';
import {CLAUDE_MANIFEST, CODEX_MANIFEST, readPlugin} from '../harness/plugins/manifest.js';
import {groupBy, uniqueBy} from '../lib/group.js';
import {portablePath} from '../lib/paths.js';
import {listSourceTree} from '../lib/files/source-tree.js';
import {findCassetteFaults} from '../run/job/cassette.js';
import {skillsFor} from '../run/fingerprint/fingerprint.js';

/** The mistakes in the skills, plugins, fixtures and cassettes of one suite's cases, which a run finds only job by job. */
export async function checkInputs(cases: Case[], repositoryRoot: string): Promise<Problem[]> {
  const problems = [
    ...(await checkSkillFiles(cases, repositoryRoot)),
    ...(await checkPlugins(cases, repositoryRoot)),
    ...(await checkFixtureLinks(cases, repositoryRoot)),
    ...(await findCassetteFaults(cases, repositoryRoot)),
  ];
  const uses = cases.flatMap((each) => skillsFor(each).map((skill) => ({skill, ...each})));
  for (const {skill, scenario} of uniqueBy(uses, ({skill}) => skill.dir)) {
    // A skill that is not there yet may be built before the suite runs.
    if (!existsSync(skill.dir)) continue;
    await listSkillFiles(skill).catch((error: unknown) =>
      problems.push({level: 'error', message: messageOf(error), location: scenario.location}),
    );
  }
  return problems;
}

async function checkPlugins(cases: Case[], repositoryRoot: string): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const {dir, location} of uniqueBy(listPluginUses(cases), (use) => use.dir)) {
    for (const {file, line, message} of await findPluginFaults(dir)) {
      problems.push({
        level: 'error',
        message,
        location: {file: portablePath(repositoryRoot, file), line},
      });
    }
    await listPluginFiles(dir, repositoryRoot).catch((error: unknown) =>
      problems.push({level: 'error', message: messageOf(error), location}),
    );
  }
  return problems;
}

function listPluginUses(cases: Case[]): {dir: string; cli: string; location?: Location}[] {
  return cases.flatMap(({scenario: {plugins = [], location}, harness}) =>
    plugins.map((dir) => ({dir, cli: cliOf(harness.id), location})),
  );
}

async function checkFixtureLinks(cases: Case[], repositoryRoot: string): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const {from, location} of listFixtures(cases)) {
    try {
      const entries = listSourceTree(from, {repositoryRoot});
      while (!(await entries.next()).done);
    } catch (error) {
      const message = `The fixture cannot be copied: ${messageOf(error)}`;
      problems.push({level: 'error', message, location});
    }
  }
  return problems;
}

function listFixtures(cases: Case[]): Extract<Step, {kind: 'fixture'}>[] {
  const steps = cases.flatMap(({scenario}) => scenario.setup);
  const fixtures = steps.filter((step) => step.kind === 'fixture');
  return uniqueBy(fixtures, ({from}) => from).filter(({from}) =>
    statSync(from, {throwIfNoEntry: false})?.isDirectory(),
  );
}

/** A fault is an error if the config gives the skill to a harness that would drop it. */
async function checkSkillFiles(cases: Case[], repositoryRoot: string): Promise<Problem[]> {
  const uses: {file: string; cli?: string}[] = cases.flatMap((each) =>
    [
      ...skillsFor(each).map(({dir}) => path.join(dir, 'SKILL.md')),
      ...stagedSkillFiles(each.scenario).map(({from}) => from),
    ].map((file) => ({file, cli: cliOf(each.harness.id)})),
  );
  for (const [dir, users] of groupBy(listPluginUses(cases), (use) => use.dir)) {
    for (const cwd of (await readPlugin(dir, [CLAUDE_MANIFEST, CODEX_MANIFEST])).skillDirs) {
      const files = await glob('{*/,}SKILL.md', {cwd, absolute: true});
      uses.push(...files.sort().flatMap((file) => users.map(({cli}) => ({file, cli}))));
    }
  }
  for (const {from: cwd} of listFixtures(cases)) {
    const files = await glob('{*/,}skills/*/SKILL.md', {cwd, absolute: true, dot: true});
    uses.push(...files.sort().map((file) => ({file})));
  }
  const problems: Problem[] = [];
  for (const [file, users] of groupBy(uses, (use) => use.file)) {
    if (!existsSync(file)) continue;
    for (const {line, message, droppedBy} of findSkillFaults(await readFile(file, 'utf8'))) {
      problems.push({
        level: users.some(({cli}) => cli && droppedBy.includes(cli)) ? 'error' : 'warning',
        message: `${message} As it is, the skill or its description is lost on ${droppedBy.join(', ')}.`,
        location: {file: portablePath(repositoryRoot, file), line},
      });
    }
  }
  return problems;
}
