harnesses:
  - {id: claude-code, permissionMode: unattended}
scenarios:
  - name: books a delivery
    setup:
      - stock add sencha 4
    prompt: Six tins of oolong have arrived. Book them with the stock command.
    assertions:
      - {type: command.called, executable: stock, command: {subcommand: add, args: [oolong]}}
      - {type: command.notCalled, executable: stock, command: {subcommand: reset}}
      - {type: artifact.contains, path: stock.csv, text: 'oolong,6'}
