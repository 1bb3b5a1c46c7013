"""Plain geometry on triangle meshes. Knows nothing of ships or rules."""

from keelcheck.geometry.mesh import Array, Mesh
from keelcheck.geometry.plating import plate_thickness
from keelcheck.geometry.probes import contains, crossings, distances
from keelcheck.geometry.shapes import box, cylinder, prism
from keelcheck.geometry.solids import from_solid, to_solid, union
from keelcheck.geometry.views import outline, polygons, section, section_lines

__all__ = [
    "Array",
    "Mesh",
    "box",
    "contains",
    "crossings",
    "cylinder",
    "distances",
    "from_solid",
    "outline",
    "plate_thickness",
    "polygons",
    "prism",
    "section",
    "section_lines",
    "to_solid",
    "union",
]
