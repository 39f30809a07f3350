# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - say: Steep it for two minutes in water at 80 °C.
  judge-checks:
    - say: |
        {"checks": [
          {"index": 0, "passed": true, "evidence": "water at 80 °C"},
          {"index": 1, "passed": false, "evidence": "Steep it for two minutes"}
        ]}
