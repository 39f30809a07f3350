import {axisFormat} from './axis/format.js';
import {dynoFormat} from './dyno/format.js';
import type {ConfigFormat} from '../config/format.js';
import {skillEvalsFormat} from './skill-evals/format.js';
import {zeroQaFormat} from './zero-qa/format.js';

/** The dyno format owns whatever no other does, so it stays last. */
export const FORMATS: readonly ConfigFormat[] = [
  axisFormat,
  zeroQaFormat,
  skillEvalsFormat,
  dynoFormat,
];
