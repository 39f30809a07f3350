import type {Observation, Usage} from '../../core/observation.js';
import {Redactor} from '../../core/redact.js';
import type {RubricCheckResult, Score} from '../../core/report.js';
import type {Rubric, Scenario} from '../../core/scenario/scenario.js';
import {CATEGORIES, type Category, type RubricAudit} from '../../core/rubric-audit.js';
import {askJudge, type Ask} from './ask.js';
import {categoryScore, goalScore, overallScore} from './formulas.js';
import {buildSparseIndex, inCategory, listInteractions} from './interactions.js';
import {categoryPrompt, goalPrompt, type JobSummary} from './prompts.js';
import {readCategoryReply, readGoalReply, type CategoryReply} from './replies.js';

export type JudgeRequest = {
  rubric: Rubric;
  scenario: Pick<Scenario, 'name' | 'prompt'>;
  observation: Pick<Observation, 'messages' | 'toolCalls' | 'finalMessage'>;
  durationMs: number;
  usage: Usage | undefined;
  /** Applied before anything is clipped for a prompt or the audit. */
  redactor?: Redactor;
  ask: Ask;
};

type Judgement = {score: Score; checks: RubricCheckResult[]; audit: RubricAudit};

/** Throws if any judge gives no usable answer, because a score must not be built from defaults. */
export async function judgeRubric(request: JudgeRequest): Promise<Judgement> {
  const {rubric, scenario, durationMs, usage, redactor = new Redactor()} = request;
  const {messages, toolCalls, finalMessage} = request.observation;
  const redacted = redactor.value({messages, toolCalls, finalMessage, task: scenario.prompt});
  const interactions = listInteractions(redacted, redacted.task);
  const job: JobSummary = {...redacted, name: scenario.name, interactions, durationMs, usage};

  const judges = {ask: request.ask, redactor, retries: rubric.retries};

  async function gradeGoal(): Promise<RubricCheckResult[]> {
    if (rubric.checks.length === 0) return [];
    return askJudge(judges, 'judge-goal', goalPrompt(job, rubric), (reply, prompt) =>
      readGoalReply(reply, prompt, rubric),
    );
  }

  async function rateCategory(category: Category): Promise<CategoryReply | undefined> {
    const used = inCategory(interactions, category).length > 0;
    if (!used || rubric.weights[category] === 0) return undefined;
    return askJudge(judges, `judge-${category}`, categoryPrompt(category, job), readCategoryReply);
  }

  const pending = [gradeGoal(), ...CATEGORIES.map(rateCategory)] as const;
  // Wait for every judge even if one fails, so that none is still running during teardown.
  await Promise.allSettled(pending);
  const [checks, environment, service, agent] = await Promise.all(pending);

  const audit: RubricAudit = {
    environment: categoryScore('environment', interactions, environment),
    service: categoryScore('service', interactions, service),
    agent: categoryScore('agent', interactions, agent),
    weights: rubric.weights,
    sparseIndex: buildSparseIndex(interactions, durationMs),
  };
  const parts = {
    goal: goalScore(checks),
    environment: audit.environment.score,
    service: audit.service.score,
    agent: audit.agent.score,
  };
  return {score: {overall: overallScore(parts, rubric.weights), ...parts}, checks, audit};
}
