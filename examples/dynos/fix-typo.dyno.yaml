# yaml-language-server: $schema=../../schemas/dyno.schema.json
harnesses:
  - {id: claude-code, permissionMode: unattended}
  - {id: codex, permissionMode: unattended}
scenarios:
  - name: fixes the typo and nothing else
    id: fix-typo
    prompt: Fix the spelling mistake in README.md.
    setup:
      - echo 'We recieve orders by mail.' > README.md
      - echo 'MIT' > LICENSE
    assertions:
      - {type: tool.called, tool: edit_file, path: README.md}
      - {type: artifact.contains, path: README.md, text: We receive orders}
      - {type: artifact.unchanged, path: LICENSE}
      - {type: finalMessage.contains, text: receive}
