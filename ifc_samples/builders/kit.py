"""What the sample ships are built with: plates and rooms trimmed to the hull, and fittings set into them."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold
from numpy.typing import ArrayLike

from keelcheck.geometry import Mesh, box, crossings, from_solid, prism, to_solid, union
from keelcheck.testing import ShipBuilder

Span = tuple[float, float]

PLATE = 0.008
ALL: Span = (-1000.0, 1000.0)
_HOUSES = ("superstructure", "deckhouse")
_LEAF = 0.05
_RISER = 0.19


class Fault(NamedTuple):
    """A failure that the faulty ship must give: `times` findings of `rule`, each pointing at `element` if named."""

    rule: str
    element: str | None
    what: str
    times: int = 1


def solid(mesh: Mesh) -> Manifold:
    closed = to_solid(mesh)
    assert closed is not None, "the mesh is open"
    return closed


def block(x: Span = ALL, y: Span = ALL, z: Span = ALL) -> Mesh:
    return box(*np.array([x, y, z]).T)


def around(middle: float, width: float) -> Span:
    return middle - width / 2, middle + width / 2


def _tidy(shape: Manifold) -> Mesh:
    # Booleans between shapes that share a surface can leave flakes with no volume.
    mesh = from_solid(union(piece for piece in shape.decompose() if piece.volume() > 1e-6).simplify(1e-6))
    assert not mesh.is_empty, "nothing is left of the shape"
    return mesh


class SampleShip(ShipBuilder):
    """`inside` names the hull or house that trims a shape. Spaces reach the middles of the plates round them."""

    def trimmed(self, shape: Mesh, inside: str = "Hull") -> Mesh:
        return _tidy(solid(shape) ^ solid(self[inside].mesh))

    def cut(self, name: str, hole: Mesh) -> None:
        self[name].mesh = _tidy(solid(self[name].mesh) - solid(hole))

    def top_of(self, name: str, x: float, y: float) -> float:
        """The height of a part's upper surface at a point in plan."""
        return float(crossings(self[name].mesh, [x, y])[1].max())

    def house(self, role: str, name: str, plan: ArrayLike, top: float, **attributes: Any) -> None:
        """A tier that stands on the hull or on the tiers added before it, following sheer and camber."""
        bodies = [part.mesh for part in self.parts if part.role in ("hull", *_HOUSES)]
        under = [crossings(mesh, shapely.Polygon(plan).buffer(-0.01).exterior.coords)[1] for mesh in bodies]
        floor = next(levels for levels in reversed(under) if len(levels) and levels.max() < top).max()
        shape = solid(prism(plan, floor - 1.0, top)) - union(map(solid, bodies))
        self.add(role, name, _tidy(max(shape.decompose(), key=lambda piece: piece.volume())), **attributes)

    def roof(self, name: str, of: str, x: Span = ALL, y: Span = ALL, **attributes: Any) -> None:
        """The deck plate that tops a hull or a house."""
        body = self[of].mesh
        top = body.select(body.normals[:, 2] > 0.8)
        plate = solid(_thickened(top)) ^ solid(block(x, y))
        self.add("deck", name, _tidy(plate), **attributes)

    def deck(self, name: str, z: float, x: Span = ALL, y: Span = ALL, inside: str = "Hull", **attributes: Any) -> None:
        """A flat deck whose upper surface is at `z`."""
        self.add("deck", name, self.trimmed(block(x, y, (z - PLATE, z)), inside), **attributes)

    def bulkhead(
        self, name: str, x: float | Span, y: float | Span = ALL, z: Span = ALL, inside: str = "Hull", **attributes: Any
    ) -> None:
        """Transverse if `x` is one number, longitudinal if `y` is."""
        x, y = (span if isinstance(span, tuple) else around(span, PLATE) for span in (x, y))
        self.add("bulkhead", name, self.trimmed(block(x, y, z), inside), **attributes)

    def space(
        self, name: str, use: str, x: Span, y: Span = ALL, z: Span = ALL, inside: str = "Hull", **attributes: Any
    ) -> None:
        self.add("space", name, self.trimmed(block(x, y, z), inside), use=use, **attributes)

    def tank(
        self, name: str, content: str, density: float, x: Span, y: Span = ALL, z: Span = ALL, **attributes: Any
    ) -> None:
        self.add("tank", name, self.trimmed(block(x, y, z)), content=content, density=density, **attributes)

    def door(
        self,
        name: str,
        host: str | None,
        at: tuple[float, float, float],
        facing: str,
        width: float = 0.8,
        height: float = 2.0,
        role: str = "door",
        **attributes: Any,
    ) -> None:
        """A leaf whose lower edge has its middle `at`, looking along "x" or "y", with a hole for it in `host`.

        The side of a hull or house stays whole, so give no host there.
        """
        x, y, z = at
        across, along = (_LEAF, width) if facing == "x" else (width, _LEAF)
        leaf = block(around(x, across), around(y, along), (z, z + height))
        if host:
            self.cut(host, leaf)
        self.add(role, name, leaf, **attributes)

    def stair(self, name: str, through: str | None, x: Span, y: Span, z: Span, **attributes: Any) -> None:
        """A flight that climbs from (x[0], z[0]) to (x[1], z[1]), with a well for it in the deck `through`."""
        steps = int(np.ceil((z[1] - z[0]) / _RISER))
        run, rise = np.linspace(*x, steps + 1), np.linspace(*z, steps + 1)
        treads = np.column_stack([np.repeat(run, 2)[:-1], np.repeat(rise, 2)[1:]])
        underside = [(x[1], rise[-2]), (run[1], z[0])]
        profile = shapely.Polygon([(x[0], z[0]), *treads[:-1], (x[1], z[1]), *underside])
        profile = profile.union(shapely.Polygon([(x[0], z[0]), (run[-2], rise[-2]), *underside])).buffer(0)
        self.add("stair", name, prism(profile.simplify(1e-9), min(y), max(y), axis=1), **attributes)
        if through:
            self.cut(through, block(x, y, around(z[1], 1.0)))

    def ladder(self, name: str, x: float, y: float, z: Span, **attributes: Any) -> None:
        self.add("ladder", name, block(around(x, 0.06), around(y, 0.45), z), **attributes)

    def hatch(self, name: str, deck: str, x: Span, y: Span, coaming: float, **attributes: Any) -> None:
        """A coaming whose least height over the deck is `coaming`, its cover, and a hole in the deck."""
        opening = shapely.box(x[0], y[0], x[1], y[1])
        rim = opening.buffer(0.01, join_style="mitre")
        plate = self[deck].mesh
        levels = crossings(plate, shapely.get_coordinates(rim.segmentize(0.05)))[1]
        low, top = levels.min(), levels.max() + coaming
        self.cut(deck, prism(opening, low - 0.5, top))
        self.add("hatch", name, prism(rim - opening, low, top), **attributes)
        self.add("hatch_cover", f"{name} cover", prism(rim.buffer(0.02, join_style="mitre"), top, top + 0.04))

    def fitting(
        self, role: str, name: str, foot: ArrayLike, size: ArrayLike = (0.2, 0.2, 0.5), **attributes: Any
    ) -> None:
        """A small box that stands with the middle of its base on `foot`."""
        half = np.asarray(size) * (0.5, 0.5, 0.0)
        self.add(role, name, box(np.asarray(foot) - half, np.asarray(foot) - half + np.asarray(size)), **attributes)


def _thickened(surface: Mesh) -> Mesh:
    """A plate under an upward surface."""
    surface = surface.welded()
    count, edges = len(surface.vertices), surface.edges
    inner = {(end, start) for start, end in edges.tolist()}
    start, end = np.array([edge for edge in edges.tolist() if tuple(edge) not in inner]).T
    walls = np.column_stack([end, start, start + count, end, start + count, end + count]).reshape(-1, 3)
    vertices = np.concatenate([surface.vertices, surface.vertices - (0, 0, PLATE)])
    return Mesh(vertices, np.concatenate([surface.faces, surface.faces[:, ::-1] + count, walls]))
