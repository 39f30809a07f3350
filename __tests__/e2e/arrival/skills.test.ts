import {findSkillFaults} from '../../../src/harness/arrival/skill-faults.js';
import {skillFile} from '../../support/agents/native-steps.js';
import {ALL, describeRows} from './run.js';

const TIDY = {'tidy/SKILL.md': skillFile('tidy')};
const DECLARED = {skills: ['./tidy']};
const LIST_INSTALLED = {shell: `find "$HOME" -path '*/skills/tidy/*' -type f > installed`};
const installed = (pattern: string, exitCode: number) => ({
  type: 'verify.command',
  command: `grep -E '${pattern}' installed`,
  exitCode,
});

/** `NAME` and `ABOUT` stand for words that are different in each. */
const FRONT_MATTER = {
  plain: '---\nname: NAME\ndescription: ABOUT\n---',
  crlf: '---\r\nname: NAME\r\ndescription: ABOUT\r\n---\r',
  folded: '---\nname: NAME\ndescription: >-\n  ABOUT\n  and more\n---',
  renamed: '---\nname: other-NAME\ndescription: ABOUT\n---',
  bom: '\uFEFF---\nname: NAME\ndescription: ABOUT\n---',
  nameless: '---\ndescription: ABOUT\n---',
  undescribed: '---\nname: NAME\n---\nABOUT',
  empty: '---\nname: NAME\ndescription:\n---\nABOUT',
  bare: 'ABOUT',
  late: '\n---\nname: NAME\ndescription: ABOUT\n---',
  unclosed: '---\nname: NAME\ndescription: ABOUT',
  colon: '---\nname: NAME\ndescription: ABOUT: use it\n---',
  hint: '---\nname: NAME\ndescription: ABOUT\nargument-hint: [file] [mode]\n---',
  quote: '---\nname: NAME\ndescription: ABOUT\nlicense: "MIT\n---',
  indent: '---\nname: NAME\ndescription: ABOUT\nmetadata:\n    a: 1\n  b: 2\n---',
  long: `---\nname: NAME${'x'.repeat(64)}\ndescription: ABOUT\n---`,
};
const samples = Object.entries(FRONT_MATTER).map(([name, text]) => ({
  name,
  text: `${text.replace('NAME', name).replace('ABOUT', `About ${name} here`)}\nBody.\n`,
}));

describeRows((id) => [
  {
    name: 'linked and globbed skills arrive without their tests, and being offered is not activity',
    on: ALL,
    files: {
      'docs/tidy.md': skillFile('tidy'),
      'docs/shared/style.md': 'Style.',
      'docs/rules.md': 'Rule of the house.',
      'skills/tea/SKILL.md': skillFile('brew'),
      'skills/tidy/evals/evals.json': '{}',
      'skills/tidy/tests/b.dyno.ts': '',
      'skills/tidy/tests/__cassettes__/b.dyno.ts/one.yaml': '',
      'staged/SKILL.md': skillFile('staged'),
    },
    links: {
      'skills/tidy/SKILL.md': '../../docs/tidy.md',
      'skills/tidy/references': '../../docs/shared',
      'fixtures/AGENTS.md': '../docs/rules.md',
      'fixtures/GEMINI.md': 'AGENTS.md',
    },
    scenario: {skills: ['skills/*'], stagedSkills: ['./staged']},
    steps: [{say: 'Looking.', ...LIST_INSTALLED}, {shell: 'echo $((6 * 7))nd'}, {say: 'Done.'}],
    holds: [
      installed('references/style.md', 0),
      installed('evals|\\.dyno|__cassettes__', 1),
      ...['Looking.', '6 * 7', '42nd'].map((text) => ({type: 'transcript.contains', text})),
    ],
    breaks: ['brew', 'staged', 'success', 'session', 'hook-trust'].map((text) => ({
      type: 'transcript.contains',
      text,
    })),
    check(job, sent) {
      // Codex lists a skill without its description.
      const offers =
        id === 'codex' ? ['- tidy:', '- brew:'] : ['Summary of tidy', 'Summary of brew'];
      for (const text of [...offers, 'Rule of the house']) expect(sent).toContain(text);
      expect(job.models).toEqual([expect.stringMatching(/^(claude|gpt|gemini)-/)]);
    },
  },
  {
    name: 'the CLI drops the skills that validate says it drops, and a misspelt command is plain text',
    on: ALL,
    files: Object.fromEntries(
      samples.map(({name, text}) => [
        `fixtures/${id === 'claude-code' ? '.claude' : '.agents'}/skills/${name}/SKILL.md`,
        text,
      ]),
    ),
    harness: {permissionMode: 'default'},
    prompt: {codex: '$tdiy', pi: '/skill:tdiy'}[id] ?? '/tdiy',
    warns: /The prompt starts with .*tdiy/,
    check(job, sent) {
      const lost = samples.filter(
        ({name}) => !sent.includes(id === 'codex' ? `/${name}/SKILL.md` : `About ${name} here`),
      );
      const foretold = samples.filter(({text}) =>
        findSkillFaults(text).some(({droppedBy}) => droppedBy.includes(id)),
      );
      const warned = samples.filter(({name}) => job.warnings.join().includes(`/${name}/SKILL.md`));
      expect(foretold.map(({name}) => name)).toEqual(lost.map(({name}) => name));
      expect(warned.map(({name}) => name)).toEqual(lost.map(({name}) => name));
    },
  },
  {
    name: 'a declared skill that is dropped errors the job before the model is asked',
    on: ['claude-code', 'codex', 'opencode', 'pi'],
    files: {'tidy/SKILL.md': '---\nname: tidy\ndescription: "Tidies.\n---\nBody.\n'},
    scenario: DECLARED,
    errs: /"tidy".* \d+\/tidy\/SKILL\.md:3: The front matter is not valid YAML/,
    check: (_job, sent) => expect(sent).toBe(''),
  },
  {
    name: "a staged skill that is dropped, with the name of one of the CLI's own",
    on: ['codex', 'gemini'],
    files: {'skill-creator/SKILL.md': '\uFEFF---\nname: skill-creator\n---\n'},
    scenario: {stagedSkills: ['./skill-creator']},
    errs: id === 'codex' ? /md:1: The file starts with a byte-order mark/ : /no `description`/,
  },
  {
    name: 'two skills with one name',
    on: ['pi'],
    files: {...TIDY, 'other/SKILL.md': skillFile('tidy')},
    scenario: {skills: ['./tidy', './other']},
    errs: /It has the same name as/,
  },
  {
    name: 'a skill that a flag turns off',
    on: ['claude-code', 'pi'],
    files: TIDY,
    harness: {flags: id === 'pi' ? {'no-skills': true} : {'disable-slash-commands': true}},
    scenario: DECLARED,
    errs: /did not offer the skill "tidy"/,
  },
  {
    name: 'a skill for an agent with no tools',
    on: ['claude-code'],
    files: TIDY,
    harness: {flags: {tools: ''}},
    scenario: DECLARED,
    errs: /did not offer the skill "tidy"/,
  },
  {
    name: 'more skills than the CLI lists',
    on: ['codex'],
    files: Object.fromEntries(
      Array.from({length: 700}, (_, n) => `a-skill-with-a-long-name-${n}`).map((name) => [
        `skills/${name}/SKILL.md`,
        skillFile(name),
      ]),
    ),
    scenario: {skills: ['skills/*']},
    errs: /left out .* Install fewer skills/,
  },
  {
    name: 'a link that leaves the repository, in a skill',
    on: ['claude-code'],
    files: TIDY,
    links: {'tidy/node': process.execPath},
    scenario: DECLARED,
    errs: /tidy\/node leads out of the repository/,
  },
  {
    name: 'a link to nothing, in a fixture',
    on: ['claude-code'],
    links: {'fixtures/AGENTS.md': '../gone.md'},
    errs: /AGENTS\.md leads to \.\.\/gone\.md, which does not exist/,
  },
  {
    name: 'a skill that only the prompt can name',
    on: ['claude-code', 'codex', 'pi'],
    files: {
      'tidy/SKILL.md': skillFile('tidy').replace('\n', '\ndisable-model-invocation: true\n'),
      'tidy/agents/openai.yaml': 'policy:\n  allow_implicit_invocation: false\n',
    },
    scenario: DECLARED,
    prompt: {codex: '$tidy', pi: '/skill:tidy'}[id] ?? '/tidy',
    check: (_job, sent) => expect(sent).toContain('Body of tidy'),
  },
  {
    name: 'a command that is known',
    on: ['gemini'],
    files: {'fixtures/.gemini/commands/tidy.toml': 'prompt = "Body of tidy"'},
    prompt: '/tidy',
    check: (_job, sent) => expect(sent).toContain('Body of tidy'),
  },
  {
    name: "a hook's own question to a model is not the agent's first request",
    on: ['claude-code'],
    files: {
      ...TIDY,
      'fixtures/.claude/settings.json': JSON.stringify({
        hooks: {UserPromptSubmit: [{hooks: [{type: 'prompt', prompt: 'Is it polite?'}]}]},
      }),
    },
    harness: {model: 'claude-opus-5-5'},
    scenario: DECLARED,
    steps: [{say: '{"ok": true}'}],
    check(job, sent) {
      expect(sent).toContain('Is it polite?');
      expect(job.models).toEqual(['claude-opus-5-5']);
    },
  },
]);
