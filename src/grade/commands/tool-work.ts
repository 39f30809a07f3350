import type {ToolCheck} from '../../core/scenario/assertion.js';
import type {ToolKind} from '../../core/tool-call.js';
import type {CommandHistory} from './history.js';
import type {Command} from '../shell/script.js';
import {baseName, couldBe, isComputed, textOf} from '../shell/word.js';
import {INTERPRETER} from './names.js';
import {normalPath} from '../matching/matchers.js';

export const PRINTERS =
  /^(cat|tac|bat|head|tail|less|more|nl|sed|[gm]?awk|[ef]?grep|rg|ag|jq|yq|cut|sort|uniq|tr|rev|paste|fold|column|diff|strings|xxd|od|hexdump|base64|dd|tee|envsubst)$/;
const SEARCHERS = /^([ef]?grep|rg|ag|ack|find|fd|fdfind|ls|tree|locate)$/;
const WRITERS = /^(tee|cp|mv|touch|install|dd|patch|apply_patch|truncate|ed)$/;
export const FETCHERS = /^(curl|wget|https?|xh|lynx|w3m|aria2c)$/;

const DOES: Partial<Record<ToolKind, (command: Command) => boolean>> = {
  read_file: (command) =>
    (PRINTERS.test(command.executable) && opensFiles(command)) ||
    isGit(command, /^(show|cat-file|blame)$/) ||
    /(^|[^<])<[^<(&]/.test(command.source.replace(/"[^"]*"|'[^']*'/g, '""')) ||
    inlineCode(command, /open\(|readFile|read_text|require\(['"]\./),
  search_files: (command) =>
    (SEARCHERS.test(command.executable) && opensFiles(command)) ||
    isGit(command, /^(grep|ls-files|ls-tree)$/) ||
    inlineCode(command, /glob|walk|listdir|readdir/),
  write_file: writes,
  edit_file: writes,
  web_fetch: fetches,
  web_search: fetches,
  skill: (command) => /SKILL\.md/i.test(command.source),
};

/** The first shell step that may have done the work of the check's tool. */
export function findToolWork(
  check: ToolCheck,
  history: CommandHistory,
  isBlindSpot: boolean,
): number | undefined {
  const does = DOES[check.tool];
  if (!does) return undefined;
  const file = check.path && normalPath(check.path).split('/').findLast(Boolean);
  return history.steps.find(({script, texts}) => {
    if (script.unreadable !== undefined) return isBlindSpot;
    if (!file) return script.commands.some((c) => does(c) || isComputed(baseName(c.name)));
    const reaches = (command: Command): boolean =>
      command.args.some((word) => couldBe(baseName(word), file));
    const isNamed = texts.some((text) => text.includes(file));
    // Where the harness has the tool, only a command of the same sort is worth a word.
    if (isNamed && isBlindSpot) return true;
    return script.commands.some((c) => does(c) && (reaches(c) || c.source.includes(file)));
  })?.step;
}

/** `git log | head` and `cat <<EOF` only filter text. */
function opensFiles({executable, args, stdin}: Command): boolean {
  if (!stdin || /^(find|fd|fdfind|ls|tree|locate)$/.test(executable)) return true;
  const operands = args.map(textOf).filter((text) => !/^(-|\+?\d+$)/.test(text));
  const takesProgram = /^(sed|g?awk|[ef]?grep|rg|ag|ack|jq|yq|cut)$/.test(executable);
  return operands.length > (takesProgram ? 1 : 0);
}

function writes(command: Command): boolean {
  const inPlace = /^(sed|perl)$/.test(command.executable) && /\s-\w*i/.test(command.source);
  return (
    inPlace ||
    WRITERS.test(command.executable) ||
    isGit(command, /^apply$/) ||
    />(?![>&]|\s*\/dev\/)/.test(command.source) ||
    inlineCode(command, /write/i)
  );
}

function fetches(command: Command): boolean {
  return FETCHERS.test(command.executable) || inlineCode(command, /https?:\/\//);
}

function isGit({executable, args}: Command, subcommand: RegExp): boolean {
  return executable === 'git' && args.slice(0, 4).some((word) => subcommand.test(textOf(word)));
}

function inlineCode({executable, source, stdin}: Command, sign: RegExp): boolean {
  return INTERPRETER.test(executable) && sign.test(`${source} ${stdin?.written ?? ''}`);
}
