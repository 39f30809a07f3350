# Releases the version in package.json and points its major tag (v1) at it.
# To roll back, run it with the tag of an earlier release.
#
# GitHub lets the workflow's own token tag a commit only if its .github/workflows match the head of a
# branch. For any other commit, as in most roll-backs, give the `release` environment a secret
# RELEASE_TOKEN that may write this repository's contents and workflows.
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
      ADVICE: >-
        If GitHub answered 403 or 404, the commit's workflows differ from today's. Give the release
        environment a secret RELEASE_TOKEN that may write contents and workflows, and run this again.
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@48b55a011bda9f5d6aeb4c2d9c7362e8dae4041e # v6.4.0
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
        run: |
          gh release create "$TAG" --target "$GITHUB_SHA" --generate-notes ||
            { echo "::error::Could not publish $TAG. $ADVICE"; exit 1; }
        env:
          GH_TOKEN: ${{ secrets.RELEASE_TOKEN || github.token }}
      - name: Move the major tag
        run: |
          refs="repos/$GITHUB_REPOSITORY/git/refs"
          major=${TAG%%.*}
          if git rev-parse -q --verify "refs/tags/$major"; then
            gh api -X PATCH "$refs/tags/$major" -f sha="$COMMIT" -F force=true
          else
            gh api "$refs" -f ref="refs/tags/$major" -f sha="$COMMIT"
          fi || { echo "::error::Could not move $major. $ADVICE"; exit 1; }
        env:
          COMMIT: ${{ steps.tag.outputs.commit }}
          GH_TOKEN: ${{ secrets.RELEASE_TOKEN || github.token }}
