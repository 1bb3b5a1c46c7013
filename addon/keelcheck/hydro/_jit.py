"""The engine's only contact with numba. Modules that import this one are themselves imported on use.

numba checks its cache against the file of the calling function alone: after editing a kernel,
delete this folder's ``__pycache__``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from numba import carray, njit, types
from numba.extending import intrinsic

__all__ = ["carray", "helper", "kernel", "pointer"]

F = TypeVar("F", bound=Callable[..., Any])

# No fastmath: a vertex must fall on the same side of a plane in every triangle that shares it.
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile a function that Python calls."""
    try:
        return njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:
        # Neither the install nor the user's cache folder can be written: compile on every run.
        return njit(**_OPTIONS)(function)


def helper(function: F) -> F:
    """Compile a function that only kernels call. It is cached as part of them."""
    return njit(no_cpython_wrapper=True, **_OPTIONS)(function)


@intrinsic
def pointer(typing_context: Any, address: Any) -> Any:
    """An address as a pointer, so that a kernel reads any number of bodies where they lie, uncopied."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(types.voidptr))

    return types.voidptr(address), generate
