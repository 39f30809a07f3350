# Releases the version in package.json and points its major tag (v1) at it.
# To roll back, run it with the tag of an earlier release.
name: Release

on:
  workflow_dispatch:
    inputs:
      tag:
        description: A new tag for the head of main, or an existing one to go back to, such as v1.2.0
        required: true

permissions: {}

concurrency: release

jobs:
  release:
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    environment: release
    permissions:
      contents: write
    env:
      TAG: ${{ inputs.tag }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - name: Check the tag
        id: tag
        run: |
          [[ $TAG =~ ^v[0-9]+\.[0-9]+\.[0-9]+$ ]] || { echo "The tag must look like v1.2.0."; exit 1; }
          if commit=$(git rev-parse -q --verify "refs/tags/$TAG^{commit}"); then
            echo "commit=$commit" >> "$GITHUB_OUTPUT"
          else
            [[ $TAG == "v$(node -p 'require("./package.json").version')" ]] ||
              { echo "The tag differs from the version in package.json."; exit 1; }
            printf 'commit=%s\nnew=true\n' "$GITHUB_SHA" >> "$GITHUB_OUTPUT"
          fi
      - name: Test what is being released
        if: steps.tag.outputs.new
        run: sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0 && .ci/run
      - name: Publish the release
        if: steps.tag.outputs.new
        run: gh release create "$TAG" --target "$GITHUB_SHA" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
      - name: Move the major tag
        run: |
          refs="repos/$GITHUB_REPOSITORY/git/refs"
          major=${TAG%%.*}
          if git rev-parse -q --verify "refs/tags/$major"; then
            gh api -X PATCH "$refs/tags/$major" -f sha="$COMMIT" -F force=true
          else
            gh api "$refs" -f ref="refs/tags/$major" -f sha="$COMMIT"
          fi
        env:
          COMMIT: ${{ steps.tag.outputs.commit }}
          GH_TOKEN: ${{ github.token }}
