# Scripted: it stands in for the model on every harness.
version: 1
tracks:
  agent:
    - say: Boil water with a little vinegar in it, then rinse.
