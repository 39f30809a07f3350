import {HARNESS_BY_AGENT} from './parameters.js';

const ENTRY_URL = 'http://127.0.0.1:4817/';

const SUITE = `# Greeting

A visitor opens the home page and presses "Say hello".

The page then says "Hello, visitor".
`;

const START_APP = `#!/bin/sh
# Replace this sample page with the command that starts your app, such as: npm start &
# Dynobox waits for the port to open, and ends the server when the run is over.
node - <<'END' &
const page = '<title>Sample</title><button onclick="this.after(\\'Hello, visitor\\')">Say hello</button>';
const {hostname, port} = new URL(process.env.ZERO_QA_ENTRY_URL);
require('node:http')
  .createServer((_, response) => response.setHeader('content-type', 'text/html').end(page))
  .listen(port, hostname);
END
`;

const CASSETTE = `# The scripted replies of the model, played by "dynobox run --mode replay". The browser is real.
# "dynobox run --mode record" records a real model's.
version: 2
tracks:
  agent:
    - mcp: {server: browser, tool: browser_navigate, input: {url: '${ENTRY_URL}'}}
    - mcp: {server: browser, tool: browser_click, input: {element: Say hello, target: button}}
    - mcp: {server: browser, tool: browser_wait_for, input: {text: 'Hello, visitor'}}
    - mcp:
        server: browser
        tool: report_verdict
        input: {status: PASS, reason: The page greets the visitor.}
    - say: The greeting works.
`;

export function zeroQaStarter(harnesses: string[]): Record<string, string> {
  const [agentType] = Object.entries(HARNESS_BY_AGENT).find(([, id]) => id === harnesses[0]) ?? [];
  if (!agentType || harnesses.length > 1) {
    const choices = Object.values(HARNESS_BY_AGENT).join(' or ');
    throw new Error(`A Zero QA suite runs on one agent. Set --harness to ${choices}.`);
  }
  return {
    'zero-qa.yaml': `scenario_name: My app

defaults:
  executor_type: web-executor
  agent_type: ${agentType}

web-executor:
  entry_url: ${ENTRY_URL}

pre_test_scripts:
  - path: scripts/start-app.sh

suites:
  - name: greeting
    path: suites/greeting.md
`,
    'suites/greeting.md': SUITE,
    'scripts/start-app.sh': START_APP,
    '__cassettes__/zero-qa.yaml/greeting.yaml': CASSETTE,
  };
}
