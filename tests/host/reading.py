from pathlib import Path

from keelcheck.formats import register_readers
from keelcheck.readers.dispatch import read_model


def read(path):
    return read_model(Path(path), register_readers())


def named(model, name):
    [element] = [element for element in model.elements if element.name == name]
    return element
