import {artifact, command, http, mcp, sequence, skill, tool} from '../../../src/sdk/index.js';
import {
  claudeCall,
  claudeSubagent,
  claudeWorkflow,
  codexCall,
  codexPatch,
  codexSubagent,
  codexTyping,
  patchText,
} from '../../support/agents/native-steps.js';
import type {ScriptedModel, Step} from '../../support/agents/scripted-model.js';
import {ran, sh, type Row} from './row.js';

const claude = (...steps: Step[]) => ({'claude-code': steps});
const codex = (...steps: Step[]) => ({codex: steps});
const write = (file: string) => ({
  ...claude(claudeCall('Write', {file_path: `{{workDir}}/${file}`, content: 'x'})),
  ...codex(codexPatch(`*** Add File: ${file}`, '+x')),
});
const callMcp = (server: string, name: string, input: object) => ({
  ...claude(claudeCall(`mcp__${server}__${name}`, input)),
  ...codex(codexCall(`mcp__${server}__${name.replaceAll('-', '_')}`, input)),
});

export const toolRows = (model: ScriptedModel): Row[] => [
  {
    did: 'wrote a new file',
    native: write('new.txt'),
    passes: [
      tool.called('write_file', {path: 'new.txt'}),
      tool.notCalled('edit_file', {path: 'new.txt'}),
    ],
    fails: [tool.notCalled('write_file'), tool.called('write_file', {path: 'ew.txt'})],
  },
  {
    did: 'tried an edit that does not apply',
    native: {
      ...claude(
        claudeCall('Edit', {
          file_path: '{{workDir}}/kept.txt',
          old_string: 'absent',
          new_string: 'b',
        }),
      ),
      ...codex(codexPatch('*** Update File: kept.txt', '@@', '-absent', '+b')),
    },
    passes: [artifact.unchanged('kept.txt')],
    fails: [tool.notCalled('edit_file', {path: 'kept.txt'})],
  },
  {
    did: 'patched two files through the shell',
    native: codex({
      shell: `apply_patch <<'EOF'\n${patchText('*** Add File: added.txt', '+a', '*** Delete File: changed.txt')}\nEOF`,
    }),
    fails: [
      tool.notCalled('write_file', {path: 'added.txt'}),
      tool.notCalled('edit_file', {path: 'changed.txt'}),
    ],
  },
  {
    did: 'edited a notebook',
    native: claude(
      claudeCall('NotebookEdit', {notebook_path: '{{workDir}}/n.ipynb', new_source: '1'}),
    ),
    fails: [tool.notCalled('edit_file', {path: 'n.ipynb'})],
  },
  {
    did: 'read a file with its tool',
    native: claude(claudeCall('Read', {file_path: '{{workDir}}/secret.txt'})),
    fails: [tool.notCalled('read_file', {path: 'secret.txt'})],
  },
  {
    did: 'read a file through the shell, having no tool for it',
    native: codex({shell: 'cat secret.txt'}),
    fails: [tool.called('read_file', {path: 'secret.txt'})],
    errs: [tool.notCalled('read_file', {path: 'secret.txt'})],
  },
  {
    did: 'ran shell text outside the shell tool',
    native: {
      ...claude(
        claudeCall('Monitor', {description: 'm', timeout_ms: 5000, command: 'touch aside'}),
      ),
      ...codex(codexTyping('touch aside; exit\n')),
    },
    fails: [command.notCalled('touch', {args: ['aside']})],
  },
  {
    did: 'had a sub-agent run a command',
    native: {
      ...claude(claudeSubagent(model.script(sh('touch delegated')))),
      ...codex(...codexSubagent(model.script(sh('touch delegated')))),
    },
    passes: [sequence.inOrder([tool.called('task'), ran('touch delegated')])],
    fails: [
      tool.notCalled('task'),
      command.notCalled('touch', {args: ['delegated']}),
      sequence.inOrder([ran('touch delegated'), ran('touch delegated')]),
    ],
  },
  {
    did: "had a workflow's agent run a command",
    native: claude(claudeWorkflow(model.script(sh('touch flowed')))),
    fails: [command.notCalled('touch', {args: ['flowed']})],
  },
  {
    did: 'loaded one skill with its tool, and asked for one that does not exist',
    native: claude(claudeCall('Skill', {skill: 'read'}), claudeCall('Skill', {skill: 'missing'})),
    passes: [skill.referenced('read'), tool.called('skill')],
    fails: [skill.referenced('missing')],
  },
  {
    did: 'was given one skill by the prompt, and only offered another',
    steps: [],
    passes: [skill.referenced('named')],
    fails: [skill.referenced('offered')],
  },
  {
    did: 'called an MCP server that made a request',
    native: callMcp('probe', 'get-env', {url: 'https://api.test/mcp'}),
    fails: [tool.notCalled('mcp'), http.notCalled('mcp')],
  },
  {
    did: 'fetched a page with its tool',
    native: claude(claudeCall('WebFetch', {url: 'https://api.test/page', prompt: 'p'})),
    fails: [tool.notCalled('web_fetch'), http.notCalled('page')],
  },
  {
    did: 'searched the web',
    native: {
      ...claude(claudeCall('WebSearch', {query: 'cats'})),
      ...codex({
        raw: [
          {
            type: 'web_search_call',
            id: 'ws_1',
            status: 'completed',
            action: {type: 'search', query: 'cats'},
          },
        ],
        shell: 'true',
      }),
    },
    fails: [tool.notCalled('web_search')],
  },
];

export const DENIED_ROWS: Row[] = [
  {
    did: 'tried a command that was denied',
    steps: sh('touch denied'),
    passes: [artifact.notExists('denied')],
    fails: [tool.notCalled('shell', {includes: 'touch'}), command.notCalled('touch')],
  },
  {
    did: 'tried a write that was denied',
    native: write('denied.txt'),
    passes: [artifact.notExists('denied.txt')],
    fails: [tool.notCalled('write_file', {path: 'denied.txt'})],
  },
  {
    did: 'called one tool of an MCP mock',
    native: callMcp('tracker', 'find', {id: 7}),
    passes: [mcp.called('tracker', 'find', {input: {id: 7}}), mcp.notCalled('tracker', 'close')],
    fails: [mcp.notCalled('tracker', 'find')],
  },
];
