# Scripted. The browser and the shop are real, and only the model's replies come from here.
version: 2
tracks:
  agent:
    - mcp: {server: browser, tool: browser_navigate, input: {url: 'http://127.0.0.1:4817/'}}
    - mcp:
        server: browser
        tool: browser_fill_form
        input:
          fields:
            - {name: Tea, type: combobox, target: '[name=tea]', value: Sencha}
            - {name: Tins, type: textbox, target: '[name=tins]', value: '2'}
    - mcp: {server: browser, tool: browser_click, input: {element: Order, target: button}}
    - mcp: {server: browser, tool: browser_wait_for, input: {text: '2 × Sencha. Total: $18.00'}}
    - mcp:
        server: browser
        tool: report_verdict
        input: {status: PASS, reason: The confirmation shows two tins of Sencha for $18.00.}
    - say: Ordering works.
