# A GitHub Actions workflow that gates your solver. Copy it to .github/workflows/, and set the
# repository variable PARTIALCOVER_URL to the git URL of this project.
name: partial cover
on: [push, pull_request]

jobs:
  oracle:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: pip install "git+${{ vars.PARTIALCOVER_URL }}"
      - run: partialcover test --thorough --require optimal --format plain --junit report.xml -- node solver.js {}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: shrunk-failures
          path: partialcover-failures
