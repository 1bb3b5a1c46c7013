"""The ship file's tables that say how the ship is loaded."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from keelcheck.ship.tables import Table


class Weight(Table):
    name: str = ""
    mass: float = Field(ge=0)
    cog: tuple[float, float, float]


class Condition(Table):
    name: str
    weights: tuple[Weight, ...] = ()
    tanks: dict[str, Annotated[float, Field(ge=0, le=1)]] = Field(default_factory=dict)


class LoadingTables(Table):
    condition: tuple[Condition, ...] = ()
