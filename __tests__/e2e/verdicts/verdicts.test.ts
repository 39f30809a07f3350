import {describeVerdicts} from './run.js';

describeVerdicts('claude-code');
describeVerdicts('codex');
