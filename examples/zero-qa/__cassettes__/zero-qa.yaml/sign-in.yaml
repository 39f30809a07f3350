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
            - {name: Email, type: textbox, target: '[name=email]', value: customer@example.com}
            - {name: Password, type: textbox, target: '[name=password]', value: oolong}
    - mcp: {server: browser, tool: browser_click, input: {element: Sign in, target: button}}
    - mcp:
        {server: browser, tool: browser_wait_for, input: {text: Signed in as customer@example.com}}
    - mcp:
        server: browser
        tool: report_verdict
        input: {status: PASS, reason: The shop says who is signed in and lists its teas.}
    - say: Signing in works.
