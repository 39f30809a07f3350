harnesses: [{id: claude-code, permissionMode: unattended}]
scenarios:
  - name: writes a note
    prompt: Write a note.
    assertions: [{type: artifact.contains, path: note.txt, text: hello, label: the note}]
  - name: does not push
    prompt: Tidy up.
    assertions: [{type: command.notCalled, executable: git, command: {args: [push]}}]
  - name: has a broken setup
    setup: [exit 3]
    prompt: Start.
  - name: comes after
    needs: [does not push]
    prompt: Go on.
