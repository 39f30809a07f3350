import type {JobDetail} from '../../core/job-detail.js';
import type {Observation} from '../../core/observation.js';
import type {Redactor} from '../../core/redact.js';
import {Excerpts} from '../checks/excerpts.js';
import {readWorkFile} from '../checks/work-file.js';
import {askJudge, type Ask} from './ask.js';
import {clipMiddle} from './excerpts.js';
import {listInteractions} from './interactions.js';
import {checksPrompt} from './prompts.js';
import {readChecksReply, type CheckVerdict} from './replies.js';

type ChecksRequest = {
  checks: string[];
  task: string;
  observation: Pick<Observation, 'messages' | 'toolCalls' | 'finalMessage'>;
  changedFiles: JobDetail['changedFiles'];
  /** The work directory's real path. */
  root: string;
  redactor: Redactor;
  ask: Ask;
};

/** The judge can open the rest of a file, and the other files, by itself. */
const MAX_FILES_SHOWN = 20;
const MAX_SHOWN_CHARACTERS = 20_000;

/** Decides all of a job's `judge.passes` in one request. Throws unless each has a verdict. */
export async function judgeChecks(request: ChecksRequest): Promise<CheckVerdict[]> {
  const {checks, task, redactor} = request;
  const {messages, toolCalls, finalMessage} = request.observation;
  const redacted = redactor.value({messages, toolCalls, finalMessage, task, checks});
  const prompt = checksPrompt(
    {...redacted, interactions: listInteractions(redacted, redacted.task)},
    await describeFiles(request),
    redacted.checks,
  );
  return askJudge(request, 'judge-checks', prompt, (reply) =>
    readChecksReply(reply, prompt, checks.length),
  );
}

async function describeFiles({changedFiles, root, redactor}: ChecksRequest): Promise<string[]> {
  const show = new Excerpts(redactor, []);
  const shown = changedFiles.filter(({change}) => change !== 'deleted').slice(0, MAX_FILES_SHOWN);
  return Promise.all(
    changedFiles.map(async (file) => {
      const heading = `${file.change}: ${JSON.stringify(redactor.text(file.path))}`;
      if (!shown.includes(file)) return heading;
      const content = await readWorkFile(root, file.path).catch(() => ({fault: 'cannot be read'}));
      if ('fault' in content) return `${heading} (it ${content.fault})`;
      if (content.head.includes('\0')) return `${heading} (binary, ${content.size} bytes)`;
      const text = show.whole(content.head, content.clipped ? 'end' : undefined);
      const excerpt = clipMiddle(text, Math.floor(MAX_SHOWN_CHARACTERS / shown.length));
      const isPart = content.clipped || excerpt !== text;
      return `${heading} (${isPart ? 'part of ' : ''}${content.size} bytes)\n${excerpt.replace(/^/gm, '  | ')}`;
    }),
  );
}
