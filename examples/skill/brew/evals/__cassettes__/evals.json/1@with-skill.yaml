# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - skill: brew
    - say: Steep it for 60 seconds in water at 70 °C.
  judge-checks:
    - say: |
        {"checks": [
          {"index": 0, "passed": true, "evidence": "water at 70 °C"},
          {"index": 1, "passed": true, "evidence": "Steep it for 60 seconds"}
        ]}
