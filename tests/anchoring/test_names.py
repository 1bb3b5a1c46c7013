import pytest

from ifc_samples.builders.coaster import anchoring, structure
from keelcheck.testing import box, box_ship

NAMES = {
    "anchor": ["Bower anchor PS", "Stream anchor", "Buganker Bb", "Anker 1", "Âncora BE"],
    "chain": ["Anchor chain SB", "ChainCable_1", "Ankerkette", "Ankerketting", "Amarra BB", "Ankerkjetting"],
    "anchor_wire": ["Anchor wire", "Stern anchor wire", "Ankerdraht", "Ankerdraad"],
    "chain_stopper": ["Anchor chain stopper P", "Kettenstopper", "Kettingstopper", "Mordente", "Kjettingstopper"],
    "hawse_pipe": ["Hawse pipe P", "Hawsepipe", "Ankerklüse", "Ankerkluis", "Escovém", "Ankerklyss"],
    "windlass": ["Anchor windlass", "Anchor winch", "Windlass on forecastle deck", "Ankerwinde", "Molinete"],
    "mooring_winch": ["Mooring winch 2", "Verholwinde", "Verhaallier", "Guincho de amarração", "Fortøyningsvinsj"],
    "capstan": ["Aft capstan", "Verholspill", "Kaapstander", "Cabrestante"],
    "bollard": ["Double bollard", "Mooring bitts", "Poller", "Doppelpoller", "Dubbele bolder", "Cabeço", "Pullert"],
    "fairlead": ["Roller fairlead", "Panama chock", "Stern chock", "Verholklüse", "Buzina", "Halegatt"],
    "screen": ["Wind screen", "Windschutz", "Windscherm"],
    "deck_cargo": ["Deck cargo", "Container stack 3", "Decksladung", "Carga de convés"],
}
NOT_GEAR = [
    *("Anchor light", "Anchor ball", "Anchor pocket", "Anchor bolt", "Anchor buoy", "Chain hoist", "Chain plate"),
    *("Chain pipe", "Windlass foundation", "Windlass motor", "Bollard foundation", "Engine chock"),
]


def roles_of(parts):
    ship = box_ship((80, 13, 7), absent=["space"])
    for name, mesh in parts:
        ship.add(None, name, mesh)
    return {part.name: part.role for part in ship.build().all_parts if part.role != "hull"}


def on_deck(names):
    return [(name, box((at, 0, 7), (at + 0.4, 0.4, 7.5))) for at, name in enumerate(names)]


@pytest.mark.parametrize("role", NAMES)
def test_gear_is_known_by_its_name(role):
    assert roles_of(on_deck(NAMES[role])) == dict.fromkeys(NAMES[role], role)


def test_what_only_belongs_to_the_gear_is_not_counted_as_gear():
    assert {name: role for name, role in roles_of(on_deck(NOT_GEAR)).items() if role in NAMES} == {}


def test_the_coasters_gear_needs_no_tags():
    ship = structure.build()
    before = len(ship.parts)
    anchoring.fit(ship)
    gear = ship.parts[before:]
    assert roles_of((part.name, part.mesh) for part in gear) == {part.name: part.role for part in gear}
