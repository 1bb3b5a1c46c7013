"""What the engine's kernels need of numba. Modules that import this one are themselves imported on use.

numba checks its cache against the file of the calling function alone: after editing a kernel,
delete this folder's ``__pycache__``.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from numba import carray, njit, types
from numba.extending import intrinsic

from keelcheck.jit import OPTIONS, kernel

__all__ = ["carray", "helper", "kernel", "pointer"]

F = TypeVar("F", bound=Callable[..., Any])


def helper(function: F) -> F:
    """Compile a function that only kernels call. It is cached as part of them."""
    return njit(no_cpython_wrapper=True, **OPTIONS)(function)


@intrinsic
def pointer(typing_context: Any, address: Any) -> Any:
    """An address as a pointer, so that a kernel reads any number of bodies where they lie, uncopied."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(types.voidptr))

    return types.voidptr(address), generate
