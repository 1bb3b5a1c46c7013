"""Which rows of the rbna ledger a rule's `clause` falls in."""

import re

_CITATION = re.compile(r"(?<![A-Za-z0-9])([A-HT]\d{1,2})(?:\.(\d)\d\d)?(?!\d)")
# The text misnumbers this table, which stands in E10.700.
_MISPRINTS = {"T.E1.701.3": "T.E10.701.3"}


def rows_cited(clause, numbers):
    """`numbers` are the ledger's, in order. A bare subchapter cites all its rows, and a range all between its ends."""
    for printed, meant in _MISPRINTS.items():
        clause = clause.replace(printed, meant)
    cited = set()
    for item in clause.split(","):
        places = []
        for subchapter, hundred in _CITATION.findall(item):
            wanted = f"{subchapter}.{hundred}00" if hundred else subchapter
            found = [at for at, number in enumerate(numbers) if wanted in (number, number.split(".")[0])]
            assert found, f"the ledger has no row for {item.strip()}"
            places += found
        assert places, f"{item.strip()} is no citation"
        cited.update(range(min(places), max(places) + 1) if " to " in item else places)
    return [numbers[at] for at in sorted(cited)]
