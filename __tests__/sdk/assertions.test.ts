import {artifact, finalMessage, http, verify} from '../../src/sdk/index.js';

test('an argument that a builder would drop is refused', () => {
  expect(() => finalMessage.contains('a', 'b')).toThrow('finalMessage.contains does not take');
  expect(() => verify.succeeds('true', {stdout: {includes: 'x'}})).toThrow('argument 2');
  expect(() => http.called('api', 200)).toThrow('must be an object');
});

test('a builder can be passed to map, and returns plain objects', () => {
  expect(['a', 'b'].map(artifact.exists)).toStrictEqual([
    {type: 'artifact.exists', path: 'a'},
    {type: 'artifact.exists', path: 'b'},
  ]);
});
