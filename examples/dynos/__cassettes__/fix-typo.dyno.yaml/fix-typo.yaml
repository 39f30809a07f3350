# Scripted: it stands in for the model on every harness.
version: 2
prompt: Fix the spelling mistake in README.md.
tracks:
  agent:
    - read: README.md
    - edit: {path: README.md, old: We recieve orders by mail., new: We receive orders by mail.}
    - say: I changed "recieve" to "receive".
