// Runs inside Gemini CLI, which reads its settings synchronously. Its tools do not, so the agent
// still sees the project's own file.
import fs from 'node:fs';
import {syncBuiltinESMExports} from 'node:module';

type Swap = {file: string; copy: string; nodeOptions?: string};

export function swapSettings({file, copy, nodeOptions}: Swap): void {
  // The agent's commands must not load this too.
  if (nodeOptions === undefined) delete process.env.NODE_OPTIONS;
  else process.env.NODE_OPTIONS = nodeOptions;
  const read = fs.readFileSync;
  const isSettings = (name: unknown): boolean =>
    typeof name === 'string' && name.endsWith('settings.json') && fs.realpathSync(name) === file;
  fs.readFileSync = ((...[name, options]: Parameters<typeof read>) =>
    read(isSettings(name) ? copy : name, options)) as typeof read;
  syncBuiltinESMExports();
}
