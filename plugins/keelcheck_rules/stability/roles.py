"""What the intact stability rules read beyond the standard roles."""

from __future__ import annotations

from keelcheck import Attribute, Role
from keelcheck_rules.attributes import OPEN_VESSEL, PASSENGER_AREA

ROLES = (
    Role("space", attributes=(PASSENGER_AREA,)),
    Role(
        "sail",
        "One sail as it is set, as a surface or a thin solid",
        (Attribute("storm_sail", "flag", "Whether it is set in a storm, in place of the others; false if absent"),),
        words=("mainsail", "genoa", "staysail", "trysail", "storm jib", "mizzen sail", "grosssegel", "grootzeil"),
    ),
)

PARTICULARS = (
    Attribute("ballast_keel", "flag", "Whether a sailing yacht has a ballast keel"),
    Attribute("ice_class", "flag", "Whether a class notation for ice is sought"),
    Attribute("wind_force_coefficient", "number", "Of rig, sails and hull abeam; 1.2 if absent", minimum=0.5),
    Attribute("full_sail_wind_kn", "number", "The wind in which all sails are to be carried"),
    Attribute("half_sail_wind_kn", "number", "The wind in which half the sail area is to be carried"),
    Attribute("storm_sail_wind_kn", "number", "The wind in which the storm sails are to be carried"),
    Attribute("crowding_by_area", "flag", "Work out inland crowding from the modelled deck areas, not the formula"),
    OPEN_VESSEL,
    Attribute("low_peak_angle_permitted", "flag", "Whether uk-passenger's greatest lever may come at 25°, not 30°"),
)
