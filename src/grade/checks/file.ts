import type {FileCheck} from '../../core/scenario/assertion.js';
import {gapNote} from '../commands/wording.js';
import {findRead, type Read} from '../reads/find-read.js';
import {resolveInJob, resolveInSkills, readCheckedFile} from '../reads/checked-files.js';
import type {CheckResult, Grading} from './check-result.js';

const INSTRUCTIONS = /^(AGENTS|CLAUDE|GEMINI)\.md$/;

export async function checkFile(check: FileCheck, grading: Grading): Promise<CheckResult> {
  const {observation, snapshot, history, show} = grading;
  let file = await readCheckedFile(
    [resolveInJob(check.path, observation)],
    snapshot.texts.get(check.path),
  );
  const inSkills = file.exists ? [] : resolveInSkills(check.path, observation.skills);
  if (inSkills.length > 0) file = await readCheckedFile(inSkills);
  const read = await findRead({file, areOpensTraced: true}, grading);
  const name = show.quote(check.path);
  const result = describeRead(read, check.type === 'file.read', grading);
  if (read?.outcome === 'shown' || read?.outcome === 'unknown') return result;
  if (check.type === 'file.read')
    return file.exists ? result : {...result, seen: 'There is no such file.'};
  if (!file.exists)
    return {
      ...result,
      seen: 'There is no such file.',
      note: `${name} does not exist, so it could not have been read. Check the path.`,
    };
  const isInPrompt = observation.messages.some(
    ({role, text}) => role === 'user' && text.includes(`@${check.path}`),
  );
  if (isInPrompt || INSTRUCTIONS.test(check.path))
    return {
      ...result,
      note: `No tool or command showed ${name}, but a CLI loads such a file by itself.`,
    };
  if (read?.outcome === 'denied')
    return {...result, note: `The agent tried to read ${name}, but the call was denied.`};
  return {
    ...result,
    ...gapNote(history, `A script that prints only a small part of ${name} would not be noticed.`),
  };
}

/** The result of a check that wants a file read, or not read. */
export function describeRead(
  read: Read | undefined,
  isWanted: boolean,
  {show}: Grading,
): CheckResult {
  const unread = (seen: string, evidence: CheckResult['evidence']): CheckResult =>
    isWanted ? {status: 'failed', seen, evidence} : {status: 'passed', seen};
  if (!read) return unread('No step showed it to the agent.', show.lastSteps());
  const [at, evidence] = [show.step(read.step), show.around(read.step)];
  switch (read.outcome) {
    case 'shown': {
      const seen = `The agent was shown it at ${at}.`;
      return isWanted ? {status: 'passed', seen} : {status: 'failed', seen, evidence};
    }
    case 'unknown':
      return {
        status: 'errored',
        seen: `Dynobox cannot tell: ${at} opens it, but the harness did not report what that showed.`,
        evidence,
      };
    case 'not-shown':
      return unread(
        `The agent used the file at ${at}, but was shown none of its content.`,
        evidence,
      );
    default:
      return unread(
        `The agent asked for it at ${at}, but the call ${read.outcome === 'denied' ? 'was denied' : 'failed'}.`,
        evidence,
      );
  }
}
