"""The parts and the declared data that the firefighting rules read."""

from keelcheck import Attribute, Role

ROLES = (
    Role(
        "extinguisher",
        attributes=(
            Attribute("agent", "choice", "What it holds", ("wet_chemical",)),
            Attribute("volume_l", "number", "Volume of a liquid charge; if absent, a litre for each kg of mass_kg"),
            Attribute("in_lifeboat", "flag", "Whether it belongs to a motor lifeboat"),
        ),
    ),
)

PARTICULARS = ()
