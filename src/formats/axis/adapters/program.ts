import type {
  AcpAdapterSpec,
  Adapter,
  AdapterInput,
  AdapterMetadata,
  AdapterUsage,
} from './types.js';
import type {Launch} from '../../../core/harness.js';
import {toUsage} from '../../../harness/output/usage.js';
import type {Usage} from '../../../core/observation.js';
import type {SpawnRequest} from '../../../core/processes.js';

/** The fields that an adapter takes unchanged from its spec. */
export function adapterFieldsFrom(spec: AcpAdapterSpec): Omit<Adapter, 'run'> {
  return {
    name: spec.name,
    requiredEnv: spec.requiredEnv?.bind(spec),
    hasLocalSession: spec.hasLocalSession?.bind(spec),
    isolationEnv: spec.isolationEnv?.bind(spec),
  };
}

/** Runs the spec's `prepare`, and says what to start. */
export async function prepareProgram(
  spec: AcpAdapterSpec,
  input: AdapterInput,
  launch: Launch,
): Promise<SpawnRequest> {
  const {workingDirectory, homeDirectory} = input;
  const env = {...(input.env ?? launch.env)};
  await spec.prepare?.({input, workingDirectory, homeDirectory, env});
  const own = spec.cliCommand ? {command: spec.cliCommand, prefixArgs: []} : null;
  const {command = input.config.command, prefixArgs = []} =
    spec.resolveCommand?.(input, own) ?? own ?? {};
  if (!command) {
    throw new Error(
      `The adapter "${spec.name}" has no program: give it a cliCommand, or its entry a command.`,
    );
  }
  const args = [...prefixArgs, ...(spec.buildArgs?.(input) ?? [])];
  return {command, args, cwd: workingDirectory, env};
}

export function measuredSince(startTime: Date, exitCode: number): AdapterMetadata {
  const endTime = new Date();
  return {
    startTime: startTime.toISOString(),
    endTime: endTime.toISOString(),
    durationMs: endTime.getTime() - startTime.getTime(),
    exitCode,
  };
}

export function fromAdapterUsage({input, output, cacheReadInput}: Partial<AdapterUsage>): Usage {
  return toUsage({input, cached: cacheReadInput, output});
}

export function toAdapterUsage({inputTokens, outputTokens, cachedTokens}: Usage): AdapterUsage {
  return {input: inputTokens, output: outputTokens, cacheReadInput: cachedTokens};
}
