# Scripted: it stands in for the model on every harness.
version: 1
tracks:
  agent:
    - skill: brew
