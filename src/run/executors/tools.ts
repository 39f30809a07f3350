import {npmScript} from '../../harness/install/npm-script.js';

export const PLAYWRIGHT_MCP = npmScript(
  'playwright-mcp',
  'playwright-mcp',
  '@playwright/mcp@0.0.86',
);

export const MOBILE_MCP = npmScript(
  'mobile-mcp',
  'mcp-server-mobile',
  '@mobilenext/mobile-mcp@1.0.4',
);
