import fc from 'fast-check';
import {ProcessTree} from '../../src/trace/process-tree.js';
import {StraceLog} from '../../src/trace/strace-log.js';

/** A string as strace prints it. */
const escaped = (text: string) =>
  `"${[...Buffer.from(text)]
    .map((byte) => {
      const char = String.fromCharCode(byte);
      if (char === '"' || char === '\\') return `\\${char}`;
      return byte < 32 || byte > 126 ? `\\${byte.toString(8).padStart(3, '0')}` : char;
    })
    .join('')}"`;
const list = (texts: string[]) => `[${texts.map(escaped).join(', ')}]`;
const exec = (argv: string[], env = ['A=1']) =>
  `execve(${escaped(`/bin/${argv[0]}`)}, ${list(argv)}, ${list(env)}`;
const word = fc.oneof(
  fc.string({unit: 'grapheme'}).filter((text) => !text.includes('\0')),
  fc.constantFrom('") = 0', ' <unfinished ...>', '], [', '\\', '...'),
);

function eventsOf(lines: string[]) {
  const events = [];
  const log = new StraceLog((event) => events.push(event));
  for (const line of lines) log.add(line);
  return events;
}

test('any arguments come back as they were, whether or not another process interrupts the line', () => {
  fc.assert(
    fc.property(fc.array(word), word, fc.boolean(), (args, value, isInterrupted) => {
      const start = `7 1.5 ${exec(['x', ...args], [`KEY=${value}`])}`;
      const lines = isInterrupted
        ? [
            `${start} <unfinished ...>`,
            '8 1.6 sigaltstack(NULL, NULL) = 0',
            '7 1.7 <... execve resumed>) = 0',
          ]
        : [`${start}) = 0`];
      const [event, ...rest] = eventsOf(lines);
      expect([event.argv, event.env(), event.at, rest]).toEqual([
        ['x', ...args],
        {KEY: value},
        1500,
        [],
      ]);
    }),
  );
});

test('a start that failed is no program, whatever its arguments say', () => {
  fc.assert(
    fc.property(fc.array(word), (args) => {
      expect(
        eventsOf([`7 1.5 ${exec(['x', ...args])}) = -1 ENOENT (No such file or directory)`]),
      ).toEqual([]);
    }),
  );
});

function shellTree() {
  const needs = {
    executables: ['git'],
    files: [],
    keyOf: ({name, args}) => (name === 'git' ? `git ${args[0] === 'push'}` : ''),
  };
  const tree = new ProcessTree(
    {needs, agentShellText: ({script}) => script, mocksDir: '/mocks', onExec() {}, onDebugger() {}},
    '/work',
  );
  const log = new StraceLog((event) => tree.add(event));
  const add = (pid: number, text: string) => log.add(`${pid} 1.0 ${text}`);
  add(1, `${exec(['cli'])}) = 0`);
  add(1, 'vfork() = 2');
  add(2, `${exec(['sh', '-c', 'script'])}) = 0`);
  return {tree, add};
}

test("a child that acts before its parent's call returns still has that parent", () => {
  const {tree, add} = shellTree();
  add(2, 'vfork() = 3');
  add(3, `${exec(['make'])}) = 0`);
  add(3, 'vfork( <unfinished ...>');
  add(4, `${exec(['git', 'push'])}) = 0`);
  add(3, '<... vfork resumed>) = 4');
  expect(tree.groups[0].programs.at(-1)).toMatchObject({name: 'git', parent: {name: 'make'}});
});

test('of 100,000 programs only a few are kept, and the one that a check asks about is among them', () => {
  const {tree, add} = shellTree();
  for (let pid = 10; pid < 100_010; pid++) {
    add(2, `vfork() = ${pid}`);
    add(
      pid,
      `${exec(pid === 50_000 ? ['git', 'push'] : [pid % 2 ? 'git' : 'cc', `f${pid}`])}) = 0`,
    );
    add(pid, '+++ exited with 0 +++');
  }
  const [{programs, total}] = tree.groups;
  expect(total).toBe(100_000);
  expect(programs.length).toBeLessThan(200);
  expect(programs.filter(({args}) => args[0] === 'push')).toHaveLength(1);
});
