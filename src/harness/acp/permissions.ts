import type {PermissionOption, RequestPermissionOutcome} from '@agentclientprotocol/sdk';
import type {Launch} from '../../core/harness.js';
import type {CallFacts} from '../calls/tool-names.js';

/** Options are chosen by kind: their ids and their order differ from agent to agent. */
export function answerPermission(
  launch: Launch,
  call: CallFacts,
  options: PermissionOption[],
): {outcome: RequestPermissionOutcome; allowed: boolean} {
  const [option] = preferredKinds(launch, call).flatMap((kind) =>
    options.filter((offered) => offered.kind === kind),
  );
  if (!option) return {outcome: {outcome: 'cancelled'}, allowed: false};
  const allowed = option.kind.startsWith('allow');
  return {outcome: {outcome: 'selected', optionId: option.optionId}, allowed};
}

function preferredKinds(
  {role, permissionMode, mcpServers}: Launch,
  {kind, mcp}: CallFacts,
): PermissionOption['kind'][] {
  if (role === 'agent' && permissionMode !== 'default') return ['allow_always', 'allow_once'];
  const approved = {
    agent: kind === 'skill' || (mcp && mcpServers[mcp.server]?.preApproved),
    judge: kind === 'read_file' || kind === 'search_files',
    user: false,
  }[role];
  // "Always" could cover more than this call.
  return approved ? ['allow_once', 'allow_always'] : ['reject_once', 'reject_always'];
}
