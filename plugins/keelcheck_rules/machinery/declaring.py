"""Shorthands for the declarations of roles and attributes."""

from keelcheck import Attribute


def number(name: str, description: str, minimum: float = 0.0) -> Attribute:
    return Attribute(name, "number", description, minimum=minimum)


def size(name: str, description: str) -> Attribute:
    """A number that formulas divide by, so it cannot be 0."""
    return number(name, description, minimum=0.001)


def flag(name: str, description: str) -> Attribute:
    return Attribute(name, "flag", description)


def count(name: str, description: str, minimum: int = 0) -> Attribute:
    return Attribute(name, "count", description, minimum=minimum)


def choice(name: str, description: str, choices: str) -> Attribute:
    return Attribute(name, "choice", description, tuple(choices.split()))


def phrases(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))
