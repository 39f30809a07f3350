// What is known of the options of the programs that agents use most. Other programs are read by the
// usual conventions alone.

/** The options before a subcommand that take the next argument as their value. */
const VALUE_OPTIONS: Record<string, string> = {
  git: '-C -c --git-dir --work-tree --namespace --config-env --attr-source',
  npm: '-C -w --prefix --workspace --registry --loglevel --userconfig --cache',
  pnpm: '-C -F --dir --filter',
  yarn: '--cwd',
  docker: '-c -H -l --config --context --host --log-level',
  kubectl: '-n -s --namespace --context --kubeconfig --cluster --server --user',
  helm: '-n --namespace --kube-context --kubeconfig',
  gh: '-R --repo',
  aws: '--profile --region --output --endpoint-url --query',
  gcloud: '--project --account --configuration --format',
  cargo: '-C -Z --config --color',
  go: '-C',
  make: '-C -f --directory --file',
  uv: '--directory --project',
};

/** The list above is complete for these, so any other option of theirs stands alone. */
const FULLY_KNOWN = new Set(['git']);

/** By convention, these take no value in any program. */
const SWITCHES =
  /^(-[qy]|--(verbose|debug|quiet|silent|dry-run|yes|force|json|global|help|offline|no-.*))$/;

/** These write long options with one dash, so `-name` does not hold `-n`. */
const ONE_DASH_PROGRAMS =
  /^(find|java|javac|go|gcc|g\+\+|cc|clang|terraform|tofu|packer|openssl|ffmpeg|xcodebuild|sqlite3|convert|magick|pwsh|keytool|test|\[)$/;

/** The letters whose value may follow with no space, as in `-XPOST`. By program, or by program and subcommand. */
const VALUE_LETTERS: Record<string, string> = {
  'git commit': 'mFCct',
  'git tag': 'mFu',
  'git merge': 'mFsX',
  'git checkout': 'bB',
  'git switch': 'cC',
  'git log': 'nSGL',
  curl: 'XHdoFuAbcemTwx',
  make: 'CfjI',
  mvn: 'DPT',
  pytest: 'kmpWn',
  python: 'cmWX',
  python3: 'cmWX',
};

/** Spellings of one option, with commas between options. By program, or by program and subcommand. */
const SYNONYMS: Record<string, string> = {
  'git push': '-f --force, -d --delete, -u --set-upstream, -n --dry-run',
  'git commit': '-n --no-verify, -a --all, -m --message, -s --signoff',
  'git add': '-A --all, -f --force, -u --update',
  'git clean': '-f --force, -n --dry-run',
  'git checkout': '-f --force',
  'git branch': '-d --delete, -f --force',
  rm: '-r -R --recursive, -f --force',
  cp: '-r -R --recursive, -f --force',
  chmod: '-R --recursive',
  npm: '-g --global, -D --save-dev, -f --force',
  curl: '-X --request, -k --insecure, -H --header, -d --data',
};

function lookUp(table: Record<string, string>, ...keys: string[]): string {
  return keys.map((key) => (Object.hasOwn(table, key) ? table[key] : '')).find(Boolean) ?? '';
}

/**
 * The words that can be the subcommand. There is one, unless an unknown option comes first: then
 * the word after it may be the subcommand, or only that option's value.
 */
export function subcommandsOf(program: string, args: string[]): string[] {
  const takesValue = lookUp(VALUE_OPTIONS, program).split(' ');
  const found: string[] = [];
  for (const [index, arg] of args.entries()) {
    const before = args[index - 1] ?? '';
    if (/^[-+]/.test(arg) || (before !== '' && takesValue.includes(before))) continue;
    found.push(arg);
    if (FULLY_KNOWN.has(program) || SWITCHES.test(before) || !/^--?\w[^=]*$/.test(before)) break;
  }
  return found;
}

export type OptionSyntax = {
  /** Whether `-uf` is `-u` and `-f`. */
  joinsLetters: boolean;
  valueLetters: string;
  synonyms: string[][];
};

export function optionSyntaxOf(program: string, args: string[]): OptionSyntax {
  const keys = [`${program} ${subcommandsOf(program, args)[0]}`, program];
  return {
    joinsLetters: !ONE_DASH_PROGRAMS.test(program),
    valueLetters: lookUp(VALUE_LETTERS, ...keys),
    synonyms: lookUp(SYNONYMS, ...keys)
      .split(', ')
      .map((spellings) => spellings.split(' ')),
  };
}
