import {messageOf} from '../../core/problem.js';
import {judgeRubric} from '../../grade/rubric/judge.js';
import {copyTree} from '../workspace/copy.js';
import type {JobRecord, RunningJob} from './running-job.js';
import {chooseJudge} from '../model-access.js';
import {JobStop} from './stop.js';
import {startHelperAgent} from '../agents/helper-agent.js';
import {Workspace} from '../workspace/workspace.js';

const JUDGE_TIMEOUT_MS = 10 * 60_000;

/** Scores a job against its rubric, if it has one and scoring is on. */
export async function judgeJob(job: RunningJob): Promise<JobRecord['judgement']> {
  const {agent} = job.record;
  const {scenario} = job.case;
  const {rubric} = scenario;
  const entry = chooseJudge(job.case, job.run.options.score);
  if (!rubric || !entry || !agent) return undefined;

  // Not every CLI can be made read-only, so judges only ever see a copy.
  const copy = new Workspace(job.run.host.repositoryRoot);
  const timeoutMs = rubric.timeoutMs ?? JUDGE_TIMEOUT_MS;
  const asked: Promise<string>[] = [];
  try {
    await copyTree(job.workspace.workDir, copy.workDir);
    return await judgeRubric({
      rubric,
      scenario,
      ...agent,
      redactor: job.run.host.redactor,
      ask(track, prompt) {
        const request = {role: 'judge', track, entry, workDir: copy.workDir, timeoutMs} as const;
        const answer = startHelperAgent(request, job).then((judge) =>
          judge.ask(prompt).finally(() => judge.close()),
        );
        asked.push(answer);
        return answer;
      },
    });
  } catch (error) {
    job.stop(new JobStop('errored', 'judge', messageOf(error)));
    throw job.signal.reason;
  } finally {
    await Promise.allSettled(asked);
    await copy.close();
  }
}
