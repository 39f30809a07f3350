# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - write: {path: card.txt, content: "Sencha: 80 °C, two minutes\n"}
    - say: The card is in card.txt.
