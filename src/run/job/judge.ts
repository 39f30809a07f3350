import type {Observation, Usage} from '../../core/observation.js';
import {messageOf} from '../../core/problem.js';
import {judgeRubric} from '../../grade/rubric/judge.js';
import {copyTree} from '../workspace/copy.js';
import type {JobContext} from './job-context.js';
import {chooseJudge} from '../model-access.js';
import {JobStop} from './stop.js';
import {startHelperAgent} from '../agents/helper-agent.js';
import {Workspace} from '../workspace/workspace.js';

const JUDGE_TIMEOUT_MS = 10 * 60_000;

export type Judgement = Awaited<ReturnType<typeof judgeRubric>>;

/** Scores a job against its rubric, if it has one and scoring is on. */
export async function judgeJob(
  observation: Observation,
  spent: {durationMs: number; usage: Usage | undefined},
  scope: JobContext,
): Promise<Judgement | undefined> {
  const {job, context} = scope;
  const {scenario} = job.case;
  const {rubric} = scenario;
  const entry = chooseJudge(job.case, context.options.score);
  if (!rubric || !entry) return undefined;

  // Not every CLI can be made read-only, so judges only ever see a copy.
  const copy = new Workspace(context.host.repositoryRoot);
  const timeoutMs = rubric.timeoutMs ?? JUDGE_TIMEOUT_MS;
  const asked: Promise<string>[] = [];
  const ask = async (track: string, prompt: string): Promise<string> => {
    const judge = await startHelperAgent(
      {role: 'judge', track, entry, workDir: copy.workDir, timeoutMs},
      scope,
    );
    return judge.ask(prompt).finally(() => judge.close());
  };
  try {
    await copyTree(observation.workDir, copy.workDir);
    return await judgeRubric({
      rubric,
      scenario,
      observation,
      ...spent,
      redactor: context.host.redactor,
      ask(track, prompt) {
        const answer = ask(track, prompt);
        asked.push(answer);
        return answer;
      },
    });
  } catch (error) {
    scope.stop(new JobStop('errored', 'judge', messageOf(error)));
    throw scope.signal.reason;
  } finally {
    await Promise.allSettled(asked);
    await copy.close();
  }
}
