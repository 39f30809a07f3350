# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - say: Boil water with a little vinegar in it, then rinse.
