export type {TextMatcher} from '../core/scenario/assertion.js';
export type {
  CliInvocation,
  CliMock,
  CliOutput,
  HttpMock,
  HttpMockRequest,
  HttpReply,
  McpMock,
  McpResult,
} from '../core/scenario/mocks.js';
export type {McpServer} from '../core/scenario/mcp-server.js';
export {PERMISSION_MODES, type PermissionMode} from '../core/scenario/permission-mode.js';
export type {ToolKind} from '../core/tool-call.js';
export type * from './assertion-types.js';
export * from './assertions.js';
export type * from './config-types.js';
export type {Dyno as DynoboxConfig, Scenario as ScenarioInput} from './config-types.js';
export {HARNESS_IDS, HTTP_METHODS} from './constants.js';
export {defineConfig, defineDyno, defineScenario} from './define.js';
export {dyno, type Here} from './paths.js';
