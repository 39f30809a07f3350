import type * as Ast from 'unbash';
import {expand, expandHereDoc, type Variables} from './expand.js';
import {textOf, type Word} from './word.js';

export type Redirections = {
  /** The text of a heredoc or here-string. */
  input?: Word;
  inputFile?: Word;
  outputFile?: Word;
};

export function redirectionsOf(
  redirects: readonly Ast.Redirection[],
  variables: Variables,
): Redirections {
  const found: Redirections = {};
  for (const redirect of redirects) {
    if (redirect.type === 'HereDoc') {
      found.input = expandHereDoc(redirect.body, variables);
      continue;
    }
    const [target] = redirect.target ? expand(redirect.target, variables, true) : [];
    const {operator, descriptor} = redirect;
    if (operator === '<<<') found.input = target;
    else if (operator === '<') found.inputFile = target;
    else if (/^&?>[>|]?$/.test(operator) && !descriptor) found.outputFile = target;
  }
  return found;
}

/** What a command prints, where its text alone tells. */
export function printedBy(
  executable: string,
  args: Word[],
  stdin: Word | undefined,
): Word | undefined {
  if (executable === 'tee' || (executable === 'cat' && args.length === 0)) return stdin;
  if (executable !== 'echo' && executable !== 'printf') return undefined;
  const words = args.filter((word, index) => index > 0 || !/^-[neE-]+$/.test(textOf(word)));
  if (executable === 'echo') return joined(words, ' ');
  const format = words[0] ? textOf(words[0]) : '';
  if (/^%[sb](\\n)?$/.test(format)) return joined(words.slice(1), '\n');
  return format.includes('%') ? undefined : joined(words.slice(0, 1), '');
}

function joined(words: Word[], separator: string): Word {
  const pieces = words
    .flatMap((word) => [...word.pieces, separator])
    .map((piece) => (typeof piece === 'string' ? piece.replaceAll('\\n', '\n') : piece));
  return {pieces, written: words.map(textOf).join(separator)};
}
