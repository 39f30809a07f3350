import {singleChecks, type Assertion, type Check} from '../core/scenario/assertion.js';
import {asObject, asString} from '../lib/json.js';
import type {Observation} from '../core/observation.js';
import type {CommandResult} from '../core/processes.js';
import type {Redactor} from '../core/redact.js';
import type {AssertionResult} from '../core/report.js';
import {combineBranches} from './checks/any-of.js';
import {checkArtifact} from './checks/artifact.js';
import {checkCommand} from './checks/command.js';
import {Excerpts} from './checks/excerpts.js';
import type {CheckResult, Grading} from './checks/check-result.js';
import {checkFile} from './checks/file.js';
import {checkHttp} from './checks/http.js';
import {checkJudged} from './checks/judged.js';
import {checkMcp} from './checks/mcp.js';
import {checkFinalMessage, checkTranscript, searchTranscript} from './checks/text-checks.js';
import {checkSequence} from './checks/sequence.js';
import {checkSkill} from './checks/skill.js';
import type {ArtifactSnapshot} from './checks/snapshot.js';
import {checkTool} from './checks/tool.js';
import {checkVerify} from './checks/verify.js';
import {commandHistory} from './commands/history.js';
import {describeBypassedMocks} from './commands/wording.js';
import type {CheckVerdict} from './rubric/replies.js';
import {identityOf, titleOf} from './titles.js';

type GradeRequest = {
  assertions: readonly Assertion[];
  observation: Observation;
  snapshot: ArtifactSnapshot;
  redactor: Redactor;
  /** Runs a verify command in the work directory, under a time limit. */
  runCommand: (command: string) => Promise<CommandResult>;
  /** Decides the texts of every `judge.passes`, in order. It is called at most once. */
  judge?: (checks: string[]) => Promise<CheckVerdict[]>;
  warn: (message: string) => void;
};

type Decidable = Exclude<Check, {type: 'anyOf'}>;

/** One result per assertion, in authored order and already redacted. */
export async function gradeAssertions(request: GradeRequest): Promise<AssertionResult[]> {
  const {assertions, observation, snapshot, redactor} = request;
  const show = new Excerpts(redactor, observation.toolCalls);
  const grading: Grading = {observation, snapshot, history: commandHistory(observation), show};
  for (const message of describeBypassedMocks(grading)) request.warn(message);
  const needles = singleChecks(assertions).flatMap((check) =>
    check.type === 'transcript.contains' ? [check.text] : [],
  );
  let search: Promise<Set<string>> | undefined;
  const judged = singleChecks(assertions).filter((check) => check.type === 'judge.passes');
  let verdicts: Promise<CheckVerdict[]> | undefined;

  async function evaluate(check: Decidable): Promise<CheckResult> {
    switch (check.type) {
      case 'tool.called':
      case 'tool.notCalled':
        return checkTool(check, grading);
      case 'command.called':
      case 'command.notCalled':
        return checkCommand(check, grading);
      case 'sequence.inOrder':
        return checkSequence(check.steps, grading);
      case 'skill.referenced':
      case 'skill.notReferenced':
        return checkSkill(check, grading);
      case 'file.read':
      case 'file.notRead':
        return checkFile(check, grading);
      case 'http.called':
      case 'http.notCalled':
        return checkHttp(check, grading);
      case 'mcp.called':
      case 'mcp.notCalled':
        return checkMcp(check, grading);
      case 'finalMessage.contains':
      case 'finalMessage.notContains':
      case 'finalMessage.matches':
        return checkFinalMessage(check, grading);
      case 'transcript.contains':
        search ??= searchTranscript(observation.activityTextPath, needles);
        return checkTranscript((await search).has(check.text), grading);
      case 'judge.passes': {
        verdicts ??= request.judge?.(judged.map(({text}) => text));
        const verdict = (await verdicts)?.[judged.indexOf(check)];
        if (!verdict) return {status: 'errored', seen: 'No judge was asked.'};
        return checkJudged(verdict, !assertions.some((each) => each === check), show);
      }
      case 'verify.command':
        return checkVerify(check, await request.runCommand(check.command), show);
      default:
        return checkArtifact(check, snapshot, show);
    }
  }

  async function decide(check: Decidable): Promise<CheckResult> {
    try {
      const result = await evaluate(check);
      return result.status === 'failed' && forbids(check) ? {...result, forbidden: true} : result;
    } catch (error) {
      const reason = asString(asObject(error).message) ?? String(error);
      return {status: 'errored', seen: `It could not be checked: ${show.plain(reason)}`};
    }
  }

  // A verify command may change files, so everything else is decided before the first one runs.
  const early = new Map<Decidable, CheckResult>();
  for (const check of assertions.flatMap(branchesOf)) {
    if (check.type !== 'verify.command') early.set(check, await decide(check));
  }

  const quote = (text: string): string => show.quote(text);
  const results: AssertionResult[] = [];
  for (const assertion of assertions) {
    const branches = [];
    for (const check of branchesOf(assertion)) {
      branches.push({...(early.get(check) ?? (await decide(check))), title: titleOf(check, quote)});
    }
    const only = assertion.type === 'anyOf' ? undefined : branches[0];
    const {seen, ...result} = only ?? combineBranches(branches, show);
    const identity = identityOf(assertion, quote);
    results.push({...identity, ...result, message: `Expected ${identity.title}. ${seen}`});
  }
  return results;
}

function branchesOf(assertion: Assertion): Decidable[] {
  return assertion.type === 'anyOf' ? assertion.steps : [assertion];
}

function forbids(check: Decidable): boolean {
  return /\.(notCalled|notRead|notReferenced|notContains|unchanged)$/.test(check.type);
}
