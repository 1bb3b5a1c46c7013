name: Keelcheck
on: [push]
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - name: Install
        run: pip install "git+${{ vars.KEELCHECK_GIT_URL }}"
      - name: Check
        run: keelcheck check ship.ifc --out keelcheck-out
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: keelcheck
          path: keelcheck-out
