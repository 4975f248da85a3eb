# Copy to .github/workflows/, and fill in QZY_REPOSITORY. Your projects need no change, and are not built.
name: Qzy

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

env:
  # The address that you cloned Qzy from.
  QZY_REPOSITORY: ""

jobs:
  # Annotations and a summary need no token, so this works on a pull request from a fork.
  review:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    env:
      BASE: origin/${{ github.base_ref }}
    steps:
      # The lines of the pull request are those of its head, and the diff needs the history.
      - uses: actions/checkout@v5
        with:
          ref: ${{ github.event.pull_request.head.sha }}
          fetch-depth: 0
          persist-credentials: false

      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x

      - name: Install qzy
        working-directory: ${{ runner.temp }}
        run: |
          git clone --depth 1 "${QZY_REPOSITORY:?Fill it in at the top of this workflow}" qzy
          dotnet run --project qzy/tools/Qzy.Installer -- --tool

      # Exit code 1 means a new warning, for which the next step fails.
      - name: Write the summary
        run: qzy diff "$BASE" --format markdown >> "$GITHUB_STEP_SUMMARY" || [ $? -eq 1 ]

      - name: Annotate the changed regexes and the new findings
        run: qzy diff "$BASE" --format github

  # Delete this job if code scanning is not available to the repository. It never runs for a pull request.
  code-scanning:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    permissions:
      # In a private repository, the upload needs this to read its own run.
      actions: read
      contents: read
      security-events: write
    steps:
      - uses: actions/checkout@v5

      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x

      - name: Install qzy
        working-directory: ${{ runner.temp }}
        run: |
          git clone --depth 1 "${QZY_REPOSITORY:?Fill it in at the top of this workflow}" qzy
          dotnet run --project qzy/tools/Qzy.Installer -- --tool

      - name: Scan
        run: qzy scan --format sarif > qzy.sarif || [ $? -eq 1 ]

      - uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: qzy.sarif
