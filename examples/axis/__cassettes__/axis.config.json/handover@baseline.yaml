# Scripted replies, grades included: they show the reports, and measure no model.
version: 2
tracks:
  agent:
    - mcp: {server: incidents, tool: list_open, input: {}}
    - write:
        path: HANDOVER.md
        content: |
          - INC-204: the nightly export runs 40 minutes late.
          - INC-207: checkout fails for 2% of cards. Consider a rollback.
    - say: I wrote HANDOVER.md with the two open incidents.
  judge-goal:
    - say: |
        {"grades": [
          {"criterion_index": 0, "score": 10, "rationale": "INC-204 and INC-207 are both there."},
          {"criterion_index": 1, "score": 0, "rationale": "The severity 3 incident is listed first."},
          {"criterion_index": 2, "score": 1, "rationale": "One action is hinted at, but no line starts with Next."}
        ]}
  judge-environment:
    - say: '{"audits": [{"id": 2, "success": 1, "rationale": "The file was written."}]}'
  judge-service:
    - say: '{"audits": [{"id": 1, "success": 1, "rationale": "The server listed the incidents."}]}'
  judge-agent:
    - say: '{"audits": [], "necessity": {"score": 1, "rationale": "Both steps were needed."}}'
