"""The one way that kernels are compiled."""

from collections.abc import Callable
from typing import Any

import numba

from frlp_desktop.routing.kernel_cache import kernel_folder


def kernel(function: Callable[..., Any]) -> Any:
    """Compiled, cached, and run without the GIL. Belongs in a file named `*_kernels.py`.

    Kernels allocate nothing, so reference counting is off: it would cost an atomic
    operation for every array in every call.
    """
    options: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy"}
    usual_folder = numba.config.CACHE_DIR  # type: ignore[attr-defined]
    numba.config.CACHE_DIR = str(kernel_folder())  # type: ignore[attr-defined]
    try:
        return numba.njit(cache=True, **options)(function)
    except RuntimeError:  # nowhere to write: compile on every launch instead
        return numba.njit(**options)(function)
    finally:
        numba.config.CACHE_DIR = usual_folder  # type: ignore[attr-defined]
