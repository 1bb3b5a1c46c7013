"""What rbna's tables ask of a ship with a given equipment number, and when they are not binding."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import wraps
from typing import Concatenate, ParamSpec

from keelcheck import KeelcheckError, Part, Result, Ship, amount, manual, read_table
from keelcheck_rules.anchoring.equipment import HOUSES, equipment

P = ParamSpec("P")

BOWERS = 2
SHOT = 27.5
SMALL_SHIP_NUMBER = 205
CHAIN_SOURCE = "The breaking load c d² (44 - 0.08 d) is a chain supplier's quotation of IACS UR W18, not rbna's own"
LINES_SOURCE = (
    "rbna's table of lines is not legible in our copy. These values are from the Common Structural Rules for Bulk"
    " Carriers, July 2010, ch. 10 sec. 3 table 3, and are not confirmed against rbna"
)
_CHAIN_CONSTANTS = {1: 0.0098, 2: 0.0137, 3: 0.0196}


class Untabled(KeelcheckError):
    """No table gives the value. `tabled` turns it into a finding for the surveyor."""


@dataclass(frozen=True)
class Row:
    number: float
    cells: Mapping[str, str]
    bare_hull: bool

    def __getitem__(self, column: str) -> float:
        return float(self.cells[column])

    def has(self, column: str) -> bool:
        return bool(self.cells[column])

    @property
    def why(self) -> str:
        number = f"equipment number {amount(self.number, digits=5 if self.number >= 1000 else 4)}"
        return f"{number} (with no house in the model)" if self.bare_hull else number


def _row(ship: Ship, table: str, subject: str) -> Row:
    if ship.get("convoy") == "pusher":
        raise Untabled("A pusher's equipment number is that of its convoy (D2.304), which the model does not show")
    number, rows = equipment(ship).number, read_table(__package__, table)
    for cells in rows:
        if float(cells["en_over"]) < number <= float(cells["en_up_to"]):
            return Row(number, cells, not ship.find(*HOUSES))
    span = f"from above {rows[0]['en_over']} to {rows[-1]['en_up_to']}"
    raise Untabled(f"The equipment number is {number:.1f}, outside {subject} ({span}), and is not extrapolated")


def anchoring_row(ship: Ship) -> Row:
    return _row(ship, "rbna_anchoring.csv", "the anchoring tables")


def lines_row(ship: Ship) -> Row:
    return _row(ship, "rbna_lines.csv", "the rows that we have of the table of lines")


def chain_strength(diameter: float, grade: int) -> float:
    """The breaking load of stud link chain, in kN."""
    return _CHAIN_CONSTANTS[grade] * diameter**2 * (44 - 0.08 * diameter)


def breaking_load(cable: Part) -> float:
    if cable.role == "anchor_wire":
        return float(cable["breaking_load_kn"])
    return chain_strength(cable["diameter_mm"], cable["grade"])


def strength_working(cable: Part) -> list[str]:
    return [f"{cable.name} breaks at {breaking_load(cable):.1f} kN", *([CHAIN_SOURCE] if cable.role == "chain" else [])]


def tabled(judge: Callable[Concatenate[Ship, P], Result]) -> Callable[Concatenate[Ship, P], Result]:
    """Leaves the verdict to the surveyor where the judge's table has no value for this ship."""

    @wraps(judge)
    def judged(ship: Ship, /, *args: P.args, **kwargs: P.kwargs) -> Result:
        try:
            return judge(ship, *args, **kwargs)
        except Untabled as reason:
            return manual(str(reason), "Agree the equipment with RBNA.", working=equipment(ship).working)

    return judged


def for_service(ship: Ship, result: Result) -> Result:
    """The anchoring tables bind ships in unrestricted service. For any other, a shortfall is RBNA's to judge."""
    service = ship.get("service")
    if result.status != "fail" or service == "unrestricted":
        return result
    if service is None:
        return replace(result, relaxed_by=[*result.relaxed_by, "service"])
    message = f"{result.message} in unrestricted service. For {service} service RBNA may accept less"
    return replace(result, status="manual", message=message, fix=f"{result.fix}, or have RBNA accept it")
