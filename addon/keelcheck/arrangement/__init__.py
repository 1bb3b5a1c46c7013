"""Measurements of the ship that several rules share. Each is worked out once, when first asked for."""

from keelcheck.arrangement.adjacency.boundary import Boundary, Patch, Penetration
from keelcheck.arrangement.adjacency.neighbours import boundaries, boundaries_of
from keelcheck.arrangement.adjacency.zones import Zone, space_groups, vertical_zones
from keelcheck.arrangement.buoyancy import body_from, buoyant_body, buoyant_houses
from keelcheck.arrangement.damage.downflooding import Openings, flooding_openings, require_openings
from keelcheck.arrangement.damage.extent import DamageCase, Extent, damage_cases
from keelcheck.arrangement.damage.spread import Breach, breach
from keelcheck.arrangement.damage.survival import Flooding, Residual, Stage
from keelcheck.arrangement.decks.bulwarks import upstands
from keelcheck.arrangement.decks.coamings import enclosure_of, footing, load_line_position
from keelcheck.arrangement.decks.open_decks import WeatherDeck, weather_decks, without_ledges
from keelcheck.arrangement.decks.shelter import shelter_of
from keelcheck.arrangement.decks.surfaces import above_freeboard_deck, deck_at_side, deck_below, deck_edge, margin_line
from keelcheck.arrangement.decks.tiers import Tier, house_tiers, screen_tiers
from keelcheck.arrangement.doorways import Doorway, doorway
from keelcheck.arrangement.loading import Loading, Weight, lightship, load, loadings, standing_fillings
from keelcheck.arrangement.places import host_of, parts_in, parts_near, space_of
from keelcheck.arrangement.plans import Level, deck_levels, level_at, level_of
from keelcheck.arrangement.profile import lateral_profile, silhouette, windage
from keelcheck.arrangement.subdivision.bulkheads import (
    Bulkhead,
    collision_bulkhead,
    hull_section,
    inboard_area,
    inboard_distances,
    main_bulkheads,
    watertight_bulkheads,
    wet_breadth,
)
from keelcheck.arrangement.subdivision.panels import Panel, touching
from keelcheck.arrangement.subdivision.watertight import (
    Compartment,
    MainCompartment,
    Permeability,
    compartments,
    main_compartments,
    require_watertightness,
)
from keelcheck.arrangement.walking.clearances import Clearance, floor_clearance, headroom, stair_clearance
from keelcheck.arrangement.walking.dead_ends import Corridor, DeadEnd, corridors
from keelcheck.arrangement.walking.fences import require_whole_run
from keelcheck.arrangement.walking.flights import Flight, flight
from keelcheck.arrangement.walking.floors import Floor
from keelcheck.arrangement.walking.links import Link
from keelcheck.arrangement.walking.reach import Reach, WalkingMap, walking_map
from keelcheck.arrangement.walking.routes import connected, independent_routes
from keelcheck.arrangement.ways import Opening, fitted_openings, openings

__all__ = [
    "Boundary",
    "Breach",
    "Bulkhead",
    "Clearance",
    "Compartment",
    "Corridor",
    "DamageCase",
    "DeadEnd",
    "Doorway",
    "Extent",
    "Flight",
    "Flooding",
    "Floor",
    "Level",
    "Link",
    "Loading",
    "MainCompartment",
    "Opening",
    "Openings",
    "Panel",
    "Patch",
    "Penetration",
    "Permeability",
    "Reach",
    "Residual",
    "Stage",
    "Tier",
    "WalkingMap",
    "WeatherDeck",
    "Weight",
    "Zone",
    "above_freeboard_deck",
    "body_from",
    "boundaries",
    "boundaries_of",
    "breach",
    "buoyant_body",
    "buoyant_houses",
    "collision_bulkhead",
    "compartments",
    "connected",
    "corridors",
    "damage_cases",
    "deck_at_side",
    "deck_below",
    "deck_edge",
    "deck_levels",
    "doorway",
    "enclosure_of",
    "fitted_openings",
    "flight",
    "flooding_openings",
    "floor_clearance",
    "footing",
    "headroom",
    "host_of",
    "house_tiers",
    "hull_section",
    "inboard_area",
    "inboard_distances",
    "independent_routes",
    "lateral_profile",
    "level_at",
    "level_of",
    "lightship",
    "load",
    "load_line_position",
    "loadings",
    "main_bulkheads",
    "main_compartments",
    "margin_line",
    "openings",
    "parts_in",
    "parts_near",
    "require_openings",
    "require_watertightness",
    "require_whole_run",
    "screen_tiers",
    "shelter_of",
    "silhouette",
    "space_groups",
    "space_of",
    "stair_clearance",
    "standing_fillings",
    "touching",
    "upstands",
    "vertical_zones",
    "walking_map",
    "watertight_bulkheads",
    "weather_decks",
    "wet_breadth",
    "windage",
    "without_ledges",
]
