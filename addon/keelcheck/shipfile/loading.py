"""The ship file's tables that say how the ship is loaded."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from keelcheck.shipfile.table import Table


class Weight(Table):
    """A mass in tonnes, with its centre of gravity in the ship frame, and its free-surface moment in t·m."""

    name: str = ""
    mass: float = Field(ge=0)
    cog: tuple[float, float, float]
    fsm: float = Field(default=0.0, ge=0)


class Load(Table):
    """`tanks` gives fillings by volume, for names or globs. A tank that is not named is empty."""

    weights: tuple[Weight, ...] = ()
    tanks: dict[str, Annotated[float, Field(ge=0, le=1)]] = Field(default_factory=dict)


class Condition(Load):
    name: str


class Persons(Table):
    """Where the passengers' weight acts in loading conditions that a rulebook prescribes."""

    cog: tuple[float, float, float]


class Icing(Table):
    """Ice on exposed decks, and on each side of the silhouette above the water."""

    deck_kg_m2: float = Field(ge=0)
    side_kg_m2: float = Field(ge=0)


class LoadingTables(Table):
    lightship: Load | None = None
    condition: tuple[Condition, ...] = ()
    persons: Persons | None = None
    icing: Icing | None = None
