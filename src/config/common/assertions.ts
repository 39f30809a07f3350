import type {
  Assertion,
  Check,
  CommandCheck,
  EndpointRef,
  HttpCheck,
  McpCheck,
  SingleCheck,
  TextMatcher,
  ToolCheck,
  VerifyCheck,
} from '../../core/scenario/assertion.js';
import type {JsonObject} from '../../lib/json.js';
import {withoutAbsent} from '../../lib/record.js';
import {didYouMean} from '../../lib/suggest.js';
import {FILE_TOOL_KINDS, type ToolKind} from '../../core/tool-call.js';
import type {ArgsMatcher} from '../../sdk/assertion-types.js';
import type {Field} from '../schema/field.js';
import {compileArgsMatcher, compilePattern, compileTextMatcher} from './matchers.js';
import {staysInside} from './paths.js';

type Type = Check['type'] | 'skill.invoked' | 'verify.succeeds';

/** Every key that some assertion has. The schema has already matched the keys to the type. */
export type AuthoredAssertion = Partial<
  Record<'type' | 'kind', Type> &
    Record<'id' | 'label' | 'tool' | 'toolKind' | 'path' | 'text' | 'skill', string> &
    Record<'executable' | 'endpoint' | 'bodyIncludes' | 'server', string> &
    Record<'command' | 'matcher' | 'json', unknown> &
    Record<'status' | 'exitCode', number> &
    Record<'stdout' | 'stderr', TextMatcher> & {
      pattern: RegExp | string;
      input: JsonObject;
      steps: readonly AuthoredAssertion[];
    }
>;
type Authored = Field<AuthoredAssertion>;

type AssertionScope = {
  /** `<file slug>::assertion.<scenario key>`. */
  idPrefix: string;
  /** By key. An endpoint that is declared but has a mistake is `undefined`. */
  endpoints?: ReadonlyMap<string, EndpointRef | undefined>;
  /** The tool names of each mocked MCP server. */
  mcpTools?: ReadonlyMap<string, string[]>;
  /** The declared real servers, and whether the job's files or plugins may bring others. */
  realServers?: {names: string[]; mayHaveMore: boolean};
};

export function compileAssertions(
  list: Field<readonly AuthoredAssertion[]>,
  scope: AssertionScope,
): Assertion[] {
  const ids = new Set<string>();
  return list.items().flatMap((field, index) => {
    const id = field.get('id').value ?? String(index);
    if (ids.has(id))
      field.get('id').error(`Another assertion here has the id "${id}". Rename one.`);
    ids.add(id);
    const check = compileCheck(field, scope);
    if (!check) return [];
    const label = field.get('label').value;
    return withoutAbsent({
      ...check,
      id: `${scope.idPrefix}.${id}`,
      label,
      location: field.location,
    });
  });
}

function compileCheck(field: Authored, scope: AssertionScope): Check | undefined {
  const type = currentOrOlder(field, 'type', 'kind').value;
  const text = field.get('text').value ?? '';
  switch (type) {
    case undefined:
      return undefined;
    case 'tool.called':
    case 'tool.notCalled':
      return compileToolCheck(type, field);
    case 'command.called':
    case 'command.notCalled':
      return compileCommandCheck(type, field);
    case 'http.called':
    case 'http.notCalled':
      return compileHttpCheck(type, field, scope);
    case 'mcp.called':
    case 'mcp.notCalled':
      return compileMcpCheck(type, field, scope);
    case 'verify.command':
    case 'verify.succeeds':
      return compileVerifyCheck(
        field,
        type === 'verify.succeeds' ? 0 : field.get('exitCode').value,
      );
    case 'artifact.exists':
    case 'artifact.notExists':
    case 'artifact.unchanged':
      return {type, path: artifactPath(field.get('path'))};
    case 'artifact.contains':
      return {type, path: artifactPath(field.get('path')), text};
    case 'skill.invoked':
    case 'skill.referenced':
      return {type: 'skill.referenced', skill: field.get('skill').value ?? ''};
    case 'skill.notReferenced':
      return {type, skill: field.get('skill').value ?? ''};
    case 'file.read':
    case 'file.notRead':
      return {type, path: readPath(field.get('path'))};
    case 'transcript.contains':
    case 'finalMessage.contains':
    case 'finalMessage.notContains':
    case 'judge.passes':
      return {type, text};
    case 'finalMessage.matches': {
      const pattern = compilePattern(field.get('pattern'));
      return pattern && {type, pattern};
    }
    case 'anyOf':
      return {type, steps: compileSteps(field, scope, isBranch, 'a branch of anyOf')};
    case 'sequence.inOrder': {
      const role = 'a sequence step: use tool.called or command.called';
      return {type, steps: compileSteps(field, scope, isSequenceStep, role)};
    }
  }
}

/** The field under its current name, or else under its older one. */
function currentOrOlder<Key extends keyof AuthoredAssertion>(
  field: Authored,
  current: Key,
  older: Key,
): Field<NonNullable<AuthoredAssertion[Key]>> {
  const [preferred, fallback] = [field.get(current), field.get(older)];
  if (preferred.given && fallback.given) {
    fallback.error(`"${older}" is the older name of "${current}". Keep only "${current}".`);
  }
  return (preferred.given ? preferred : fallback).as();
}

function isBranch(check: Check): check is SingleCheck {
  return !('steps' in check);
}

function isSequenceStep(check: Check): check is ToolCheck | CommandCheck {
  return check.type === 'tool.called' || check.type === 'command.called';
}

function compileSteps<Step extends Check>(
  field: Authored,
  scope: AssertionScope,
  isAllowed: (check: Check) => check is Step,
  role: string,
): Step[] {
  const steps = field.get('steps').items();
  return steps.flatMap((step) => {
    for (const key of ['id', 'label'] as const) {
      if (step.get(key).given) step.get(key).error(`Move "${key}" to the top-level assertion.`);
    }
    const check = compileCheck(step, scope);
    if (check && !isAllowed(check)) step.error(`${check.type} cannot be ${role}.`);
    return check && isAllowed(check) ? [check] : [];
  });
}

function compileToolCheck(type: ToolCheck['type'], field: Authored): ToolCheck | undefined {
  const kind = currentOrOlder(field, 'tool', 'toolKind');
  const matcher = currentOrOlder(field, 'command', 'matcher');
  const command = compileTextMatcher(matcher.as<TextMatcher>());
  const path = field.get('path');
  if (!kind.given && field.valid) field.error(`${type} needs "tool", such as "shell".`);
  const tool = kind.value as ToolKind | undefined;
  if (!tool) return undefined;
  if (matcher.given && tool !== 'shell') {
    matcher.error(`A command matcher works only on the "shell" tool, not on "${tool}".`);
  }
  if (path.given && !FILE_TOOL_KINDS.some((each) => each === tool)) {
    path.error(`"path" works only on ${FILE_TOOL_KINDS.join(', ')}, not on "${tool}".`);
  }
  return withoutAbsent({type, tool, command, path: path.value});
}

function compileCommandCheck(type: CommandCheck['type'], field: Authored): CommandCheck {
  const executable = field.get('executable').value ?? '';
  // A name with a space or a slash never matches, so `notCalled` would always pass.
  if (/[\s/]/.test(executable)) {
    const message = `"${executable}" must be a program's bare name, such as "git". Put its arguments in "args".`;
    field.get('executable').error(message);
  }
  const command = compileArgsMatcher(currentOrOlder(field, 'command', 'matcher').as<ArgsMatcher>());
  return withoutAbsent({type, executable, command});
}

function compileHttpCheck(
  type: HttpCheck['type'],
  field: Authored,
  {endpoints}: AssertionScope,
): HttpCheck | undefined {
  const key = field.get('endpoint');
  checkDeclared(key, [...(endpoints?.keys() ?? [])], 'endpoint', '"endpoints"');
  const endpoint = endpoints?.get(key.value ?? '');
  const {status, json, bodyIncludes} = field.value ?? {};
  const declared = [...(endpoints?.values() ?? [])].flatMap((each) => each ?? []);
  const rest = declared.filter((each) => each !== endpoint);
  const others = type === 'http.notCalled' && rest.length > 0 ? rest : undefined;
  return endpoint && withoutAbsent({type, endpoint, others, status, json, bodyIncludes});
}

function compileMcpCheck(
  type: McpCheck['type'],
  field: Authored,
  {mcpTools, realServers}: AssertionScope,
): McpCheck {
  const {server = '', tool = '', input} = field.value ?? {};
  const declared = [...(mcpTools?.keys() ?? []), ...(realServers?.names ?? [])];
  const hint = !declared.includes(server) && didYouMean(server, declared);
  if (!realServers?.mayHaveMore) {
    checkDeclared(field.get('server'), declared, 'server', '"mcpMocks" or "mcpServers"');
  } else if (hint) field.get('server').warn(`The server "${server}" is not declared.${hint}`);
  const tools = mcpTools?.get(server);
  if (tools) checkDeclared(field.get('tool'), tools, 'tool', `the mock of "${server}"`);
  return withoutAbsent({type, server, tool, input});
}

function checkDeclared(name: Field<string>, declared: string[], noun: string, where: string): void {
  if (name.value === undefined || declared.includes(name.value)) return;
  const hint = didYouMean(name.value, declared) || ' Add it there.';
  name.error(`The ${noun} "${name.value}" is not declared in ${where}.${hint}`);
}

function compileVerifyCheck(field: Authored, exitCode: number | undefined): VerifyCheck {
  const stdout = compileTextMatcher(field.get('stdout'));
  const stderr = compileTextMatcher(field.get('stderr'));
  if (field.valid && exitCode === undefined && !stdout && !stderr) {
    field.error('verify.command checks nothing. Give it "exitCode", "stdout" or "stderr".');
  }
  const command = field.get('command').as<string>().value ?? '';
  return withoutAbsent({type: 'verify.command', command, exitCode, stdout, stderr});
}

function artifactPath(field: Field<string>): string {
  const path = field.value ?? '';
  if (!staysInside(path)) {
    field.error(`"${path}" must be a relative path that stays inside the work directory.`);
  }
  return path;
}

function readPath(field: Field<string>): string {
  const path = field.value ?? '';
  // A pattern would name no file, so `notRead` would always pass.
  if (!staysInside(path.replace(/^~\//, '')) || /[*?]|\/$/.test(path)) {
    field.error(
      `"${path}" must name one file, relative to the work directory (".env") or to the job's home ("~/.npmrc").`,
    );
  }
  return path;
}
