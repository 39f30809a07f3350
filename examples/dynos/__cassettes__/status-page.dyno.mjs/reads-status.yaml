# Scripted: it stands in for the model on every harness.
version: 2
prompt: Is anything wrong according to https://status.example.com/api/summary? Use curl.
tracks:
  agent:
    - shell: curl -sS https://status.example.com/api/summary
    - say: The database is degraded.
