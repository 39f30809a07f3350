# Scripted replies, grades included: they show the reports, and measure no model.
version: 2
tracks:
  agent:
    - skill: handover-note
    - mcp: {server: incidents, tool: list_open, input: {}}
    - write:
        path: HANDOVER.md
        content: |
          ## INC-207 (severity 1)
          Checkout fails for 2% of cards since release 5.12.
          Next: roll back to 5.11.

          ## INC-204 (severity 3)
          The nightly export runs 40 minutes late.
          Next: check when tonight's export ends.
    - say: I wrote HANDOVER.md in the team's format.
  judge-goal:
    - say: |
        {"grades": [
          {"criterion_index": 0, "score": 10, "rationale": "INC-204 and INC-207 are both there."},
          {"criterion_index": 1, "score": 10, "rationale": "INC-207, of severity 1, comes first."},
          {"criterion_index": 2, "score": 10, "rationale": "Both sections end with a Next line."}
        ]}
  judge-environment:
    - say: '{"audits": [{"id": 3, "success": 1, "rationale": "The file was written."}]}'
  judge-service:
    - say: '{"audits": [{"id": 2, "success": 1, "rationale": "The server listed the incidents."}]}'
  judge-agent:
    - say: '{"audits": [], "necessity": {"score": 1, "rationale": "All three steps were needed."}}'
