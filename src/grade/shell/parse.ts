import {forEachChild, parse} from 'unbash';
import type * as Ast from 'unbash';
import {messageOf} from '../../core/problem.js';
import {expand, type Variables} from './expand.js';
import type {Guard, Script, Span} from './script.js';
import {printedBy, redirectionsOf, type Redirections} from './streams.js';
import {assign, forgetAssignedIn, forgetSetBy, setPositionals} from './variables.js';
import {baseName, textOf, unknownWord, type Word} from './word.js';
import {innerOf} from './wrappers.js';

/** Loops and functions multiply, so a short text could otherwise take for ever. */
const MAX_VISITS = 40_000;
const MAX_WORDS = 10_000;
const DEEPEST_NESTING = 16;
const MAX_UNROLLED_LOOP = 16;
const MAY_RUN_NOTHING = /^(xargs|find|trap)$/;

type Scope = {
  /** The text that node positions index. */
  source: string;
  place(span: Span): Span;
  variables: Variables;
  /** A variable that is set here may keep its earlier value. */
  conditional: boolean;
  guard: Guard;
  pipeline?: object;
  depth: number;
  stdin?: Word;
  /** The functions being run, so that recursion ends. */
  calling: string[];
  /** The one command that the whole text consists of. */
  sole?: Ast.SyntaxNode;
};

type Definition = {body: Ast.SyntaxNode; scope: Scope; called: boolean};

/** Reads shell text without running it. Never throws. */
export function parseScript(text: string): Script {
  const reader = new Reader(text);
  try {
    reader.readAll();
  } catch (error) {
    reader.script.unreadable ??= messageOf(error);
  }
  return reader.script;
}

class Reader {
  readonly script: Script = {commands: [], unwrapped: [], outputFiles: []};
  private readonly functions = new Map<string, Definition>();
  private readonly definitions: Definition[] = [];
  private visited = 0;
  /** What an `exit` or a `set -e` so far means for all later commands. */
  private readonly ending: Guard = {};

  constructor(private readonly text: string) {}

  readAll(): void {
    const scope = {source: this.text, conditional: false, guard: {}, depth: 0, calling: []};
    this.read({...scope, place: (span) => span, variables: new Map()}, true);
    const last = this.script.commands.at(-1);
    if (last && /^[\s)}'";]*$/.test(this.text.slice(last.end))) this.script.last = last;
    // A trap or an exported name can run a function that no command here calls.
    for (const {body, scope, called} of this.definitions) {
      if (!called) this.visit(body, onBranch(scope));
    }
  }

  private read(scope: Scope, whole: boolean): void {
    const root = parse(scope.source);
    const sole = whole && root.commands.length === 1 ? root.commands[0]?.command : undefined;
    this.visit(root, {...scope, sole});
  }

  private visit(node: Ast.SyntaxNode, scope: Scope): void {
    const branch = scope.conditional ? scope : {...scope, conditional: true};
    switch (node.type) {
      case 'Script':
        this.script.unreadable ??= node.errors?.[0]?.message;
        if (node.source === undefined) return this.children(node, scope);
        return this.children(node, this.nested(node.source, {start: 0, end: 0}, scope));
      case 'Command':
        return void this.command(node, scope);
      case 'Pipeline':
        return this.pipeline(node, branch);
      case 'AndOr':
        return this.andOr(node, branch);
      case 'If':
        return forEachChild(node, (child) =>
          this.visit(child, child === node.clause ? branch : onBranch(scope)),
        );
      case 'Case':
      case 'ParameterExpansion':
        return this.children(node, onBranch(scope));
      case 'Redirected': {
        for (const redirect of node.redirects) this.visit(redirect, scope);
        const stdin = redirectionsOf(node.redirects, scope.variables).input ?? scope.stdin;
        return this.visit(node.command, {...scope, stdin});
      }
      case 'Function': {
        const definition = {body: node.body, scope, called: false};
        this.functions.set(node.name.value, definition);
        return void this.definitions.push(definition);
      }
      case 'For':
      case 'Select':
        return this.loop(node, branch);
      case 'While':
      case 'ArithmeticFor':
        forgetAssignedIn(scope.source.slice(node.pos, node.end), scope.variables);
        return this.children(node, onBranch(scope));
      case 'Statement':
      case 'CompoundList':
      case 'BraceGroup':
        return this.children(node, scope);
      default:
        return this.children(node, branch);
    }
  }

  private children(node: Ast.SyntaxNode, scope: Scope): void {
    forEachChild(node, (child) => this.visit(child, scope));
  }

  private andOr(node: Ast.AndOr, scope: Scope): void {
    const {commands} = this.script;
    let {guard} = scope;
    for (const [index, operand] of node.commands.entries()) {
      const before = commands.length;
      this.visit(operand, {...scope, guard});
      const isPlain =
        /^(Command|Pipeline|Subshell|BraceGroup)$/.test(operand.type) &&
        scope.source[operand.pos] !== '!';
      if (node.operators[index] !== '&&' || !isPlain) guard = {onBranch: true};
      else if (commands.length > before) guard = {...guard, after: commands.at(-1)};
    }
  }

  private pipeline(node: Ast.Pipeline, outer: Scope): void {
    const scope = node.commands.length > 1 ? {...outer, pipeline: {}} : outer;
    let {stdin} = scope;
    for (const stage of node.commands) {
      let printed: Word | undefined;
      if (stage.type === 'Command') printed = this.command(stage, {...scope, stdin});
      else this.visit(stage, {...scope, stdin});
      stdin = printed ?? {
        ...unknownWord('$__piped'),
        written: scope.source.slice(node.pos, stage.end),
      };
    }
  }

  private loop(node: Ast.For | Ast.Select, scope: Scope): void {
    const name = node.name.value;
    for (const word of node.wordlist ?? []) this.visit(word, scope);
    const values = node.wordlist?.flatMap((word) => expand(word, scope.variables)) ?? [];
    const unrolled = values.length > 0 && values.length <= MAX_UNROLLED_LOOP;
    forgetAssignedIn(scope.source.slice(node.body.pos, node.body.end), scope.variables);
    for (const value of unrolled ? values : [unknownWord(name)]) {
      this.spend();
      scope.variables.set(name, [value]);
      this.visit(node.body, unrolled ? scope : onBranch(scope));
    }
  }

  /** Returns what the command prints, where that is known. */
  private command(node: Ast.Command, scope: Scope): Word | undefined {
    this.spend();
    // Substitutions run before the command that holds them.
    this.children(node, scope);
    const {variables} = scope;
    const words = [...(node.name ? [node.name] : []), ...node.args].flatMap((word) =>
      word.type === 'Word' ? expand(word, variables) : [assignmentWord(word)],
    );
    const streams = redirectionsOf(node.redirects, variables);
    for (const part of [...node.prefix, ...node.args]) {
      if (part.type !== 'Assignment') continue;
      // A prefix holds for its own command only.
      const isPrefix = node.name !== undefined && part.pos < node.name.pos;
      assign(part, variables, scope.conditional || isPrefix);
    }
    const stdin = streams.input ?? (streams.inputFile ? undefined : scope.stdin);
    const first = words.findIndex((word) => word.pieces.length > 0);
    if (first === -1) return undefined;
    return this.run(words.slice(first), node.pos, node, {...scope, stdin}, streams);
  }

  private run(
    words: Word[],
    start: number,
    node: Ast.Command,
    scope: Scope,
    streams: Redirections,
  ): Word | undefined {
    this.spend();
    if (words.length > MAX_WORDS) throw new Error('a command has too many words');
    const [name, ...args] = words;
    if (!name) return undefined;
    const {stdin} = scope;
    const executable = textOf(baseName(name));
    const span = scope.place({start, end: node.end});
    const inner = innerOf(executable, args, stdin);
    if (!inner.some((next) => next.kind === 'script' && next.replaces)) {
      const source = scope.source.slice(start, node.end).trim();
      const kept = args.filter((word) => word.pieces.length > 0);
      const {guard, pipeline} = scope;
      const facts = {executable, name, args: kept, source, stdin, inputFile: streams.inputFile};
      this.script.commands.push({...span, ...guard, ...this.ending, ...facts, pipeline});
    }
    Object.assign(this.ending, endingAfter(executable, args.map(textOf)));
    forgetSetBy(executable, args, scope.variables);
    if (start === node.pos) this.callFunction(textOf(name), args, span, scope);

    const around = MAY_RUN_NOTHING.test(executable) ? onBranch(scope) : scope;
    for (const next of inner) {
      if (next.kind === 'command') {
        const below = {...this.deeper(around), stdin: executable === 'xargs' ? undefined : stdin};
        this.run(next.words, next.words[0]?.at ?? start, node, below, streams);
      } else {
        const whole = next.replaces === true && scope.sole === node && start === node.pos;
        if (whole) this.script.unwrapped.push(next.code);
        const below = this.nested(next.code, span, around);
        if (executable !== 'eval') {
          below.variables = new Map(scope.variables);
          setPositionals(next.args, below.variables);
        }
        this.read({...below, stdin: next.replaces ? stdin : undefined}, whole);
      }
    }

    for (const file of [streams.outputFile, ...(executable === 'tee' ? args : [])]) {
      if (file) this.script.outputFiles.push(textOf(baseName(file)));
    }
    return printedBy(executable, args, stdin);
  }

  private callFunction(name: string, args: Word[], span: Span, scope: Scope): void {
    const definition = this.functions.get(name);
    if (!definition || scope.calling.includes(name)) return;
    definition.called = true;
    const callerArgs = scope.variables.get('@');
    setPositionals(args, scope.variables);
    this.visit(definition.body, {
      ...this.deeper(scope),
      source: definition.scope.source,
      place: () => span,
      conditional: true,
      calling: [...scope.calling, name],
    });
    setPositionals(callerArgs, scope.variables);
  }

  /** Quoting can change inner text, and then all of it takes the place of the command around it. */
  private nested(source: string, around: Span, scope: Scope): Scope {
    const shift = this.text.indexOf(source, around.start);
    const place = ({start, end}: Span): Span =>
      shift === -1 ? around : {start: start + shift, end: end + shift};
    return {...this.deeper(scope), source, place};
  }

  private deeper(scope: Scope): Scope {
    if (scope.depth >= DEEPEST_NESTING) throw new Error('commands are nested too deeply');
    return {...scope, depth: scope.depth + 1};
  }

  private spend(): void {
    if (++this.visited > MAX_VISITS) throw new Error('it has too many commands');
  }
}

function onBranch(scope: Scope): Scope {
  return {...scope, conditional: true, guard: {onBranch: true}};
}

function endingAfter(executable: string, args: string[]): Guard {
  const [first = ''] = args;
  if (executable === 'exit') return /^[1-9]/.test(first) ? {afterCheck: true} : {onBranch: true};
  return executable === 'set' && /^-[a-z]*e/.test(first) ? {afterCheck: true} : {};
}

/** `export NAME=value` has an assignment where other commands have a word. */
function assignmentWord(node: Ast.Assignment): Word {
  const text = node.value.type === 'Word' ? `${node.name}=${node.value.value}` : node.text;
  return {pieces: [text], written: text, at: node.pos};
}
