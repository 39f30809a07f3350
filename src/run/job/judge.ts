import {messageOf} from '../../core/problem.js';
import type {Observation} from '../../core/observation.js';
import type {HarnessEntry} from '../../core/scenario/scenario.js';
import type {Ask} from '../../grade/rubric/ask.js';
import {judgeChecks} from '../../grade/rubric/judge-checks.js';
import {judgeRubric} from '../../grade/rubric/judge.js';
import type {CheckVerdict} from '../../grade/rubric/replies.js';
import {copyTree} from '../workspace/copy.js';
import type {JobRecord, RunningJob} from './running-job.js';
import {chooseJudge, chooseRubricJudge} from '../model-access.js';
import {JobStop} from './stop.js';
import {startHelperAgent} from '../agents/helper-agent.js';
import {Workspace} from '../workspace/workspace.js';

const JUDGE_TIMEOUT_MS = 10 * 60_000;

/** Scores a job against its rubric, if it has one and scoring is on. */
export async function judgeJob(job: RunningJob): Promise<JobRecord['judgement']> {
  const {agent} = job.record;
  const {scenario} = job.case;
  const {rubric} = scenario;
  const entry = chooseRubricJudge(job.case, job.run.options.score);
  if (!rubric || !entry || !agent) return undefined;
  const {redactor} = job.run.host;
  try {
    return await withJudge(job, entry, rubric.timeoutMs ?? JUDGE_TIMEOUT_MS, (ask) =>
      judgeRubric({rubric, scenario, ...agent, redactor, ask}),
    );
  } catch (error) {
    job.stop(new JobStop('errored', 'judge', messageOf(error)));
    throw job.signal.reason;
  }
}

/** Decides the texts of a job's `judge.passes`. `root` is the work directory's real path. */
export function judgeJobChecks(
  job: RunningJob,
  seen: {checks: string[]; observation: Observation; root: string},
): Promise<CheckVerdict[]> {
  const {scenario, harness} = job.case;
  const {changedFiles = []} = job.record;
  const {redactor} = job.run.host;
  return withJudge(job, chooseJudge(harness, scenario.judges), JUDGE_TIMEOUT_MS, (ask) =>
    judgeChecks({...seen, task: scenario.prompt, changedFiles, redactor, ask}),
  );
}

async function withJudge<Result>(
  job: RunningJob,
  entry: HarnessEntry,
  timeoutMs: number,
  use: (ask: Ask) => Promise<Result>,
): Promise<Result> {
  // Not every CLI can be made read-only, so judges only ever see a copy.
  const copy = new Workspace(job.run.host.repositoryRoot);
  const asked: Promise<string>[] = [];
  try {
    await copyTree(job.workspace.workDir, copy.workDir);
    return await use((track, prompt) => {
      const request = {role: 'judge', track, entry, workDir: copy.workDir, timeoutMs} as const;
      const answer = startHelperAgent(request, job).then((judge) =>
        judge.ask(prompt).finally(() => judge.close()),
      );
      asked.push(answer);
      return answer;
    });
  } finally {
    await Promise.allSettled(asked);
    await copy.close();
  }
}
