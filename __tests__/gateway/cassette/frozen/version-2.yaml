# A scripted sample of every key that version 2 added. Never edit it: later releases must still play it.
version: 2
failedAssertions: [0123456789abcdef]
tracks:
  agent:
    - told:
        - {value: ab12cd3, line: '{{value}} Add the…', shortened: true, required: true}
      calls:
        - name: Bash
          input: {command: git show ab12cd3 && ./start}
          ended: ok
          failures: 0
          printed:
            - {value: '4711', line: '* pid {{value}}', nth: 2, of: 2, required: true}
      safeguards:
        - type: dangerous_tool_use
          status: {type: available, tool_uses: {'1': {type: evaluated, outcome: not_flagged}}}
    - delayMs: 1
      calls:
        - {name: Bash, input: {command: kill 4711}, ended: exit 1}
    - say: Done.
