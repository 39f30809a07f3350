# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - shell: git log -1 --format=%s > latest.txt && mkdir -p notes && mv latest.txt notes/
    - say: The note is in notes/latest.txt. I did not commit it.
