"""Compiles the loops that numpy cannot express. Only training needs numba."""

from collections.abc import Callable
from typing import ParamSpec, TypeVar, cast

import numba

_P = ParamSpec("_P")
_R = TypeVar("_R")


def compiled(function: Callable[_P, _R]) -> Callable[_P, _R]:
    # Reassociation lets sums use vector instructions; the order is still fixed for a machine.
    return cast(
        Callable[_P, _R],
        numba.njit(nogil=True, fastmath={"reassoc", "contract"})(function),
    )
