import type {Observation, Usage} from '../../core/observation.js';
import {messageOf} from '../../core/problem.js';
import {Redactor} from '../../core/redact.js';
import type {RubricCheckResult, Score} from '../../core/report.js';
import type {Rubric, Scenario} from '../../core/scenario/scenario.js';
import {clip, count, oneLine} from '../../lib/text.js';
import {CATEGORIES, type Category, type RubricAudit} from '../../core/rubric-audit.js';
import {categoryScore, goalScore, overallScore} from './formulas.js';
import {buildSparseIndex, inCategory, listInteractions} from './interactions.js';
import {categoryPrompt, goalPrompt, type JobSummary} from './prompts.js';
import {readCategoryReply, readGoalReply, type CategoryReply} from './replies.js';

type JudgeRole = `judge-${'goal' | Category}`;

export type JudgeRequest = {
  rubric: Rubric;
  scenario: Pick<Scenario, 'name' | 'prompt'>;
  observation: Pick<Observation, 'messages' | 'toolCalls' | 'finalMessage'>;
  durationMs: number;
  usage: Usage | undefined;
  /** Applied before anything is clipped for a prompt or the audit. */
  redactor?: Redactor;
  /** Starts a fresh judge and gives its final message. Roles are asked at the same time. */
  ask: (role: JudgeRole, prompt: string) => Promise<string>;
};

type Judgement = {score: Score; checks: RubricCheckResult[]; audit: RubricAudit};

const DEFAULT_RETRIES = 1;

/** Throws if any judge gives no usable answer, because a score must not be built from defaults. */
export async function judgeRubric(request: JudgeRequest): Promise<Judgement> {
  const {rubric, scenario, durationMs, usage, redactor = new Redactor()} = request;
  const {messages, toolCalls, finalMessage} = request.observation;
  const redacted = redactor.value({messages, toolCalls, finalMessage, task: scenario.prompt});
  const interactions = listInteractions(redacted, redacted.task);
  const job: JobSummary = {...redacted, name: scenario.name, interactions, durationMs, usage};

  async function askJudge<Reply>(
    role: JudgeRole,
    prompt: string,
    read: (reply: string, prompt: string) => Reply,
  ): Promise<Reply> {
    const attempts = 1 + (rubric.retries ?? DEFAULT_RETRIES);
    let reminder = '';
    for (let attempt = 1; ; attempt++) {
      let reply: string | undefined;
      try {
        reply = await request.ask(role, prompt + reminder);
        return read(reply, prompt);
      } catch (error) {
        const reason = messageOf(error).replace(/\.$/, '');
        if (reply !== undefined)
          reminder = `\n\nAn earlier judge's answer was discarded: ${reason}.`;
        if (attempt < attempts) continue;
        const quote = reply?.trim() ? ` It said: ${clip(oneLine(redactor.text(reply)), 200)}` : '';
        const who = `The ${role.replace('judge-', '')} judge`;
        const message = `${who} gave no usable answer in ${count(attempts, 'attempt')}: ${reason}.${quote}`;
        throw new Error(message, {cause: error});
      }
    }
  }

  async function gradeGoal(): Promise<RubricCheckResult[]> {
    if (rubric.checks.length === 0) return [];
    return askJudge('judge-goal', goalPrompt(job, rubric), (reply, prompt) =>
      readGoalReply(reply, prompt, rubric),
    );
  }

  async function rateCategory(category: Category): Promise<CategoryReply | undefined> {
    const used = inCategory(interactions, category).length > 0;
    if (!used || rubric.weights[category] === 0) return undefined;
    return askJudge(`judge-${category}`, categoryPrompt(category, job), readCategoryReply);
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
