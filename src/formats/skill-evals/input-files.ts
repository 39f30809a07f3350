import {existsSync, realpathSync, statSync} from 'node:fs';
import path from 'node:path';
import {staysInside} from '../../config/common/paths.js';
import type {Step} from '../../core/scenario/scenario.js';
import {uniqueBy} from '../../lib/group.js';
import {asObject, asString, isObject} from '../../lib/json.js';
import {isFile, isInside, portablePath} from '../../lib/paths.js';
import {shellWord} from '../../lib/text.js';
import {findText, hasContent, membersOf, textOf, type Authored} from './authored.js';

const MAX_LISTED = 30;
const ANSWERS = /(^|\/)(evals\.json|grading\.json|__cassettes__|\.dynobox|\.git)(\/|$)/;
/** These come with the skill. As inputs, they would hand it to the control too. */
const INSTRUCTIONS = /^(SKILL\.md$|references(\/|$))/;

/** `parts` is its path as the author knows it. */
type Input = {from: string; parts: string[]; isDirectory: boolean; field: Authored};
type Places = {skillDir: string; repositoryRoot: string};

/** The steps that put an eval's files in the work directory, and the words that tell the agent so. */
export async function compileInputs(
  holder: Authored,
  prompt: string,
  places: Places,
): Promise<{setup: Step[]; note: string}> {
  const inputs: Input[] = [];
  const written: {name: string; step: Step}[] = [];
  for (const {field, name, content} of listFiles(holder)) {
    const typed = name.replaceAll('\\', '/');
    if (content === undefined) inputs.push(...(await findInputs(field, typed, places)));
    else if (staysInside(typed))
      written.push({name: typed, step: writeStep(typed, content, field)});
    else field.warn(`"${name}" is outside the work directory, so the eval runs without it.`);
  }

  const depth = findDroppedDepth(inputs, prompt);
  const placed = uniqueBy(inputs, ({from}) => from).map(({from, parts, isDirectory, field}) => {
    const name = parts.slice(depth).join('/');
    const {location} = field;
    const step: Step = isDirectory
      ? {kind: 'fixture', from, to: name, location}
      : {kind: 'copy', from, to: path.posix.dirname(name), location};
    return {name: isDirectory ? `${name || '.'}/` : name, step};
  });
  const all = [...placed, ...written];
  const lines = all.slice(0, MAX_LISTED).map(({name}) => `\n- ${name}`);
  const more = all.length > MAX_LISTED ? `\n- and ${all.length - MAX_LISTED} more` : '';
  return {
    setup: all.map(({step}) => step),
    note:
      all.length > 0 ? `\n\nInput files, in the working directory:${lines.join('')}${more}` : '',
  };
}

function listFiles(holder: Authored): {field: Authored; name: string; content?: string}[] {
  return membersOf(holder, ['files', 'input_files']).flatMap((list) => {
    if (isObject(list.value) && !findText(list, ['path'])) {
      return list.entries().map(([name, field]) => ({field, name, content: asString(field.value)}));
    }
    return (Array.isArray(list.value) ? list.items() : [list])
      .filter(hasContent)
      .flatMap((field) => {
        const name = textOf(field) ?? textOf(findText(field, ['path', 'source', 'file', 'name']));
        if (name !== undefined)
          return {field, name, content: asString(asObject(field.value).content)};
        field.warn('This is not a path, so the eval runs without it.');
        return [];
      });
  });
}

function writeStep(name: string, content: string, {location}: Authored): Step {
  const [dir, file] = [path.posix.dirname(name), name].map((each) => shellWord(`./${each}`));
  const command = `mkdir -p ${dir} && printf %s ${shellWord(content)} > ${file}`;
  return {kind: 'shell', command, location};
}

async function findInputs(field: Authored, typed: string, places: Places): Promise<Input[]> {
  const {skillDir, repositoryRoot} = places;
  const config = field.document.path;
  const dir = path.dirname(config);
  const leaveOut = (why: string): Input[] => {
    field.warn(`The input file "${typed}" ${why}`);
    return [];
  };
  const outside = 'is outside the repository, so the eval runs without it. Commit a copy of it.';
  if (/^~/.test(typed) || path.win32.isAbsolute(typed)) return leaveOut(outside);

  const nearby = [
    dir,
    `${dir}/files`,
    `${dir}/fixtures`,
    path.dirname(dir),
    path.dirname(skillDir),
  ];
  const bounds = [repositoryRoot, skillDir].filter(existsSync).map((each) => realpathSync(each));
  for (const base of new Set([skillDir, ...nearby, repositoryRoot])) {
    const isAllowed = (file: string): boolean => bounds.some((each) => isInside(each, file));
    const start = path.resolve(base, typed.replace(/[^/]*[*?{].*/s, ''));
    if (!existsSync(start)) continue;
    if (!isAllowed(realpathSync(start))) {
      if (base === skillDir) return leaveOut(outside);
      continue;
    }
    const matches = await expand(base, typed, [config, skillDir]);
    if (matches.length === 0) continue;
    const inputs = matches.filter(
      (from) => from !== config && !ANSWERS.test(portablePath(repositoryRoot, from)),
    );
    if (inputs.length === 0) return leaveOut('holds the answers, so the agent is not given it.');
    return inputs
      .filter((from) => !INSTRUCTIONS.test(portablePath(skillDir, from)))
      .map((from) => ({
        from,
        parts: portablePath(base, from)
          .split('/')
          .filter((part) => part !== '..'),
        isDirectory: statSync(from).isDirectory(),
        field,
      }));
  }
  return leaveOut(
    'is not in the repository, so the eval runs without it. Give its path from the skill, or commit it.',
  );
}

/** A directory stays whole, unless it holds one of `withheld`. */
async function expand(base: string, typed: string, withheld: string[]): Promise<string[]> {
  const literal = path.resolve(base, typed);
  const exists = existsSync(literal);
  if (exists && (isFile(literal) || !withheld.some((each) => isInside(literal, each))))
    return [literal];
  if (!exists && !/[*?{]/.test(typed)) return [];
  const {glob} = await import('tinyglobby');
  const files = await glob(exists ? '**' : typed, {
    cwd: exists ? literal : base,
    absolute: true,
    dot: true,
    followSymbolicLinks: false,
    ignore: ['**/{node_modules,.git}/**'],
  });
  return files.sort().map((file) => path.resolve(file));
}

/** How many leading directories all the inputs lose: those they share, and that the prompt does not name. */
function findDroppedDepth(inputs: Input[], prompt: string): number {
  const first = inputs[0]?.parts ?? [];
  const limits = inputs.map(({parts, isDirectory}) => {
    const folders = isDirectory ? parts : parts.slice(0, -1);
    const end = folders.findIndex(
      (folder, index) => folder !== first[index] || prompt.includes(parts.slice(index).join('/')),
    );
    return end < 0 ? folders.length : end;
  });
  return limits.reduce((least, each) => Math.min(least, each), Infinity);
}
