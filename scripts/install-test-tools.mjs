// Installs the real CLIs that the tests run, side by side, so that no test waits for a download.
import {createJiti} from 'jiti';

const jiti = createJiti(import.meta.url, {fsCache: false});
const {node24, testTool} = await jiti.import('../__tests__/support/tools.ts');
const {loadHarness} = await jiti.import('../src/harness/registry.ts');
const executorTools = await jiti.import('../src/run/executors/tools.ts');

const harnesses = [];
for (const id of ['claude-code', 'codex', 'gemini', 'opencode', 'pi'])
  harnesses.push(await loadHarness(id));
// Node first: Pi needs it too, and would otherwise fetch it a second time.
await node24();
await Promise.all(
  [...harnesses.map(({tool}) => tool), executorTools.PLAYWRIGHT_MCP, executorTools.MOBILE_MCP].map(
    testTool,
  ),
);
