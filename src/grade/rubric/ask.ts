import {messageOf} from '../../core/problem.js';
import type {Redactor} from '../../core/redact.js';
import type {Category} from '../../core/rubric-audit.js';
import {clip, count, oneLine} from '../../lib/text.js';

type JudgeRole = `judge-${'goal' | 'checks' | Category}`;

/** Starts a fresh judge and gives its final message. Roles may be asked at the same time. */
export type Ask = (role: JudgeRole, prompt: string) => Promise<string>;

type Judges = {ask: Ask; redactor: Redactor; retries?: number};

const DEFAULT_RETRIES = 1;

/** Asks again while `read` throws. Throws when no attempt is left. */
export async function askJudge<Reply>(
  {ask, redactor, retries = DEFAULT_RETRIES}: Judges,
  role: JudgeRole,
  prompt: string,
  read: (reply: string, prompt: string) => Reply,
): Promise<Reply> {
  const attempts = 1 + retries;
  let reminder = '';
  for (let attempt = 1; ; attempt++) {
    let reply: string | undefined;
    try {
      reply = await ask(role, prompt + reminder);
      return read(reply, prompt);
    } catch (error) {
      const reason = messageOf(error).replace(/\.$/, '');
      if (reply !== undefined) reminder = `\n\nAn earlier judge's answer was discarded: ${reason}.`;
      if (attempt < attempts) continue;
      const quote = reply?.trim() ? ` It said: ${clip(oneLine(redactor.text(reply)), 200)}` : '';
      const who = `The ${role.replace('judge-', '')} judge`;
      const message = `${who} gave no usable answer in ${count(attempts, 'attempt')}: ${reason}.${quote}`;
      throw new Error(message, {cause: error});
    }
  }
}
