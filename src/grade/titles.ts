import type {ArgsMatcher, Assertion, Check, TextMatcher} from '../core/scenario/assertion.js';
import type {AssertionResult, Status} from '../core/report.js';
import {inBackticks, shellWord} from '../lib/text.js';

type Quote = (text: string) => string;

/** Results for a job whose assertions were never evaluated. */
export function ungraded(
  assertions: readonly Assertion[],
  status: Status,
  message: string,
  // Not clipped by default: these are redacted later, and half a secret would escape that.
  quote: Quote = quoted,
): AssertionResult[] {
  return assertions.map((assertion) => ({...identityOf(assertion, quote), status, message}));
}

export function identityOf(
  assertion: Assertion,
  quote: Quote,
): Pick<AssertionResult, 'id' | 'type' | 'label' | 'location' | 'title'> {
  const {id, type, label, location} = assertion;
  return {
    id,
    type,
    ...(label !== undefined && {label}),
    ...(location && {location}),
    title: titleOf(assertion, quote),
  };
}

/** One line between backticks. */
export function quoted(text: string): string {
  return inBackticks(text.replace(/\r?\n/g, '\\n') || '""');
}

/** The expectation, worded to follow "Expected". */
export function titleOf(check: Check, quote: Quote): string {
  const negated = check.type.endsWith('.notCalled');
  const article = negated ? 'no' : 'a';
  switch (check.type) {
    case 'tool.called':
    case 'tool.notCalled': {
      if (check.command) return `${article} shell command ${textTitle(check.command, quote)}`;
      const path = check.path === undefined ? '' : ` on ${quote(check.path)}`;
      return `${negated ? 'no' : /^[eum]/.test(check.tool) ? 'an' : 'a'} ${quote(check.tool)} call${path}`;
    }
    case 'command.called':
    case 'command.notCalled':
      return `${negated ? 'no ' : ''}${commandTitle(check.executable, check.command ?? {}, quote)}`;
    case 'http.called':
    case 'http.notCalled':
      return qualified(
        `${article} request ${quote(`${check.endpoint.method} ${check.endpoint.url}`)}`,
        [
          check.status !== undefined && `status ${check.status}`,
          check.json !== undefined && `JSON ${quote(JSON.stringify(check.json))}`,
          check.bodyIncludes !== undefined && `${quote(check.bodyIncludes)} in its body`,
        ],
      );
    case 'mcp.called':
    case 'mcp.notCalled':
      return qualified(`${article} call to ${quote(`${check.server}.${check.tool}`)}`, [
        check.input !== undefined && `input ${quote(JSON.stringify(check.input))}`,
      ]);
    case 'artifact.exists':
      return `${quote(check.path)} to exist`;
    case 'artifact.notExists':
      return `${quote(check.path)} not to exist`;
    case 'artifact.unchanged':
      return `${quote(check.path)} to be unchanged`;
    case 'artifact.contains':
      return `${quote(check.path)} to contain ${quote(check.text)}`;
    case 'transcript.contains':
      return `the transcript to contain ${quote(check.text)}`;
    case 'finalMessage.contains':
      return `the final message to contain ${quote(check.text)}`;
    case 'finalMessage.notContains':
      return `the final message not to contain ${quote(check.text)}`;
    case 'finalMessage.matches':
      return `the final message to match ${quote(String(check.pattern))}`;
    case 'judge.passes':
      return `the judge to find that ${quote(check.text)}`;
    case 'file.read':
      return `${quote(check.path)} to be read`;
    case 'file.notRead':
      return `${quote(check.path)} not to be read`;
    case 'skill.notReferenced':
      return `the skill ${quote(check.skill)} not to be used`;
    case 'skill.referenced':
      return `the skill ${quote(check.skill)} to be used`;
    case 'verify.command':
      return qualified(`${quote(check.command)} to end`, [
        check.exitCode !== undefined && `exit code ${check.exitCode}`,
        check.stdout !== undefined && `stdout ${textTitle(check.stdout, quote)}`,
        check.stderr !== undefined && `stderr ${textTitle(check.stderr, quote)}`,
      ]);
    case 'sequence.inOrder':
      return check.steps.map((step) => titleOf(step, quote)).join(', then ');
    case 'anyOf':
      return check.steps.map((step) => titleOf(step, quote)).join(', or ');
  }
}

function textTitle(matcher: TextMatcher, quote: Quote): string {
  if ('equals' in matcher) return `equal to ${quote(matcher.equals)}`;
  if ('includes' in matcher) return `containing ${quote(matcher.includes)}`;
  if ('startsWith' in matcher) return `starting with ${quote(matcher.startsWith)}`;
  return `matching ${quote(`/${matcher.matches}/`)}`;
}

function commandTitle(executable: string, matcher: ArgsMatcher, quote: Quote): string {
  const {subcommand, argsInOrder = [], args = [], direct} = matcher;
  const words = [executable, ...(subcommand ? [subcommand] : []), ...argsInOrder, ...args];
  // Escaping a quote would respell a secret that holds one.
  const spelled = words.map((word) => (word.includes("'") ? `"${word}"` : shellWord(word)));
  const {argsMatching = [], originalIncludes, originalMatches} = matcher;
  return qualified(`${quote(spelled.join(' '))}${direct ? ' written by the agent' : ''}`, [
    ...argsMatching.map((pattern) => `an argument matching ${quote(String(pattern))}`),
    originalIncludes !== undefined && `text containing ${quote(originalIncludes)}`,
    originalMatches !== undefined && `text matching ${quote(String(originalMatches))}`,
  ]);
}

function qualified(subject: string, conditions: (string | false)[]): string {
  const stated = conditions.filter(Boolean);
  return stated.length > 0 ? `${subject} with ${stated.join(' and ')}` : subject;
}
