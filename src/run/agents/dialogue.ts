import type {Turn} from '../../core/harness.js';
import {messageOf} from '../../core/problem.js';
import type {SimulatedUser} from '../../core/scenario/scenario.js';
import type {RunningJob} from '../job/running-job.js';
import type {AgentSession} from './agent-session.js';
import {asStop, JobStop} from '../job/stop.js';
import {startHelperAgent} from './helper-agent.js';

/** Sends the prompt, then each of the user's replies. Returns the last turn. */
export async function runDialogue(
  agent: AgentSession,
  prompt: string,
  job: RunningJob,
): Promise<Turn> {
  const say = async (text: string): Promise<Turn> => {
    const turn = await agent.send(text);
    if (turn.gaveUp) throw new JobStop('failed', undefined, turn.gaveUp);
    return turn;
  };
  const {user} = job.case.scenario;
  let turn = await say(prompt);
  if (!user) return turn;
  if ('persona' in user) return answerAsPersona(user, prompt, turn, say, job);
  for (const reply of user.replies) turn = await say(reply);
  return turn;
}

async function answerAsPersona(
  {persona, harness, maxTurns}: Extract<SimulatedUser, {persona: string}>,
  prompt: string,
  firstTurn: Turn,
  say: (text: string) => Promise<Turn>,
  job: RunningJob,
): Promise<Turn> {
  const user = await startHelperAgent(
    {role: 'user', track: 'user', entry: harness, timeoutMs: job.timeoutMs},
    job,
  );
  let turn = firstTurn;
  try {
    for (let turns = 1; turns < maxTurns; turns++) {
      const heard = `The assistant says, as a JSON string:\n${JSON.stringify(turn.finalMessage ?? '')}`;
      const reply = await user
        .ask(turns === 1 ? `${briefing(persona, prompt)}\n\n${heard}` : heard)
        .catch((error: unknown) => {
          const wrapped =
            error instanceof JobStop ? error : `The simulated user broke: ${messageOf(error)}`;
          throw asStop(wrapped, 'harness');
        });
      if (/^\W*DONE\W*$/.test(reply)) break;
      turn = await say(reply.trim());
    }
  } finally {
    await user.close();
  }
  return turn;
}

function briefing(persona: string, prompt: string): string {
  return [
    'Role: user',
    'You play a person who is talking to a coding assistant. Use no tools. Answer each message with only the words that this person would type next. When they would have nothing more to say, answer with the single word DONE.',
    `The person:\n${persona}`,
    `They began with:\n${prompt}`,
  ].join('\n\n');
}
