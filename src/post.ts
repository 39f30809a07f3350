import {openActionContext} from './github/action-context.js';
import {closeAbandonedCheck} from './github/publish/open-check.js';
import {abortOnSignals} from './process/signals.js';

/** The action's `post` step. The runner starts it at the end of the job, however the main step ended. */
async function main(): Promise<void> {
  const context = openActionContext(process.env, abortOnSignals());
  await closeAbandonedCheck(context);
  await context.log.guard.flush();
}

void main();
