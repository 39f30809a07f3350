import fc from 'fast-check';
import {readOuterProxy} from '../../src/lib/net/outer-proxy.js';
import {decideConnection} from '../../src/proxy/address-rule.js';
import {chooseNextStep} from '../../src/sandbox/probe.js';

// Nothing here connects or looks a name up: the rule is only asked what it would do.
const NAMES = {
  'public.test': ['203.0.113.5'],
  'inner.test': ['10.0.0.5'],
  'mixed.test': ['203.0.113.5', '192.168.0.5'],
  'self.test': ['127.0.0.1'],
};
const decide = (authority, policy = {}) =>
  decideConnection(authority, true, {
    ownPorts: [4000],
    isClosed: false,
    declared: [],
    sharedAddress: (port) => (port === 5432 ? '127.0.0.1' : undefined),
    machineAddresses: ['203.0.113.9'],
    outer: readOuterProxy({}),
    resolve: async (name) => NAMES[name] ?? [],
    ...policy,
  });

it.each([
  ...['10.1.2.3', '172.16.0.1', '192.168.1.1', '169.254.1.1', '100.64.0.1', '203.0.113.9'],
  ...['[fe80::1]', '[fd00::1]', '[::ffff:10.0.0.1]', '[64:ff9b::a00:1]', '[2002:a00:1::]'],
  ...['0xa.1', '167772161', '012.0.0.1', 'inner.test', 'mixed.test', 'self.test', 'a@b', ''],
])('refuses %s', async (host) => {
  expect((await decide(`${host}:80`)).to).toBe('refused');
});

it.each([
  ['public.test:443', {to: 'addresses', addresses: ['203.0.113.5'], port: 443}],
  ['unknown.test:443', {to: 'nowhere'}],
  ['localhost:4000', {to: 'addresses', addresses: ['127.0.0.1'], port: 4000}],
  ['localhost:5432', {to: 'addresses', addresses: ['127.0.0.1'], port: 5432}],
  ['localhost:3000', {to: 'sandbox', host: 'localhost', port: 3000}],
  ['0x7f.1:3000', {to: 'sandbox', host: '127.0.0.1', port: 3000}],
])('sends %s on', async (authority, decision) => {
  expect(await decide(authority)).toEqual(decision);
});

it('allows a declared endpoint, on its port alone', async () => {
  const policy = {declared: [{hostname: 'inner.test', port: 8443}]};
  expect((await decide('inner.test:8443', policy)).to).toBe('addresses');
  expect((await decide('inner.test:22', policy)).to).toBe('refused');
});

it('checks an address before it hands it to an outer proxy', async () => {
  const policy = {outer: readOuterProxy({https_proxy: 'http://proxy.test:3128'})};
  expect((await decide('public.test:443', policy)).to).toBe('proxy');
  expect((await decide('inner.test:443', policy)).to).toBe('refused');
});

it('lets nothing but our own servers through a closed network', async () => {
  const host = fc.oneof(fc.ipV4(), fc.domain(), fc.constantFrom('localhost', '[::1]'));
  await fc.assert(
    fc.asyncProperty(host, fc.constantFrom(80, 443, 5432), async (name, port) => {
      const policy = {isClosed: true, declared: [{hostname: name, port}]};
      expect((await decide(`${name}:${port}`, policy)).to).toBe('refused');
    }),
  );
  expect((await decide('127.0.0.1:4000', {isClosed: true})).to).toBe('addresses');
});

it.each([
  ['kernel.apparmor_restrict_unprivileged_userns', '1', /sysctl -w kernel\.apparmor\w+=0/],
  ['user.max_user_namespaces', '0', /sysctl -w user\.max_user_namespaces=15000/],
  ['none', '', /--security-opt seccomp=unconfined/],
])('names the next step when %s forbids a sandbox', async (name, value, step) => {
  expect(await chooseNextStep(async (asked) => (asked === name ? value : ''))).toMatch(step);
});
