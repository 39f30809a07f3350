import {describeCall, FILE_TOOL_KINDS, type ToolCall} from '../../core/tool-call.js';
import type {Category} from '../../core/rubric-audit.js';

const PLANNING_NAMES = new Set(
  `toolsearch tool_search listtoolsets list_tools task taskcreate taskupdate taskget tasklist
  taskoutput taskstop todoread todowrite todo_read todo_write todo_list write_todos update_plan
  enterplanmode exitplanmode enter_plan_mode exit_plan_mode askuserquestion askfollowupquestion
  ask_user_question ask_followup_question skill think switch_mode`.split(/\s+/),
);

const LOCAL_NAMES = new Set(
  `bash shell terminal exec command_execution read write edit glob grep notebookedit cat head tail
  sed awk find ls mkdir rm cp mv touch chmod chown git npm npx yarn pnpm pip pip3 cargo go bundle
  gem composer brew apt apt-get make cmake tsc node python python3 ruby java javac docker kubectl
  cd pwd which whereis file stat du df sort uniq wc diff patch tr cut xargs`.split(/\s+/),
);

const LOCAL_PREFIX = /^(file_|fs_|dir_|mcp__filesystem__)/;
const LOCAL_KINDS = new Set<string>(['shell', ...FILE_TOOL_KINDS]);
const OWN_SETTINGS = /\.(claude|codex|gemini)\/|(claude|agents)\.md/i;
const SUMMARY_VALUE_LENGTH = 100;

/** Categorises a call by its tool's name if that name is known, and otherwise by its kind. */
export function categorise(call: ToolCall): Category[] {
  const name = (call.mcp ? `mcp__${call.mcp.server}__${call.mcp.tool}` : call.name).toLowerCase();
  if (name === '' || PLANNING_NAMES.has(name)) return ['agent'];
  if (!LOCAL_NAMES.has(name) && !LOCAL_PREFIX.test(name)) {
    if (call.kind === 'task' || call.kind === 'skill') return ['agent'];
    if (!LOCAL_KINDS.has(call.kind)) return ['service'];
  }
  const summary = inputSummary(call);
  if (OWN_SETTINGS.test(summary)) return ['agent'];
  const remote = name.startsWith('mcp__') || /https?:\/\//i.test(summary);
  return remote ? ['environment', 'service'] : ['environment'];
}

function inputSummary(call: ToolCall): string {
  const fields = Object.entries(call.input)
    .filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value))
    .map(([key, value]) => `${key}: ${String(value).slice(0, SUMMARY_VALUE_LENGTH)}`);
  return fields.join(', ') || describeCall(call).slice(0, SUMMARY_VALUE_LENGTH);
}
