"""What a hull holds besides solid weights: liquids, and spaces open to the sea."""

from __future__ import annotations

from dataclasses import dataclass

from keelcheck.hydro.body import Body, require_positive

# A tank within this share of full or empty has no free surface.
BRIM = 1e-9


@dataclass(frozen=True)
class Space:
    """A volume of which water can take the share `permeability`.

    Flooding it empties a tank whose body is `body`, or `tank` where the two are not the same object.
    """

    body: Body
    permeability: float = 1.0
    tank: Body | None = None

    def __post_init__(self) -> None:
        if not 0 <= self.permeability <= 1:
            raise ValueError(f"A permeability lies between 0 and 1, unlike {self.permeability}")

    @property
    def capacity(self) -> float:
        return self.body.volume * self.permeability


@dataclass(frozen=True)
class Liquid:
    """`volume` m³ of a liquid that finds one level in `spaces` at every heel and trim."""

    spaces: tuple[Space, ...]
    volume: float
    density: float

    def __post_init__(self) -> None:
        require_positive(density=self.density)
        if not 0 <= self.volume <= self.capacity * (1 + BRIM):
            raise ValueError(f"{self.volume:g} m³ of liquid does not go into {self.capacity:g} m³")

    @classmethod
    def in_tank(cls, tank: Body, filling: float, density: float, permeability: float = 1.0) -> Liquid:
        """A tank filled to the share `filling` of its volume."""
        return cls((Space(tank, permeability),), filling * tank.volume * permeability, density)

    @property
    def capacity(self) -> float:
        return sum(space.capacity for space in self.spaces)

    @property
    def mass(self) -> float:
        return self.volume * self.density

    @property
    def slack(self) -> bool:
        return BRIM * self.capacity < self.volume < (1 - BRIM) * self.capacity
