# Copy to .github/workflows/ in a repository whose projects reference Qzy.Analyzers.
name: Qzy

on:
  pull_request:
  push:
    branches: [main]

permissions:
  # In a private repository, the upload needs this to read its own run.
  actions: read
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

      # QzySarif gives each project and target framework a log of its own.
      - name: Build
        run: dotnet build -p:QzySarif=true

      # Code scanning takes one run. It would also show suppressed findings, and a finding once for each framework.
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
                | del(.ruleIndex)] | unique_by([.ruleId, .locations, .message])
            }]' > qzy.sarif

      - uses: github/codeql-action/upload-sarif@v4
        if: ${{ !cancelled() }}
        with:
          sarif_file: qzy.sarif
