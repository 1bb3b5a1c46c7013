"""The units that people type into schedules."""

from __future__ import annotations

import re
import unicodedata

_POUND, _FOOT, _GRAVITY = 0.45359237e-3, 0.3048, 9.80665
# For each kind of quantity: the spellings of a unit, and its size.
_SIZES: dict[str, dict[str, float]] = {
    "mass": {
        "t te mt tonne tonnes tonnen tonn ton tons metricton metrictons metrictonnes": 1,
        "tonelada toneladas т 吨 噸 トン 톤": 1,
        "kg kgs kilo kilos kilogram kilograms kilogramm кг 千克 公斤 キロ": 1e-3,
        "1000kg x1000kg 103kg kgx1000": 1,
        "g": 1e-6,
        "kn": 1 / _GRAVITY,
        "lb lbs pound pounds": _POUND,
        "lt longton longtons": 2240 * _POUND,
        "shortton shorttons": 2000 * _POUND,
    },
    "length": {
        "m metre metres meter meters metro metros mtr м 米 メートル 미터": 1,
        "dm": 0.1,
        "cm см 厘米": 0.01,
        "mm millimetre millimetres millimeter millimeters мм 毫米": 1e-3,
        "ft foot feet '": _FOOT,
        'in inch inches "': _FOOT / 12,
    },
    "moment": {
        "tm mt tonnem tonnesm tonm tonnemetre tonnemetres tonnemeter tonnemeters tem mtm тм 吨米": 1,
        "kgm кгм": 1e-3,
        "knm": 1 / _GRAVITY,
        "lbft ftlb ftlbs": _POUND * _FOOT,
        "ltft ftlt": 2240 * _POUND * _FOOT,
    },
    "count": {
        "x × pc pcs piece pieces ea each off no nos nr set sets lot unit units st stk stück stuks": 1,
        "un шт 个 個 台 件 套 개": 1,
        "%": 0.01,
    },
    "ratio": {"% percent": 0.01},
    "area": {"m2": 1, "cm2": 1e-4, "mm2": 1e-6, "ft2 sqft": _FOOT**2},
    "volume": {"m3 cbm": 1, "l ltr litre litres liter liters dm3 л": 1e-3, "cm3": 1e-6, "mm3": 1e-9},
    "flow": {"m3h m3hr": 1, "m3min": 60, "m3s": 3600, "lh": 1e-3, "lmin lpm": 0.06, "ls": 3.6},
    "force": {"kn": 1, "n": 1e-3, "dan": 0.01, "t tf tonnes": _GRAVITY, "kgf": _GRAVITY / 1000},
    "pressure": {"kpa knm2": 1, "pa": 1e-3, "mbar": 0.1, "bar barg": 100, "mpa nmm2": 1000, "psi": 6.894757},
    "torque": {"knm": 1, "nm": 1e-3},
    "power": {"kw квт": 1, "w": 1e-3, "mw": 1000},
    "energy": {"kwh": 1, "wh": 1e-3},
    "heat": {"mjm2": 1},
    "time": {"s sec secs seconds": 1, "min mins minutes": 60, "h hr hrs hour hours": 3600},
    "speed": {"ms": 1, "mmin": 1 / 60},
    "angle": {"deg degrees °": 1},
    "temperature": {"c °c degc": 1},
    "density": {"tm3 kgl kgdm3 gcm3": 1, "kgm3": 1e-3},
}
_UNITS = {
    kind: {word: size for words, size in sizes.items() for word in words.split()} for kind, sizes in _SIZES.items()
}
# How an attribute's name may end.
_ENDINGS = {
    "flow": "m3_h l_min l_h",
    "pressure": "kn_m2 kpa bar mpa",
    "heat": "mj_m2",
    "speed": "m_s",
    "mass": "kg t",
    "length": "m cm mm",
    "area": "m2 cm2 mm2",
    "volume": "m3 l cm3",
    "force": "kn n",
    "torque": "knm",
    "power": "kw",
    "energy": "kwh",
    "time": "s min h",
    "angle": "deg",
    "temperature": "c",
    "ratio": "percent",
}


def spelling(unit: str) -> str:
    """The form in which "[t·m]", "t.m" and "tm" are one."""
    text = re.sub(r"^in\s+(?=\S)", "", unicodedata.normalize("NFKC", unit).casefold().strip(" ()[]"))
    return re.sub(r"[\s()\[\].·⋅∙*/^_-]", "", text)


def size_of(unit: str, kind: str) -> float | None:
    """In tonnes, metres and the like; None if it is no unit of that kind."""
    return _UNITS[kind].get(spelling(unit))


def is_unit(text: str) -> bool:
    return any(spelling(text) in units for units in _UNITS.values())


def unit_in(attribute: str) -> tuple[str, str, float]:
    """What an attribute's name says: the name without its unit, the kind of quantity, and the unit's size."""
    for kind, endings in _ENDINGS.items():
        for ending in endings.split():
            if attribute.endswith(f"_{ending}"):
                return attribute.removesuffix(f"_{ending}"), kind, _UNITS[kind][spelling(ending)]
    return attribute, "density" if attribute.endswith("density") else "ratio", 1.0
