# Scripted: it stands in for the model on every harness.
version: 1
tracks:
  agent:
    - skill: brew
    - say: 45 seconds, at 90 °C.
