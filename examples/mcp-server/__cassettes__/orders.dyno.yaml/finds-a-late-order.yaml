# Scripted: it stands in for the model on every harness.
version: 2
tracks:
  agent:
    - mcp: {server: orders, tool: find_order, input: {id: '1042'}}
    - say: It is on its way, and due on Thursday.
