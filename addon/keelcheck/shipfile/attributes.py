"""The declared data that a part or a ship may carry, and how people's spellings of it are read."""

from __future__ import annotations

import datetime
import difflib
import functools
import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

Kind = Literal["flag", "number", "count", "text", "names", "choice", "fire_class", "date"]

FIRE_CLASSES = ("A-60", "A-30", "A-15", "A-0", "B-15", "B-0", "C", "none")
_YES = "true yes y t 1 x ja j wahr waar sim verdadeiro sann oui vrai sí verdadero vero да истина 是 有 はい 예 네"
_TICKS, _CROSSES = "+✓✔☑✅√🗸", "✗✘❌☐"
_NO = "false no n f 0 nein nee nei falsch onwaar não falso usann non faux нет ложь 否 无 無 いいえ 아니오 아니요"
FLAGS = dict.fromkeys([*_YES.split(), *_TICKS], True) | dict.fromkeys([*_NO.split(), *_CROSSES], False)
PLACEHOLDERS = ("n_a", "na", "tbd", "tba", "tbc", "unknown", "undefined", "notdefined", "unset", "null")
# Letters that look the same on a Russian keyboard.
CYRILLIC_CLASSES = {"a": "а", "b": "в", "c": "с"}


@functools.lru_cache(maxsize=65536)
def slug(text: str) -> str:
    """Lower case words joined by underscores, without accents: "Engine Room" gives `engine_room`."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "_".join(re.findall(r"[^\W_]+", plain.casefold()))


_FLAG_SLUGS = {slug(word) or word: flag for word, flag in FLAGS.items()}


def squeezed(text: str) -> str:
    """The form in which `FireRating`, "Fire rating" and `fire_rating` are one name."""
    return slug(text).replace("_", "")


def is_in_doubt(text: str) -> bool:
    """A value with a question mark. The mark alone, or after a placeholder, is no value."""
    return bool(re.search("[?？¿]", text) and text.strip("?？¿ -./")) and slug(text) not in PLACEHOLDERS


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or all of them."""
    names = {name.casefold(): name for name in sorted(known)}
    nearest = difflib.get_close_matches(word.casefold(), names, n=1, cutoff=0.5)
    return f"Did you mean '{names[nearest[0]]}'?" if nearest else f"Use one of: {', '.join(names.values())}."


@dataclass(frozen=True)
class Attribute:
    """One declared value. A number carries its unit in its name, and is not negative unless `minimum` says so.

    With `open_ended`, a value outside `choices` counts as absent instead of stopping the run.

    `pooled` gives the value for a room that is drawn as several spaces: their `sum`; the `most` that any has, as
    for a hazard; or what they `all` have, as for a protection. Without it, spaces that differ in it stay apart.
    """

    name: str
    kind: Kind
    description: str
    choices: tuple[str, ...] = ()
    minimum: float = 0.0
    maximum: float = math.inf
    open_ended: bool = False
    pooled: Literal["sum", "most", "all"] | None = None

    @property
    def property_name(self) -> str:
        """Its name in the property set `ShipSafety`."""
        return self.name.title().replace("_", "")

    @property
    def expected(self) -> str:
        return {
            "flag": "true or false",
            "number": "a number",
            "count": "a whole number",
            "text": "text",
            "names": "a list of names",
            "choice": "one of " + ", ".join(self.choices),
            "fire_class": "one of " + ", ".join(FIRE_CLASSES),
            "date": "a date such as 2005-01-31",
        }[self.kind]

    def parse(self, raw: object) -> Any:
        """The value in its one spelling, or None for a placeholder. Raises ValueError with the cause."""
        if raw is None:
            return None
        if isinstance(raw, str):
            raw = raw.strip()
            # Only dashes, dots and question marks stand for nothing. A sign such as a tick says something.
            if (
                re.fullmatch(r"[\s\-‐-―−_.?/]*", raw)
                or slug(raw) in PLACEHOLDERS
                or squeezed(raw) == squeezed(self.name)
            ):
                return None
            if is_in_doubt(raw) and self.kind not in ("text", "names"):
                raise ValueError(f"{raw!r} has a question mark, so it is in doubt")
        value = getattr(self, f"_as_{self.kind}")(raw)
        if value is None:
            raise ValueError(f"{raw!r} is not {self.expected}")
        return value

    def _as_flag(self, raw: object) -> bool | None:
        text = f"{raw:g}" if isinstance(raw, float) else str(raw).strip("\ufe0e\ufe0f")
        return _FLAG_SLUGS.get(slug(text) or text)

    def _as_number(self, raw: object) -> float | None:
        number = parse_number(raw)
        if number is not None and number < self.minimum:
            raise ValueError(f"{raw!r} is below {self.minimum:g}")
        if number is not None and number > self.maximum:
            raise ValueError(f"{raw!r} is above {self.maximum:g}")
        return number

    def _as_count(self, raw: object) -> int | None:
        number = self._as_number(raw)
        return int(number) if number is not None and number.is_integer() else None

    def _as_text(self, raw: object) -> str | None:
        return None if isinstance(raw, list | tuple | dict) else str(raw)

    def _as_names(self, raw: object) -> tuple[str, ...]:
        items = raw if isinstance(raw, list | tuple) else re.split(r"[,;]", str(raw))
        return tuple(name for item in items if (name := str(item).strip()))

    def _as_choice(self, raw: object) -> str | None:
        word = squeezed(f"{raw:g}" if isinstance(raw, float) else str(raw))
        return next((choice for choice in self.choices if squeezed(choice) == word), None)

    def _as_fire_class(self, raw: object) -> str | None:
        word = squeezed(str(raw)).removeprefix("class").removesuffix("class")
        word = word.translate({ord(cyrillic): latin for latin, cyrillic in CYRILLIC_CLASSES.items()})
        return next((name for name in FIRE_CLASSES if squeezed(name) == word), None)

    def _as_date(self, raw: object) -> datetime.date | None:
        if isinstance(raw, datetime.datetime):
            return raw.date()
        if isinstance(raw, datetime.date):
            return raw
        try:
            return datetime.date.fromisoformat(str(raw))
        except ValueError:
            return None


def parse_number(raw: object) -> float | None:
    """A finite number, from text with a decimal point or comma too. Raises ValueError where it could be either."""
    if isinstance(raw, bool) or not isinstance(raw, int | float | str):
        return None
    text = re.sub(r"(?<=\d)[\s'’](?=\d{3}(?!\d))", "", unicodedata.normalize("NFKC", str(raw)).strip())
    text = text.replace("−", "-")
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise ValueError(f"{raw!r} could be {text.replace(',', '')} or {text.replace(',', '.')}; write one of those")
    if not re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", text):
        return None
    number = float(text.replace(",", "."))
    return number if math.isfinite(number) else None
