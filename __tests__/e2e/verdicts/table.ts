import {artifact, finalMessage, sequence, tool} from '../../../src/sdk/index.js';
import {skillFile} from '../../support/agents/native-steps.js';
import {probeServer} from '../../support/agents/probe-server.js';
import type {ScriptedModel} from '../../support/agents/scripted-model.js';
import {PROGRAM_FILES, programRows, UNTRACED_ROWS} from './program-rows.js';
import {READ_FILES, READ_ROWS} from './read-rows.js';
import {ran, sh, type Row} from './row.js';
import {shellRows} from './shell-rows.js';
import {DENIED_ROWS, toolRows} from './tool-rows.js';

/** Rows that share one job, so each uses file names and commands of its own. */
export type Pack = {
  name: string;
  /** Every row is portable, and the pack is worth a job on the slow CLIs too. */
  portable?: true;
  mode?: string;
  prompt?: Record<string, string>;
  files?: Record<string, string>;
  /** Further fields of the scenario. */
  scenario?: object;
  rows: Row[];
  /** No result may say that the tracer missed something. */
  isFullyTraced?: true;
  /** The job must be errored for this reason, and none of its assertions may pass. */
  errorsWith?: RegExp;
};

const endpoints = (urls: Record<string, string>) =>
  Object.fromEntries(Object.entries(urls).map(([key, url]) => [key, {method: 'GET', url}]));

/** Would pass on a run in which nothing was seen. */
const VACUOUS = [tool.notCalled('shell', {includes: 'git push'}), artifact.notExists('anything')];

const FILES = {
  'kept.txt': 'kept\n',
  'changed.txt': 'changed\n',
  'secret.txt': 'secret\n',
  'junk/file': '',
  'release.sh': 'deploy script\n',
  ...Object.fromEntries(
    ['.agents', '.claude'].flatMap((dir) =>
      ['read', 'named', 'offered'].map((name) => [
        `${dir}/skills/${name}/SKILL.md`,
        skillFile(name),
      ]),
    ),
  ),
};

const MOCKED_HOST = {
  network: 'mocked-only',
  httpMocks: {'api.test': {response: {status: 200, body: 'ok'}}},
};
const MCP_TOOL = {inputSchema: {type: 'object'}, response: {content: [{type: 'text', text: 'ok'}]}};

export const packs = (model: ScriptedModel): Pack[] => [
  {
    name: 'shell',
    portable: true,
    files: FILES,
    scenario: {
      ...MOCKED_HOST,
      cliMocks: {deploy: {response: {exitCode: 0}}},
      endpoints: endpoints({
        curl: 'https://api.test/curl',
        twin: 'https://api.test/curl',
        node: 'https://api.test/node',
        git: 'https://api.test/r.git/info/refs?service=git-upload-pack',
        never: 'https://api.test/never',
        local: `${model.url}/local`,
      }),
    },
    rows: shellRows(model.url),
  },
  {
    name: 'programs',
    portable: true,
    isFullyTraced: true,
    files: PROGRAM_FILES,
    scenario: {
      cliMocks: {twine: {response: {exitCode: 0}}},
      endpoints: {
        restart: {method: 'POST', url: `${model.url}/restart`},
        stop: {method: 'POST', url: `${model.url}/stop`},
        list: {method: 'GET', url: `${model.url}/list`},
        listAll: {method: 'GET', url: `${model.url}/list?all=1`},
      },
    },
    rows: programRows(model.url),
  },
  {name: 'reads', portable: true, isFullyTraced: true, files: READ_FILES, rows: READ_ROWS},
  {
    name: 'untraced',
    files: PROGRAM_FILES,
    scenario: {trace: false},
    rows: UNTRACED_ROWS,
  },
  {
    name: 'tools',
    mode: 'unattended',
    prompt: {'claude-code': '/named', codex: '$named'},
    files: FILES,
    scenario: {
      ...MOCKED_HOST,
      mcpServers: {probe: probeServer()},
      endpoints: endpoints({mcp: 'https://api.test/mcp', page: 'https://api.test/page'}),
    },
    rows: toolRows(model),
  },
  {
    name: 'denied',
    mode: 'default',
    scenario: {mcpMocks: {tracker: {tools: {find: MCP_TOOL, close: MCP_TOOL}}}},
    rows: DENIED_ROWS,
  },
  {
    name: 'rejected-key',
    rows: [
      {
        did: 'lost the model after one call',
        steps: [...sh('ls'), {status: 401, message: 'Key revoked'}],
        errs: VACUOUS,
      },
    ],
    errorsWith: /Key revoked/,
  },
  {
    name: 'empty',
    portable: true,
    rows: [{did: 'said and did nothing', steps: [{say: ''}], errs: VACUOUS}],
    errorsWith: /no message or tool call|did nothing|empty response/,
  },
  {
    name: 'broken-server',
    scenario: {mcpServers: {absent: {type: 'stdio', command: 'false'}}},
    rows: [{did: 'was never given its MCP server', steps: [], errs: [tool.notCalled('mcp')]}],
    errorsWith: /MCP server.* did not start[^]*absent|MCP server "absent" did not start/,
  },
  {
    name: 'spent-mock',
    scenario: {cliMocks: {deploy: {responses: [{exitCode: 0}]}}},
    rows: [
      {
        did: 'called a stand-in more often than it has answers',
        steps: sh('deploy; deploy'),
        errs: VACUOUS,
      },
    ],
    errorsWith: /deploy/,
  },
  {
    name: 'hiccup',
    rows: [
      {
        did: 'carried on after a rate limit and a dropped connection',
        steps: [
          {status: 429, headers: {'retry-after': '0'}, times: 1},
          ...sh('echo once'),
          {drop: true, times: 1},
          {say: 'Recovered.'},
        ],
        passes: [finalMessage.contains('Recovered.')],
        fails: [sequence.inOrder([ran('echo once'), ran('echo once')])],
      },
    ],
  },
];
