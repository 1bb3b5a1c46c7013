"""From the model's frame to the ship's: x forward, y to port, z up from the baseline, in metres."""

from __future__ import annotations

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from keelcheck.geometry import Array
from keelcheck.shipfile.table import Table

METRES = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}


def _signed(axis: object) -> object:
    if not isinstance(axis, str):
        return axis
    text = axis.strip().lower().replace("−", "-").replace("–", "-")
    return text if text[:1] in "+-" else f"+{text}"


Axis = Annotated[Literal["+x", "-x", "+y", "-y", "+z", "-z"], BeforeValidator(_signed)]
Unit = Annotated[Literal["m", "dm", "cm", "mm", "in", "ft"], BeforeValidator(lambda unit: str(unit).lower())]


def _direction(axis: str) -> Array:
    return np.eye(3)["xyz".index(axis[1])] * (1 if axis[0] == "+" else -1)


class Frame(Table):
    """`bow` is an axis, or a direction as three numbers for a model that lies askew."""

    origin: tuple[float, float, float] = (0.0, 0.0, 0.0)
    bow: Axis | tuple[float, float, float] = "+x"
    up: Axis = "+z"
    unit: Unit = "m"
    scale: float = Field(default=1.0, gt=0)

    @model_validator(mode="after")
    def _square(self) -> Self:
        if not self._bow().any() or abs(self._bow() @ _direction(self.up)) > 1e-6:
            raise ValueError("bow and up must be at right angles")
        return self

    def _bow(self) -> Array:
        return _direction(self.bow) if isinstance(self.bow, str) else np.array(self.bow)

    def to_ship(self) -> Array:
        """The 4 × 4 matrix from the model's frame, in metres."""
        forward, up = self._bow() / np.linalg.norm(self._bow()), _direction(self.up)
        matrix = np.eye(4)
        matrix[:3, :3] = self.scale * np.array([forward, np.cross(up, forward), up])
        matrix[:3, 3] = -matrix[:3, :3] @ self.origin
        return matrix

    def matrix_for(self, has_units: bool) -> Array:
        """From a reader's coordinates, which are in `unit` if the format has none of its own."""
        metres = 1.0 if has_units else METRES[self.unit]
        return self.to_ship() @ np.diag([metres, metres, metres, 1.0])
