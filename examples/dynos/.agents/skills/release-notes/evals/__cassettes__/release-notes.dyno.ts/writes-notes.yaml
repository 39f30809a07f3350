# Scripted: it stands in for the model on every harness.
version: 2
prompt: Write the release notes for 1.4.0.
tracks:
  agent:
    - skill: release-notes
    - shell: gh pr list --state merged --json number,title
    - read: CHANGELOG.md
    - edit:
        path: CHANGELOG.md
        old: '## 1.3.0'
        new: |-
          ## 1.4.0

          - Export reports as CSV (#41)
          - Fix the date picker in Safari (#42)

          ## 1.3.0
    - shell: node check-changelog.mjs
    - say: CHANGELOG.md has a 1.4.0 section with both merged pull requests.
