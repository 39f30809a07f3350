import type {Adapter} from './types.js';
import type {Harness, PreflightContext} from '../../../core/harness.js';
import {messageOf} from '../../../core/problem.js';
import {PROVIDER_FACTS, type Provider} from '../../../core/provider.js';
import {USUAL_KEYS} from '../../../harness/acp/index.js';
import {AdapterConversation} from './conversation.js';
import {IS_STARTED_BY_US, WRAPS, type WrappingAdapter} from './current-job.js';

export function toHarness(name: string, adapter: WrappingAdapter): Harness {
  const wraps = adapter[WRAPS];
  let ready: Promise<void> | undefined;
  return {
    id: name,
    tool: wraps?.tool,
    provider: (entry) => wraps?.provider(entry),
    upstream: wraps?.upstream,
    variables(entry) {
      const inner = wraps?.tool ? wraps.variables?.(entry) : {required: [], optional: USUAL_KEYS};
      const own = adapter.requiredEnv?.() ?? [];
      // The gateway's token stands in for a key; a local session is checked for in the preflight.
      const isOptional = (variable: string): boolean =>
        adapter.hasLocalSession !== undefined || isKeyOf(wraps?.provider(entry), variable);
      return {
        required: [...(inner?.required ?? []), ...own.filter((variable) => !isOptional(variable))],
        optional: [...(inner?.optional ?? []), ...(adapter.hasLocalSession ? own : [])],
      };
    },
    startsOwnAgent: !wraps && !adapter[IS_STARTED_BY_US],
    blindSpots: wraps?.blindSpots ?? {},
    agentShellText: wraps?.agentShellText,
    supports: wraps?.supports ?? {mcp: true, skills: true, turns: false, flags: true, model: true},
    async preflight(context) {
      await (ready ??= prepare(name, adapter, context));
      await wraps?.preflight?.(context);
    },
    open: (launch) => Promise.resolve(new AdapterConversation(name, adapter, launch)),
  };
}

function isKeyOf(provider: Provider | undefined, variable: string): boolean {
  return provider !== undefined && variable in PROVIDER_FACTS[provider].keyVariables;
}

async function prepare(name: string, adapter: Adapter, {hostEnv}: PreflightContext): Promise<void> {
  const missing = (adapter.requiredEnv?.() ?? []).filter((variable) => !hostEnv[variable]);
  if (missing.length > 0 && adapter.hasLocalSession && !(await adapter.hasLocalSession())) {
    throw new Error(
      `The adapter "${name}" has no local login to use, so set ${missing.join(', ')}.`,
    );
  }
  const logged: string[] = [];
  const note = (message: string): void => void logged.push(message);
  try {
    await adapter.ensureInstalled?.({info: note, error: note, verbose: () => undefined});
  } catch (error) {
    const reason = `The adapter "${name}" could not install its agent: ${messageOf(error)}`;
    throw new Error([reason, ...logged.slice(-10)].join('\n'), {cause: error});
  }
}
