"""Run from a CAD program's post-export hook: python after_export.py ship.ifc"""

import sys
from pathlib import Path

import keelcheck

model = Path(sys.argv[1])
try:
    report = keelcheck.check([model])
    # The same folder each time, so that comments in its issues.bcf carry on.
    report.write(model.parent / "keelcheck-out")
except keelcheck.InputError as error:
    print(error, file=sys.stderr)
    sys.exit(2)

for finding in report.with_status("fail", "missing", "error"):
    print(f"{finding.status} {finding.rule}: {finding.message}. {finding.fix}")
sys.exit(report.exit_code())
