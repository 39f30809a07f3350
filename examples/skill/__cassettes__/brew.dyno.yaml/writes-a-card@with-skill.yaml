# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - skill: brew
    - write: {path: card.txt, content: "Sencha: 70 °C, 60 seconds\n"}
    - say: The card is in card.txt.
