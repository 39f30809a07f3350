const NAME = 'updates the changelog';
const KEY = 'updates-the-changelog';
const PROMPT = 'Add a line about the new --quiet flag to CHANGELOG.md. Do not commit.';
const SETUP = `printf '# Changelog\\n\\n' > CHANGELOG.md`;

export const CASSETTE_HEADING = `# The model's scripted replies, played by "dynobox run --mode replay".
# "dynobox run --mode record" records a real model's.
version: 2
tracks:
  agent:
`;

const CASSETTE = `${CASSETTE_HEADING}    - shell: cat CHANGELOG.md
    - shell: echo '- Add the --quiet flag.' >> CHANGELOG.md
    - say: I added the --quiet flag to CHANGELOG.md.
`;

export function dynoStarter(harnesses: string[]): Record<string, string> {
  const entries = harnesses.map((id) => `{id: '${id}', permissionMode: 'unattended'}`);
  return withCassette(
    'example.dyno.mjs',
    `// Dynobox supplies @dynobox/sdk when it loads this file.
import {artifact, command, defineDyno} from '@dynobox/sdk';

export default defineDyno({
  // "unattended" lets the agent edit files and run commands without asking.
  harnesses: [
${entries.map((entry) => `    ${entry},`).join('\n')}
  ],
  scenarios: [
    {
      name: '${NAME}',
      setup: [${JSON.stringify(SETUP)}],
      prompt: '${PROMPT}',
      assertions: [
        artifact.contains('CHANGELOG.md', '--quiet'),
        command.notCalled('git', {args: ['commit']}),
      ],
    },
  ],
});
`,
  );
}

export function yamlStarter(harnesses: string[]): Record<string, string> {
  return withCassette(
    'example.dyno.yaml',
    `${yamlHeading(harnesses)}scenarios:
  - name: ${NAME}
    setup:
      - |
        ${SETUP}
    prompt: ${PROMPT}
    assertions:
      - type: artifact.contains
        path: CHANGELOG.md
        text: --quiet
      - type: command.notCalled
        executable: git
        command: {args: [commit]}
`,
  );
}

export function yamlHeading(harnesses: string[]): string {
  return `# yaml-language-server: $schema=https://raw.githubusercontent.com/dynobox/action/v1/schemas/dyno.schema.json

# "unattended" lets the agent edit files and run commands without asking.
harnesses:
${harnesses.map((id) => `  - {id: ${id}, permissionMode: unattended}`).join('\n')}
`;
}

function withCassette(name: string, dyno: string): Record<string, string> {
  return {[`dynos/${name}`]: dyno, [`dynos/__cassettes__/${name}/${KEY}.yaml`]: CASSETTE};
}
