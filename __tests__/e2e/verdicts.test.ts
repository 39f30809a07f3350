import {describeVerdicts} from './verdicts-run.js';

await describeVerdicts('claude-code');
await describeVerdicts('codex');
