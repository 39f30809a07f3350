# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - skill: brew
    - say: 45 seconds, at 90 °C.
