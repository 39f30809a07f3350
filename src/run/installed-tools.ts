import path from 'node:path';
import type {Harness, InstalledTool, PreflightContext, Tool} from '../core/harness.js';
import type {Host} from '../core/host.js';
import type {Options} from '../core/options.js';
import type {PermissionMode} from '../core/scenario/permission-mode.js';
import type {HarnessEntry} from '../core/scenario/scenario.js';
import type {Suite} from '../core/suite.js';
import {once} from '../lib/once.js';
import {installTool, toolOnPath, type InstallContext} from '../harness/install/install-tool.js';
import {loadHarness} from '../harness/registry.js';
import {ProcessScope} from '../process/scope.js';
import type {SandboxPrograms} from '../sandbox/programs.js';
import {systemEnvironment} from './workspace/environment.js';
import {JobStop, withCause} from './job/stop.js';
import {provideToolchains} from './workspace/toolchains/provide.js';
import {Workspace} from './workspace/workspace.js';

export type ReadyHarness = {harness: Harness; entry: HarnessEntry; executable?: InstalledTool};

type SuiteParts = Pick<Suite, 'dir' | 'harnesses'>;

export async function resolveHarness(entry: HarnessEntry, suite: SuiteParts): Promise<Harness> {
  return suite.harnesses?.[entry.id] ?? (await loadHarness(entry.id));
}

/** Installs each tool once, and checks each harness once per permission mode. */
export class InstalledTools {
  private readonly installs = new Map<string, Promise<InstalledTool>>();
  private readonly preflights = new Map<Harness, Map<string, Promise<void>>>();
  private readonly processes = new ProcessScope();
  private readonly context: InstallContext;
  private sandbox: Promise<SandboxPrograms> | undefined;

  constructor(
    options: Options,
    private readonly host: Host,
    warn: (message: string) => void,
  ) {
    this.context = {
      toolsDir: host.toolsDir,
      install: options.install,
      versions: options.harnessVersions,
      remoteCache: host.remoteCache,
      hostEnv: host.env,
      processes: this.processes,
      signal: host.signal,
      info: (message) => host.onEvent({type: 'info', message}),
      warn,
    };
  }

  install(tool: Tool): Promise<InstalledTool> {
    return once(this.installs, tool.name, () =>
      withCause('install', installTool(tool, this.context)),
    );
  }

  /** Finds or installs the sandbox's programs, and tries them once. Throws with the fix. */
  requireSandbox(): Promise<SandboxPrograms> {
    return (this.sandbox ??= import('../sandbox/probe.js').then(async ({probeSandbox}) => {
      const probe = await probeSandbox(this.context);
      if (probe.ok) return probe.programs;
      throw new JobStop('errored', 'install', `${probe.problem} ${probe.nextStep}`);
    }));
  }

  /** Every install that has begun, saved to the cache before an agent can touch it. */
  async installsDone(): Promise<void> {
    await Promise.allSettled(this.installs.values());
  }

  async ready(
    entry: HarnessEntry,
    suite: SuiteParts,
    mode: PermissionMode,
    isSandboxed = false,
  ): Promise<ReadyHarness> {
    const harness = await resolveHarness(entry, suite);
    const executable = await this.resolveExecutable(harness, entry, suite);
    const checks = once(this.preflights, harness, () => new Map<string, Promise<void>>());
    await once(checks, `${mode} ${isSandboxed} ${executable?.command}`, () =>
      withCause(
        'harness',
        this.preflight(harness, {executable, permissionMode: mode, isSandboxed}),
      ),
    );
    return {harness, entry, executable};
  }

  resolveExecutable(
    harness: Harness,
    {command}: HarnessEntry,
    suite: SuiteParts,
  ): Promise<InstalledTool> | undefined {
    if (!harness.tool) return undefined;
    if (command === undefined) return this.install(harness.tool);
    const binary = command.includes('/') ? path.resolve(suite.dir, command) : command;
    return once(this.installs, `command ${binary}`, () =>
      withCause('install', toolOnPath({binary}, this.context)),
    );
  }

  close(): Promise<void> {
    return this.processes.close();
  }

  private async preflight(
    harness: Harness,
    start: Pick<PreflightContext, 'executable' | 'permissionMode' | 'isSandboxed'>,
  ): Promise<void> {
    if (!harness.preflight) return;
    const workspace = new Workspace(this.host.repositoryRoot);
    try {
      const system = systemEnvironment(this.host.env);
      // A CLI on `PATH` may be a version manager's shim.
      const toolchains = await provideToolchains(workspace, this.host);
      await harness.preflight({
        ...start,
        env: {...system, ...toolchains, ...workspace.variables},
        hostEnv: this.host.env,
        scratchDir: workspace.scratchDir,
        processes: workspace.processes,
      });
    } finally {
      await workspace.close();
    }
  }
}
