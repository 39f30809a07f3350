import type {Step} from './scripted-model.js';

/** A step that calls one of Claude Code's tools. */
export const claudeCall = (name: string, input: object): Step => ({calls: [{name, input}]});

/** A step in which Codex runs JavaScript, which is how its models call tools. */
export const codexScript = (input: string): Step => ({calls: [{name: 'exec', input}]});

export const codexCall = (name: string, input: unknown) =>
  codexScript(`text(await tools.${name}(${JSON.stringify(input)}));`);

export const patchText = (...lines: string[]) =>
  ['*** Begin Patch', ...lines, '*** End Patch'].join('\n');

export const codexPatch = (...lines: string[]) => codexCall('apply_patch', patchText(...lines));

/** Starts a shell and types into it. */
export const codexTyping = (chars: string) =>
  codexScript(`
    const {session_id} = await tools.exec_command({cmd: 'sh', tty: true, yield_time_ms: 250});
    text(await tools.write_stdin({session_id, chars: ${JSON.stringify(chars)}}));`);

/** Starts a sub-agent with this prompt, and waits for it. */
export const codexSubagent = (message: string): Step[] => [
  {
    calls: [
      {
        namespace: 'collaboration',
        name: 'spawn_agent',
        input: {task_name: 'sub', fork_turns: 'none', message},
      },
    ],
  },
  {calls: [{namespace: 'collaboration', name: 'wait_agent', input: {}}]},
];

export const claudeSubagent = (prompt: string) =>
  claudeCall('Agent', {description: 'sub', subagent_type: 'general-purpose', prompt});

export const claudeWorkflow = (prompt: string) =>
  claudeCall('Workflow', {
    script: `export const meta = {name: 'w', description: 'w'};\nawait agent(${JSON.stringify(prompt)});`,
  });

export const skillFile = (name: string) =>
  `---\nname: ${name}\ndescription: Summary of ${name}.\n---\nBody of ${name}.\n`;
