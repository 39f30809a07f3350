import type {Provider} from '../../core/provider.js';
import {anthropic} from './anthropic.js';
import {google} from './google.js';
import {openai} from './openai.js';
import type {Wire} from './wire.js';

export const WIRES: Record<Provider, Wire> = {anthropic, openai, google};
