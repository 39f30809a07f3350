import path from 'node:path';
import type {SkillSubject, Subjects} from '../../config/format.js';
import {clip, safeName} from '../../lib/text.js';
import {CASSETTE_HEADING, yamlHeading} from './starter.js';

const MAX_DESCRIPTION_LENGTH = 600;
const SCRIPTED_REPLY = 'say: This reply is scripted.';
const SCRIPTED_VERDICT = {
  checks: [{index: 0, passed: true, evidence: 'This verdict is scripted.'}],
};

/** `cassettes` holds the agent's steps for each scenario's key. */
type FirstTest = {stem: string; body: string; cassettes: Record<string, string>};

/** A dyno for each subject. They are YAML, which is easier to fill in than a module. */
export function firstTests(
  {skills, plugins, instructions}: Subjects,
  harnesses: string[],
): Record<string, string> {
  const tests = [
    ...skills.map(skillTest),
    ...plugins.map(pluginTest),
    ...(instructions ? [instructionsTest(instructions)] : []),
  ];
  const files: Record<string, string> = {};
  for (const {stem, body, cassettes} of tests) {
    const base = safeName(stem)
      .toLowerCase()
      .replace(/^[.-]+|[.-]+$/g, '')
      .slice(0, 60);
    let name = `${base}.dyno.yaml`;
    for (let nth = 2; `dynos/${name}` in files; nth++) name = `${base}-${nth}.dyno.yaml`;
    files[`dynos/${name}`] = yamlHeading(harnesses) + body;
    for (const [key, text] of Object.entries(cassettes)) {
      files[`dynos/__cassettes__/${name}/${key}.yaml`] = text;
    }
  }
  return files;
}

function skillTest(skill: SkillSubject): FirstTest {
  const {name, dir, description} = skill;
  const installs = `skills: [${fromDynos(dir)}]`;
  const task = `Without changing any file, list the steps that you would take for this kind of task: ${clip(description, MAX_DESCRIPTION_LENGTH)}`;
  const triggers = triggerScenarios(skill, `    ${installs}\n`);
  return {
    stem: `skill-${name}`,
    body: `scenarios:
  # Replace the prompt with a real task, and the check with what only the skill gets right.
  - id: helps
    name: ${quote(`${name} helps`)}
    prompt: ${quote(task)}
    measures: {skill: ${quote(name)}}
    assertions:
      - type: judge.passes
        text: The reply gives specific steps, and not only general advice.
    variants:
      - {name: with-skill, ${installs}}
      - {name: without-skill, control: true}

${triggers.body}`,
    cassettes: {
      ...loadingCassettes('helps@with-skill', skill, {judged: true}),
      'helps@without-skill': cassette([SCRIPTED_REPLY], {judged: true}),
      ...triggers.cassettes,
    },
  };
}

function pluginTest({name, dir, skill, servers}: Subjects['plugins'][number]): FirstTest {
  const standIn = '{tools: {ping: {inputSchema: {type: object}, response: {content: []}}}}';
  const mocks =
    servers.length === 0
      ? ''
      : `    # Mocks of the plugin's MCP servers. Remove one to start the real server.
    mcpMocks:
${servers.map((server) => `      ${quote(server)}: ${standIn}\n`).join('')}`;
  const triggers = skill && triggerScenarios(skill, mocks);
  return {
    stem: `plugin-${name}`,
    body: `plugins: [${fromDynos(dir)}]
scenarios:
  # A plugin that does not load is an error, whatever the agent says.
  - id: loads
    name: ${quote(`${name} loads`)}
    prompt: Reply with the one word "ready", in lower case.
${mocks}    assertions:
      - {type: finalMessage.contains, text: ready}
${triggers ? `\n${triggers.body}` : ''}`,
    cassettes: {loads: cassette(['say: ready']), ...triggers?.cassettes},
  };
}

function triggerScenarios(skill: SkillSubject, settings: string): Omit<FirstTest, 'stem'> {
  const {name, description} = skill;
  const scenario = (question: string, prompt: string, type: string): string =>
    `    prompt: ${quote(prompt)}
${settings}    stopOnSkill: ${quote(name)}
    measures: {skill: ${quote(name)}, question: ${question}}
    assertions:
      - {type: ${type}, skill: ${quote(name)}}
`;
  const wanted = `I need help with a task of this kind: ${clip(description, MAX_DESCRIPTION_LENGTH)}`;
  return {
    body: `  # Replace the prompt with what a user would really type.
  - id: triggers
    name: ${quote(`${name} triggers`)}
${scenario('should-trigger', wanted, 'skill.referenced')}
  # Replace the prompt with one that is close to the skill's subject, but does not need the skill.
  - id: does-not-trigger
    name: ${quote(`${name} does not trigger`)}
${scenario('should-not-trigger', 'What is 17 times 3?', 'skill.notReferenced')}`,
    cassettes: {
      ...loadingCassettes('triggers', skill),
      'does-not-trigger': cassette(['say: It is 51.']),
    },
  };
}

function instructionsTest(file: string): FirstTest {
  return {
    stem: file,
    body: `# The agent works in a copy of this repository.
repository: true
scenarios:
  # Replace the prompt with a small task, and assert the rules that it must follow.
  - id: knows-the-rules
    name: knows the rules in ${file}
    prompt: Without changing any file, say which rules you must follow when you change this project.
    assertions:
      - type: judge.passes
        text: The reply states rules from ${file}, and contradicts none.
      - {type: artifact.unchanged, path: ${file}}
`,
    cassettes: {'knows-the-rules': cassette([SCRIPTED_REPLY], {judged: true})},
  };
}

/** Claude Code lists a skill only by its directory when its name is not a single word. */
function loadingCassettes(
  key: string,
  {name, dir}: SkillSubject,
  options = {},
): FirstTest['cassettes'] {
  const loading = (listed: string): string =>
    cassette([`skill: ${quote(listed)}`, SCRIPTED_REPLY], options);
  const folder = path.posix.basename(dir);
  const isListed = /^[\w-]+$/.test(name) || [name, ''].includes(folder);
  return {[key]: loading(name), ...(!isListed && {[`${key}.claude-code`]: loading(folder)})};
}

function cassette(steps: string[], {judged = false} = {}): string {
  const judge = `  judge-checks:\n    - say: '${JSON.stringify(SCRIPTED_VERDICT)}'\n`;
  return `${CASSETTE_HEADING}${steps.map((step) => `    - ${step}\n`).join('')}${judged ? judge : ''}`;
}

function fromDynos(dir: string): string {
  return quote(path.posix.join('..', dir));
}

/** A JSON string is also a YAML one. */
function quote(text: string): string {
  return JSON.stringify(text);
}
