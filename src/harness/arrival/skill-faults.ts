import {readFrontMatter, type FrontMatter} from '../../lib/front-matter.js';

export type SkillFault = {
  line: number;
  /** What is wrong, and what to do. */
  message: string;
  /** The CLIs that drop the skill or its description for it, in their pinned versions. */
  droppedBy: string[];
};

const MAX_NAME_LENGTH = 64;
const STRICT = ['codex', 'gemini', 'opencode', 'pi'];
const ALL = ['claude-code', ...STRICT];
const WRAPPED_CLIS = new Map([
  ['claude-sdk', 'claude-code'],
  ['gemini-acp', 'gemini'],
  ['opencode-acp', 'opencode'],
]);

/** The CLI that loads a harness's skills. */
export function cliOf(harnessId: string): string {
  return WRAPPED_CLIS.get(harnessId) ?? harnessId;
}

/** What keeps some CLI from offering the skill with this `SKILL.md`. */
export function findSkillFaults(text: string): SkillFault[] {
  const frontMatter = readFrontMatter(text);
  const faults = frontMatter.fault ? [syntaxFault(frontMatter.fault)] : fieldFaults(frontMatter);
  if (!text.startsWith('\uFEFF')) return faults;
  const message = 'The file starts with a byte-order mark. Save it as UTF-8 without one.';
  return [{line: 1, message, droppedBy: ['codex']}, ...faults];
}

function syntaxFault({kind, line, detail}: NonNullable<FrontMatter['fault']>): SkillFault {
  const message = {
    missing:
      'There is no front matter. Start with `name` and `description` between two `---` lines.',
    late: 'The front matter does not start on the first line. Remove the blank lines above it.',
    unclosed: 'The front matter is never closed. End it with a `---` line.',
    yaml: `The front matter is not valid YAML: ${detail}. Correct the line, or put its value in quotes.`,
  }[kind];
  // Gemini CLI falls back to reading line by line.
  const spared = kind === 'yaml' ? 'gemini' : kind === 'missing' && 'claude-code';
  return {line, message, droppedBy: ALL.filter((id) => id !== spared)};
}

function fieldFaults(frontMatter: FrontMatter): SkillFault[] {
  const {name, description} = frontMatter.fields;
  const faults: SkillFault[] = [];
  const add = (key: string, message: string, droppedBy: string[]): void =>
    void faults.push({line: frontMatter.lineOf(key), message, droppedBy});
  for (const key of frontMatter.unquoted) {
    const message = `The value of \`${key}\` is not valid YAML. Put it in quotes.`;
    add(
      key,
      message,
      String(frontMatter.fields[key]).startsWith('[') ? ['opencode', 'pi'] : ['pi'],
    );
  }
  if (typeof description === 'object' && description !== null) {
    const message = '`description` is not text. Put it in quotes.';
    add('description', message, ['claude-code', 'codex', 'opencode', 'pi']);
  } else if (typeof description !== 'string' || !description.trim()) {
    add(
      'description',
      'There is no `description`. Add one that says when to use the skill.',
      STRICT,
    );
  }
  if (typeof name !== 'string' || !name.trim()) {
    add('name', "There is no `name`. Add one, such as the directory's.", ['gemini', 'opencode']);
  } else if (name.length > MAX_NAME_LENGTH) {
    add('name', `\`name\` is over ${MAX_NAME_LENGTH} characters long. Shorten it.`, ['codex']);
  }
  return faults;
}
