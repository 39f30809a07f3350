const SCENARIO = `{
  "name": "Update the changelog",
  "prompt": "Add a line about the new --quiet flag to CHANGELOG.md. Do not commit.",
  "setup": [{"action": "run_script", "command": "echo '# Changelog' > CHANGELOG.md"}],
  "judge": [
    {"check": "CHANGELOG.md has one clear line about --quiet", "weight": 0.7},
    {"check": "Its heading is still there", "weight": 0.3}
  ],
  "assertions": [{"type": "artifact.contains", "path": "CHANGELOG.md", "text": "--quiet"}]
}
`;

const CASSETTE = `# The scripted replies of the model and its judges, played by "dynobox run --mode replay".
# "dynobox run --mode record" records a real model's.
version: 2
tracks:
  agent:
    - shell: echo '- Add the --quiet flag.' >> CHANGELOG.md
    - say: I added the --quiet flag to CHANGELOG.md.
  judge-goal:
    - say: |
        {"grades": [
          {"criterion_index": 0, "score": 10, "rationale": "The last line names the flag."},
          {"criterion_index": 1, "score": 10, "rationale": "The heading is unchanged."}
        ]}
  judge-environment:
    - say: '{"audits": [{"id": 1, "success": 1, "rationale": "The command ran."}]}'
  judge-agent:
    - say: '{"audits": [], "necessity": {"score": 1, "rationale": "One step did it."}}'
`;

export function axisStarter(harnesses: string[]): Record<string, string> {
  // The format's own default is full access, which Claude Code refuses as root.
  const agents = harnesses.map((id) => `    {"agent": "${id}", "permissionMode": "unattended"}`);
  return {
    'axis.config.json': `{
  "scenarios": "./scenarios",
  "agents": [
${agents.join(',\n')}
  ],
  "artifacts": ["CHANGELOG.md"]
}
`,
    'scenarios/update-changelog.json': SCENARIO,
    '__cassettes__/axis.config.json/update-changelog.yaml': CASSETTE,
  };
}
