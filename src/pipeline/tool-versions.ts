import {didYouMean} from '../lib/suggest.js';
import {NODE_RUNTIME} from '../harness/install/node-runtime.js';
import {HARNESS_IDS, loadHarness} from '../harness/registry.js';
import {MOBILE_MCP, PLAYWRIGHT_MCP} from '../run/executors/tools.js';

/** Throws for a name that nothing is installed by: the run would test the pinned version instead. */
export async function checkToolNames(names: string[]): Promise<void> {
  const harnesses = await Promise.all(HARNESS_IDS.map((id) => loadHarness(id)));
  const tools = [...harnesses.map(({tool}) => tool), NODE_RUNTIME, PLAYWRIGHT_MCP, MOBILE_MCP];
  const known = [...new Set(tools.flatMap((tool) => (tool?.npm ? tool.name : [])))];
  const mistakes = names
    .filter((name) => !known.includes(name))
    .map((name) => {
      const hint = didYouMean(name, known) || ` Use one of: ${known.join(', ')}.`;
      return `harness-versions names "${name}", which is not a tool that is installed from npm.${hint}`;
    });
  if (mistakes.length > 0) throw new Error(mistakes.join('\n'));
}
