import type * as Ast from 'unbash';
import {type Hole, type Piece, type Word} from './word.js';

/** A list stands for an array or `$@`. */
export type Variables = Map<string, Word[]>;

type Part = Ast.WordPart | string;

const MAX_BRACE_WORDS = 64;
const LOOKUP = /^(?:\$\(|`)\s*(?:which|command -v|type -[pP])\s+([\w.+-]+)\s*[)`]$/;

/** The words that `node` becomes. An assignment's value is `quoted`: never split or globbed. */
export function expand(node: Ast.Word, variables: Variables, quoted = false): Word[] {
  const parts = node.parts ?? [node.value];
  const written = withoutBraces(node.value);
  return (quoted ? [parts] : braceAlternatives(parts)).flatMap((alternative) => {
    const fields = new Fields(variables);
    for (const part of alternative) fields.add(part, quoted);
    return fields.all.map((pieces) => ({pieces, written, at: node.pos}));
  });
}

export function expandHereDoc(body: Ast.HereDocBody, variables: Variables): Word {
  const fields = new Fields(variables);
  for (const part of body.parts ?? [body.text]) fields.add(part, true);
  return {pieces: fields.all.flatMap((pieces) => [...pieces, ' ']), written: body.text};
}

class Fields {
  readonly all: Piece[][] = [[]];

  constructor(private readonly variables: Variables) {}

  add(part: Part, quoted: boolean): void {
    if (typeof part === 'string') return this.push(part);
    switch (part.type) {
      case 'Literal':
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return this.push(part.value);
      case 'DoubleQuoted':
      case 'LocaleString':
        return part.parts.forEach((child) => this.add(child, true));
      case 'Glob':
      case 'ExtendedGlob':
      case 'BraceExpansion':
        return this.push(quoted ? part.text : {text: part.text, kind: 'glob', splits: true});
      case 'SimpleExpansion':
        return this.variable(part.text.slice(1), part.text, quoted);
      case 'ParameterExpansion': {
        const plain = /^\$\{([\w@*]+)(?:\[[@*]\])?\}$/.exec(part.text);
        return this.variable(plain?.[1] ?? '', withoutBraces(part.text), quoted);
      }
      default: {
        this.push({text: part.text, kind: 'substitution', splits: !quoted});
        // Wherever `$(which git)` leads, the file there is named `git`.
        const program = LOOKUP.exec(part.text)?.[1];
        if (program) this.push(`/${program}`);
      }
    }
  }

  private variable(name: string, text: string, quoted: boolean): void {
    const hole: Hole = {text, kind: 'variable', splits: !quoted || text.includes('@')};
    const value = this.variables.get(name === '*' ? '@' : name);
    if (!value) return this.push(hole);
    value.forEach((word, index) => {
      if (index > 0 && quoted && text.includes('*')) this.push(' ');
      else if (index > 0) this.all.push([]);
      for (const piece of word.pieces) {
        if (typeof piece !== 'string') {
          this.push(piece.kind === 'glob' ? piece : hole);
        } else if (quoted) this.push(piece);
        else this.split(piece);
      }
    });
  }

  private split(text: string): void {
    text.split(/\s+/).forEach((field, index) => {
      if (index > 0 && this.all.at(-1)?.length) this.all.push([]);
      this.push(field);
    });
  }

  private push(piece: Piece): void {
    if (piece !== '') this.all.at(-1)?.push(piece);
  }
}

/** Opens plain lists such as `{a,b}`. Ranges and nested lists stay unknown. */
function braceAlternatives(parts: readonly Part[]): Part[][] {
  let alternatives: Part[][] = [[]];
  for (const part of parts) {
    const isList =
      typeof part !== 'string' &&
      part.type === 'BraceExpansion' &&
      part.text.includes(',') &&
      /^\{[\w.,/=-]*\}$/.test(part.text);
    const choices = isList ? part.text.slice(1, -1).split(',') : [];
    if (isList && choices.length * alternatives.length <= MAX_BRACE_WORDS) {
      alternatives = alternatives.flatMap((start) => choices.map((choice) => [...start, choice]));
    } else for (const alternative of alternatives) alternative.push(part);
  }
  return alternatives;
}

function withoutBraces(text: string): string {
  return text.replace(/\$\{(\w+)\}/g, '$$$1');
}
