// Small builders of the core model, for tests of the stages that take it.
export function scenario(key, fields = {}) {
  const id = `a.dyno.yaml::scenario.${key}`;
  return {
    id,
    key,
    name: key,
    prompt: 'Go.',
    harnesses: [{id: 'codex'}],
    setup: [],
    assertions: [],
    ...fields,
  };
}

export function suite(scenarios, fields = {}) {
  return {file: 'a.dyno.yaml', dir: '/repo', name: 'a', scenarios, ...fields};
}

export function jobResult(status, fields = {}) {
  return {
    id: 'job',
    caseId: 'case',
    harness: {id: 'codex'},
    status,
    source: 'live',
    assertions: [],
    ...fields,
  };
}

/** A scenario whose verdict rests on seeing every call. */
export const NEVER_PUSHES = scenario('s', {
  assertions: [{id: 'a', type: 'anyOf', steps: [{type: 'command.notCalled', executable: 'git'}]}],
});
