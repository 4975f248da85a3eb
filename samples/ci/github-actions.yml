# Copy to .github/workflows/ in a repository whose projects reference Qzy.Analyzers.
name: Qzy

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read
  security-events: write

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5

      # This also installs the compiler's problem matcher, which puts each warning on its line of the pull request.
      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x

      - name: Build
        run: dotnet build -p:ErrorLog=compiler.sarif%2Cversion=2.1

      # Code scanning takes one run, where each project writes its own, and would show suppressed findings too.
      - name: Merge the logs
        if: ${{ !cancelled() }}
        run: |
          find . -name compiler.sarif -exec cat {} + | jq --slurp '
            [.[].runs[]] as $runs | .[0] | .runs = [{
              tool: {driver: {
                name: "Qzy",
                rules: [$runs[].tool.driver.rules[]? | select(.id | startswith("QZY"))] | unique_by(.id)
              }},
              columnKind: "utf16CodeUnits",
              results: [$runs[].results[]
                | select((.ruleId | startswith("QZY")) and .locations and (.suppressions | not))
                | del(.ruleIndex)]
            }]' > qzy.sarif

      - uses: github/codeql-action/upload-sarif@v4
        if: ${{ !cancelled() }}
        with:
          sarif_file: qzy.sarif
