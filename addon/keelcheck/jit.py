"""Compiling with numba. Modules that import this one are themselves imported on use."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from numba import njit

F = TypeVar("F", bound=Callable[..., Any])

# No fastmath: a vertex must fall on the same side of a plane in every triangle that shares it.
OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile a function that Python calls."""
    try:
        return njit(cache=True, **OPTIONS)(function)
    except RuntimeError:
        # Neither the install nor the user's cache folder can be written: compile on every run.
        return njit(**OPTIONS)(function)
