# Copy to .github/workflows/sharpshift.yml. docs/ci.md explains it.
name: sharpshift

on: pull_request

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: actions/setup-dotnet@v4

      # Packages can hide names, so sharpshift reads what the restore brings.
      - run: dotnet restore

      # Made by `npm pack` in a checkout of sharpshift, and committed here.
      - run: npm install --global ./tools/sharpshift-0.1.0.tgz

      - run: sharpshift --check --since "origin/$GITHUB_BASE_REF" --format github --report sharpshift.html
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: sharpshift-report
          path: sharpshift.html
