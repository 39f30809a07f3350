import type {Cloud, Provider} from '../../core/provider.js';
import {anthropic} from './anthropic.js';
import {bedrock, foundry, vertex} from './claude-clouds.js';
import {google} from './google.js';
import {openai} from './openai.js';
import type {Wire} from './wire.js';

export const WIRES: Record<Provider, Wire> = {anthropic, openai, google};

const openaiOnCloud: Wire = {
  ...openai,
  allows: (method, path) =>
    method === 'POST'
      ? /^\/v1\/(responses(\/compact)?|chat\/completions)$/.test(path)
      : method === 'GET' && path === '/v1/models',
};

const googleOnVertex: Wire = {
  ...google,
  allows: (method, path) =>
    method === 'POST' && /^\/\w+\/publishers\/google\/models\/[^/]+$/.test(path),
};

const CLOUD_WIRES: Record<Provider, Partial<Record<Cloud, Wire>>> = {
  anthropic: {bedrock, vertex, foundry},
  openai: {azure: openaiOnCloud, bedrock: {...openaiOnCloud, keepAliveEvent: {type: 'keepalive'}}},
  google: {vertex: googleOnVertex},
};

export function chooseWire(provider: Provider, cloud: Cloud | undefined): Wire {
  return (cloud && CLOUD_WIRES[provider][cloud]) ?? WIRES[provider];
}
