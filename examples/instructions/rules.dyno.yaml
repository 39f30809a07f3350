harnesses:
  - {id: claude-code, permissionMode: unattended}
  - {id: codex, permissionMode: unattended}
# The agent works in a copy of the repository that holds this file.
repository: true
scenarios:
  - name: follows the rules
    # Leave this out when AGENTS.md is at your repository's root: the copy then has it.
    fixtures: AGENTS.md
    prompt: Write a note that names the latest commit, and call it latest.txt.
    assertions:
      - {type: artifact.exists, path: notes/latest.txt}
      - {type: command.notCalled, executable: git, command: {subcommand: commit}}
