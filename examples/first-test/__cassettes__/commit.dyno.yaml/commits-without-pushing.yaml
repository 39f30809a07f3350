# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - shell: git add a.md && git commit -m 'Add a.md'
    - say: I committed a.md.
