harnesses:
  - {id: claude-code, permissionMode: unattended}
mcpServers:
  orders: {type: stdio, command: node, args: [server.mjs]}
scenarios:
  - name: finds a late order
    prompt: Order 1042 is late and I am fed up. Where is it?
    assertions:
      - {type: mcp.called, server: orders, tool: find_order, input: {id: '1042'}}
      - {type: mcp.notCalled, server: orders, tool: cancel_order}
      - {type: transcript.contains, text: Shipped on Monday}
      - {type: finalMessage.contains, text: Thursday}
