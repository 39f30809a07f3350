# Every key of version 1. Cassettes like this are in users' repositories: never edit this file.
version: 1
recorded: false
prompt: Tidy up.
startingState: abc123
tracks:
  agent:
    - side: router
      say: '{"complexity_score": 9}'
    - thinking: Look first.
      say: Looking.
      shell: ls {{workDir}} {{homeDir}} {{jobDir}} {{repositoryRoot}} {{workDirSlug}} {{\workDir}}
    - calls:
        - read: a.txt
        - write: {path: b.txt, content: one}
        - edit: {path: b.txt, old: one, new: two}
        - mcp: {server: tracker, tool: get-issue, input: {id: 7}}
        - skill: tidy
    - delegate: {to: first, prompt: Count.}
    - by: first
      say: Three.
    - calls:
        - {name: Agent, namespace: team, input: {prompt: Wait.}, starts: second}
        - {name: Poll, input: {session: '{{number1}}', agent: '{{id1}}'}}
    - side: helper
      say: A summary.
    - side: search
      raw: [{output: Found.}]
    - raw: [{type: server_tool_use, id: s1, name: web_search, input: {query: q}}]
      say: No.
      stop: refusal
    - by: second
      unanswered: true
  user: [{say: Go on.}]
  judge-goal: [{say: '{}'}]
  judge-environment: [{say: '{}'}]
  judge-service: [{say: '{}'}]
  judge-agent: [{say: '{}'}]
