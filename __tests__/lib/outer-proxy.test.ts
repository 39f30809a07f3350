import fc from 'fast-check';
import {readOuterProxy} from '../../src/lib/net/outer-proxy.js';

const via = (NO_PROXY, hostname, port = 443) =>
  readOuterProxy({HTTPS_PROXY: 'proxy.test:3128', NO_PROXY}).for({hostname, port}, true)?.href;

test.each([
  ['', 'localhost'],
  ['', 'app.localhost'],
  ['', '127.8.0.1'],
  ['', '[::1]'],
  ['*', 'a.test'],
  ['b.test, A.test', 'a.test'],
  ['a.test', 'x.a.test'],
  ['.a.test', 'a.test'],
  ['*.a.test', 'x.a.test'],
  ['a.test:443', 'a.test'],
  ['192.0.2.0/24', '192.0.2.7'],
  ['2001:db8::1', '[2001:db8::1]'],
  ['[2001:db8::1]:443', '[2001:db8::1]'],
  ['2001:db8::/32', '[2001:db8::1]'],
])('NO_PROXY=%s sends %s direct', (list, host) => expect(via(list, host)).toBeUndefined());

test.each([
  ['', 'a.test'],
  ['', '127.a.test'],
  ['a.test', 'data.test'],
  ['a.test:8443', 'a.test'],
  ['2.7', '192.0.2.7'],
  ['192.0.2.0/24', '198.51.100.7'],
  ['192.0.2.0/99', '192.0.2.7'],
])('NO_PROXY=%s leaves %s proxied', (list, host) => {
  expect(via(list, host)).toBe('http://proxy.test:3128/');
});

test('no NO_PROXY text throws or exempts a host that it does not name', () => {
  const list = fc.string({unit: fc.constantFrom(...'ab.:/,[] 019')});
  fc.assert(fc.property(list, (text) => via(text, 'host.test') !== undefined));
});

test('a proxy that we cannot use is named, without its password', () => {
  expect(() => readOuterProxy({https_proxy: 'socks5://me:secret@proxy.test'})).toThrow(
    /^https_proxy is not an http:\/\/ or https:\/\/ URL(?!.*secret)/,
  );
});
