# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - shell: stock --help
    - shell: stock add oolong 6
    - say: I booked six tins of oolong.
