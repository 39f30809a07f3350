import path from 'node:path';
import type {Environment} from '../../core/processes.js';
import {PROVIDER_FACTS, type Upstream} from '../../core/provider.js';
import {filterKeys} from '../../lib/record.js';
import type {Suite} from '../../core/suite.js';
import {RUNNER_ONLY, type Host} from '../../core/host.js';
import type {Options} from '../../core/options.js';
import type {Problem} from '../../core/problem.js';
import {Redactor} from '../../core/redact.js';
import {REPOSITORY_VARIABLE} from '../../process/git.js';

const SYSTEM = ['USER', 'LOGNAME', 'SHELL', 'LANG', 'LC_ALL', 'LC_CTYPE', 'TERM', 'TZ'];
/** `RUNNER_TRACKING_ID` lets a runner find leftovers. `IS_SANDBOX` is the user's own claim, never ours. */
const RUNNER = ['RUNNER_TRACKING_ID', 'IS_SANDBOX'];
/** Toolchains on `PATH` that would otherwise look for themselves under the job's empty home. */
export const TOOLCHAIN_VARIABLES = [
  ...['LD_LIBRARY_PATH', 'JAVA_HOME', 'GOROOT', 'DOTNET_ROOT', 'PYENV_ROOT', 'RUSTUP_HOME'],
  ...['ANDROID_HOME', 'ANDROID_SDK_ROOT'],
];
export const TRUST_VARIABLES = [
  ...['SSL_CERT_FILE', 'SSL_CERT_DIR', 'NODE_EXTRA_CA_CERTS'],
  ...['REQUESTS_CA_BUNDLE', 'CURL_CA_BUNDLE', 'GIT_SSL_CAINFO'],
];
const PROXIES = ['HTTP_PROXY', 'HTTPS_PROXY', 'http_proxy', 'https_proxy'];

const MODEL_KEYS = [
  ...Object.values(PROVIDER_FACTS).flatMap((facts) => Object.keys(facts.keyVariables)),
  ...['ANTHROPIC_CUSTOM_HEADERS', 'GEMINI_CLI_CUSTOM_HEADERS'],
  ...['CLAUDE_CODE_CLIENT_CERT', 'CLAUDE_CODE_CLIENT_KEY', 'CLAUDE_CODE_CLIENT_KEY_PASSPHRASE'],
];

/** The parts of a run that decide which variables a job is given. */
export type VariableSource = {
  host: Pick<Host, 'env' | 'withheldValues' | 'redactor'>;
  options: Pick<Options, 'env'>;
  addProblem: (problem: Problem) => void;
};

/** The allow-listed environment of a suite's steps. */
export function stepEnvironment(
  suite: Suite,
  run: VariableSource,
  own: {HOME: string; TMPDIR: string},
  system = systemEnvironment(run.host.env),
): Environment {
  return {
    ...system,
    ...grantedVariables([...run.options.env, ...(suite.env ?? [])], run),
    ...own,
    ...suite.constants,
  };
}

export function systemEnvironment(hostEnv: Environment): Environment {
  const proxies = pick(hostEnv, PROXIES);
  // The gateway is on loopback, where a corporate proxy cannot reach.
  const direct = [hostEnv.NO_PROXY ?? hostEnv.no_proxy, 'localhost,127.0.0.1']
    .filter(Boolean)
    .join();
  return {
    ...pick(hostEnv, [...SYSTEM, ...RUNNER, ...TOOLCHAIN_VARIABLES, ...TRUST_VARIABLES]),
    ...(Object.keys(proxies).length > 0 && {...proxies, NO_PROXY: direct, no_proxy: direct}),
    PATH: [hostEnv.PATH ?? '/usr/bin:/bin', path.dirname(process.execPath)].join(path.delimiter),
  };
}

/** The named host variables that are set and may be handed on. Their values become secrets. */
export function grantedVariables(names: string[], run: VariableSource): Environment {
  const {env, redactor, withheldValues} = run.host;
  // A token can also sit inside a URL or a header, or be encoded. A redactor knows those spellings.
  const tokens = new Redactor(withheldValues);
  const holdsToken = (value: string): boolean =>
    withheldValues.includes(value.trim()) || tokens.text(value) !== value;
  const granted: Environment = {};
  for (const name of names) {
    const value = env[name];
    if (RUNNER_ONLY.test(name) || (value && (/^GITHUB_TOKEN$/i.test(name) || holdsToken(value)))) {
      const message = `${name} belongs to the runner and is never passed on. To give agents a token, put a separate one in a variable of another name.`;
      run.addProblem({level: 'warning', message});
    } else if (value && REPOSITORY_VARIABLE.test(name)) {
      const message = `${name} is never passed on, because git in a job would then change your own repository.`;
      run.addProblem({level: 'warning', message});
    } else if (value) {
      granted[name] = value;
      redactor.addVariable(name, value);
    }
  }
  return granted;
}

/**
 * An agent behind the gateway has no use for a real key, even one that `env` lists. A cloud's keys
 * count only when they are a model's credential: otherwise the agent's task may need them.
 */
export function withoutModelKeys(env: Environment, upstreams: Upstream[]): Environment {
  const inUse = upstreams.flatMap(({credentialVariables = []}) => credentialVariables);
  return filterKeys(env, (name) => !MODEL_KEYS.includes(name) && !inUse.includes(name));
}

function pick(env: Environment, names: string[]): Environment {
  return Object.fromEntries(names.flatMap((name) => (env[name] ? [[name, env[name]]] : [])));
}
