harnesses:
  - {id: claude-code, permissionMode: unattended}
  - {id: codex, permissionMode: unattended}
plugins: [tea-shop]
scenarios:
  - name: orders whole boxes
    prompt: Order ten tins of oolong.
    assertions:
      - {type: skill.referenced, skill: 'tea-shop:reorder'}
      - {type: artifact.contains, path: ORDER.txt, text: 12 x oolong}
