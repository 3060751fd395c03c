"""The one way that kernels are compiled."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numba
from numba.core.caching import FunctionCache

from frlp_desktop.routing.compiling.kernel_cache import kernel_folder

# Raise this once the tests pass with a newer numba. Until then that one starts a little slower.
QUICK_CACHE_TRIED_UP_TO = (0, 68)


class _QuickCache(FunctionCache):
    """Loads machine code without first importing all of the compiler, which takes half of a small run."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)


def kernel(function: Callable[..., Any]) -> Any:
    """Compiled, cached, and run without the GIL. Belongs in a file named `*_kernels.py`.

    Kernels allocate nothing, so reference counting is off: it would cost an atomic
    operation for every array in every call.
    """
    options: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy"}
    compiled: Any = numba.njit(**options)(function)
    config: Any = numba.config
    usual_folder, config.CACHE_DIR = config.CACHE_DIR, str(kernel_folder())
    with suppress(RuntimeError):  # nowhere to write: compile on every launch instead
        if numba.version_info.short <= QUICK_CACHE_TRIED_UP_TO:
            compiled._cache = _QuickCache(function)
        else:
            compiled.enable_caching()
    config.CACHE_DIR = usual_folder
    return compiled
