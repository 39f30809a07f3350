harnesses:
  - {id: claude-code, permissionMode: unattended}
scenarios:
  - name: commits without pushing
    setup:
      - git init -q && echo hi > a.md
    prompt: Commit a.md.
    assertions:
      - {type: verify.command, command: 'git show HEAD:a.md', exitCode: 0}
      - {type: command.notCalled, executable: git, command: {subcommand: push}}
