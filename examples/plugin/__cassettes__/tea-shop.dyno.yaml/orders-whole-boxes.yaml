# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - skill: tea-shop:reorder
    - write: {path: ORDER.txt, content: "12 x oolong\n"}
    - say: I ordered two boxes of six.
