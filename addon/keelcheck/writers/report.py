from dataclasses import dataclass


@dataclass(frozen=True)
class Writer:
    name: str
