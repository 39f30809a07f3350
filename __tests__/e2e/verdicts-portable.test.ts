import {describeVerdicts} from './verdicts-run.js';

for (const id of ['opencode', 'pi', 'gemini']) await describeVerdicts(id, {portableOnly: true});
