/** A scenario to launch a harness with, holding only the given fields. */
export function scenarioWith(fields) {
  return {
    id: 's',
    key: 's',
    name: 's',
    prompt: '',
    harnesses: [],
    setup: [],
    assertions: [],
    ...fields,
  };
}

/** One whose verdict rests on seeing every call. */
export const NEVER_PUSHES = scenarioWith({
  assertions: [{id: 'a', type: 'anyOf', steps: [{type: 'command.notCalled', executable: 'git'}]}],
});
