import {npmScript} from '../install/npm-script.js';

export const GEMINI = npmScript('gemini', 'gemini', '@google/gemini-cli@0.72.0');
