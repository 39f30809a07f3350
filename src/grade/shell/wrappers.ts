import {SHELL_NAME} from '../../core/programs.js';
import {codeOf, literalWord, textOf, unknownWord, type Piece, type Word} from './word.js';

/** What a command goes on to run. */
type Inner =
  | {kind: 'command'; words: Word[]}
  /** `args` starts at `$1`. `replaces`: the outer command is only a way to spell this script. */
  | {kind: 'script'; code: string; args?: Word[]; replaces?: boolean};

/** The options that take a value, and how many operands come before the inner command. */
type Syntax = {short?: string; long?: string; operands?: number};

const WRAPPERS = new Map<string, Syntax>(
  Object.entries({
    builtin: {},
    bunx: {short: 'p', long: 'package'},
    busybox: {},
    caffeinate: {short: 'tw'},
    chronic: {},
    chroot: {long: 'userspec groups', operands: 1},
    command: {},
    'cross-env': {},
    doas: {short: 'uC'},
    env: {short: 'uCPaS', long: 'unset chdir argv0 split-string'},
    exec: {short: 'a'},
    flock: {short: 'wE', long: 'timeout wait conflict-exit-code', operands: 1},
    gtimeout: {short: 'sk', long: 'signal kill-after', operands: 1},
    ionice: {short: 'cn', long: 'class classdata'},
    nice: {short: 'n', long: 'adjustment'},
    nohup: {},
    npx: {short: 'pw', long: 'package workspace prefix'},
    setsid: {},
    stdbuf: {short: 'ioe', long: 'input output error'},
    strace: {short: 'eopsuEP'},
    sudo: {
      short: 'ughpCDRrTtU',
      long: 'user group host prompt close-from chdir chroot role type command-timeout other-user',
    },
    taskset: {operands: 1},
    time: {short: 'fo', long: 'format output'},
    timeout: {short: 'sk', long: 'signal kill-after', operands: 1},
    unbuffer: {},
    uvx: {short: 'pw', long: 'from with python'},
    watch: {short: 'nq', long: 'interval equexit'},
    xargs: {
      short: 'adEIJLnPRsS',
      long: 'arg-file delimiter max-args max-procs max-chars process-slot-var',
    },
    'xvfb-run': {short: 'efnpsw', long: 'error-file auth-file server-num server-args wait'},
  }),
);

/** Package managers that run a program, given one of these subcommands. */
const LAUNCHERS =
  /^(npm (exec|x)|pnpm (exec|dlx)|yarn (exec|dlx)|(uv|poetry|pipenv|pipx|pdm) run|bundle exec)$/;
const LAUNCHER_SYNTAX = {
  short: 'pw',
  long: 'package workspace with python project directory group extra',
};
/** What these print for `eval` only sets up the shell's own variables and functions. */
const SHELL_SETUP =
  /^\$\((\S*\/)?(ssh-agent|\w+env init|brew shellenv|fnm env|opam env|mise activate|direnv (export|hook)|conda shell\.\w+ hook)[\w =-]*\)$/;
const FIND_ACTIONS = new Set(['-exec', '-execdir', '-ok', '-okdir']);

export function innerOf(executable: string, args: Word[], stdin: Word | undefined): Inner[] {
  const texts = args.map(textOf);
  if (SHELL_NAME.test(executable)) return shellScript(args, stdin);
  if (executable === 'eval') return SHELL_SETUP.test(texts.join(' ')) ? [] : [joinedScript(args)];
  if (LAUNCHERS.test(`${executable} ${texts[0]}`)) {
    const words = args.slice(1 + operandsStart(texts.slice(1), LAUNCHER_SYNTAX));
    return words.length > 0 ? [{kind: 'command', words: withoutVersion(words)}] : [];
  }
  if (executable === 'trap') return [joinedScript(args.slice(texts[0] === '--' ? 1 : 0, -1))];
  if (executable === 'source' || executable === '.') return scriptFile(args[0], stdin);
  if (executable === 'find') return findActions(args);
  if (['su', 'runuser', 'script', 'flock'].includes(executable)) {
    const flag = texts.findIndex((text) => /^(-[a-z]*c|--command)$/.test(text));
    const isOwn =
      executable !== 'flock' || flag === operandsStart(texts, WRAPPERS.get('flock')) + 1;
    if (flag !== -1 && isOwn) return [joinedScript(args.slice(flag + 1, flag + 2))];
  }

  const syntax = WRAPPERS.get(executable);
  if (!syntax) return [];
  let start = operandsStart(texts, syntax);
  const options = texts.slice(0, start);
  if (executable === 'command' && options.some((option) => /v/i.test(option))) return [];
  if (executable === 'env') {
    const flag = options.findIndex((text) => /^(-[iv]*S|--split-string)/.test(text));
    const rest = args.slice(flag).map(codeOf).join(' ');
    if (flag !== -1) return [{kind: 'script', code: rest.replace(/^(-[iv]*S|--[\w-]+=?)/, '')}];
  }
  start += syntax.operands ?? 0;
  while (/^(\w+=|--$)/.test(texts[start] ?? '')) start++;
  const words = args.slice(start);
  // With no command, `sudo -s` and `chroot dir` start a shell on their input.
  if (words.length === 0)
    return /^(sudo|doas|chroot)$/.test(executable) ? shellScript([], stdin) : [];
  if (/^(npx|bunx|uvx)$/.test(executable)) return [{kind: 'command', words: withoutVersion(words)}];
  if (executable === 'watch') return [joinedScript(words)];
  return [{kind: 'command', words: executable === 'xargs' ? fed(words, options) : words}];
}

function operandsStart(texts: string[], {short = '', long = ''}: Syntax = {}): number {
  let index = 0;
  for (let text; (text = texts[index])?.startsWith('-'); index++) {
    if (text === '--') return index + 1;
    const takesNext = text.startsWith('--')
      ? long.split(' ').includes(text.slice(2))
      : [...text].findIndex((letter) => short.includes(letter)) === text.length - 1;
    if (takesNext) index++;
  }
  return index;
}

function joinedScript(words: Word[]): Inner {
  return {kind: 'script', code: words.map(codeOf).join(' ')};
}

function shellScript(args: Word[], stdin: Word | undefined): Inner[] {
  const texts = args.map((word) => textOf(word).replace(/^\+/, '-'));
  const start = operandsStart(texts, {short: 'oO', long: 'rcfile init-file'});
  const flags = texts.slice(0, start).filter((text) => /^-[a-zA-Z]+$/.test(text));
  const has = (letter: string): boolean => flags.some((flag) => flag.includes(letter));
  const operand = args[start];
  if (has('c') && operand) {
    return [{kind: 'script', code: codeOf(operand), args: args.slice(start + 2), replaces: true}];
  }
  // `-n` only checks the syntax.
  if (has('n')) return [];
  return scriptFile(has('s') || !operand ? literalWord('/dev/stdin') : operand, stdin);
}

function scriptFile(path: Word | undefined, stdin: Word | undefined): Inner[] {
  if (!path) return [];
  if (textOf(path).startsWith('<(')) return [joinedScript([path])];
  if (textOf(path) !== '/dev/stdin') return [];
  return stdin ? [joinedScript([stdin])] : [];
}

/** `npx prisma@6` runs `prisma`. */
function withoutVersion(words: Word[]): Word[] {
  return words.map((word, index) => {
    const name = /^([\w.-]+)@[\w.^~-]+$/.exec(textOf(word))?.[1];
    return index === 0 && name ? {...word, ...literalWord(name)} : word;
  });
}

function findActions(args: Word[]): Inner[] {
  const inner: Inner[] = [];
  const found = unknownWord('$__found');
  let words: Word[] | undefined;
  for (const word of args) {
    const text = textOf(word);
    if (!words) {
      if (FIND_ACTIONS.has(text)) inner.push({kind: 'command', words: (words = [])});
    } else if (text === ';' || text === '+') words = undefined;
    else words.push(withPlaceholder(word, '{}', found));
  }
  return inner;
}

/** The command that `xargs` builds from its input. */
function fed(words: Word[], options: string[]): Word[] {
  const input = {...unknownWord('$__input'), written: ''};
  const replace = /(?:^| )(?:-[0rtpx]*[IJ] ?(\S+)|-i(\S*)|--replace=?(\S*))/.exec(
    options.join(' '),
  );
  if (!replace) return [...words, input];
  const placeholder = replace[1] || replace[2] || replace[3] || '{}';
  return words.map((word) => withPlaceholder(word, placeholder, input));
}

function withPlaceholder(word: Word, placeholder: string, value: Word): Word {
  const pieces = word.pieces.flatMap((piece): Piece[] =>
    typeof piece === 'string'
      ? piece.split(placeholder).flatMap((part, i) => (i > 0 ? [...value.pieces, part] : [part]))
      : [piece],
  );
  return {...word, pieces: pieces.filter((piece) => piece !== '')};
}
