import {describeVerdicts} from './verdicts-run.js';

describeVerdicts('claude-code');
describeVerdicts('codex');
