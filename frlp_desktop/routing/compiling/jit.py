"""The one way that kernels are compiled."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core.caching import FunctionCache, IndexDataCacheFile

from frlp_desktop.routing.compiling.kernel_cache import discard_if_damaged, kernel_folder, seal

# Raise this once the tests pass with a newer numba. Until then that one starts a little slower.
QUICK_CACHE_TRIED_UP_TO = (0, 68)

unsigned = np.uint64  # as an index, it spares numba the test for a negative one


class _SealedFiles(IndexDataCacheFile):
    """A file whose seal is broken counts as absent, so its kernel is compiled and saved again."""

    def _load_index(self) -> Any:
        return {} if discard_if_damaged(Path(self._index_path)) else super()._load_index()

    def _load_data(self, name: str) -> Any:
        return None if discard_if_damaged(Path(self._data_path(name))) else super()._load_data(name)

    @contextmanager
    def _open_for_write(self, filepath: str) -> Iterator[BytesIO]:
        yield (buffer := BytesIO())
        content = buffer.getvalue()
        with super()._open_for_write(filepath) as file:
            file.write(content + seal(Path(filepath), content))  # pickle ignores what follows its data


class _Cache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        self._cache_file.__class__ = _SealedFiles

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        if numba.version_info.short > QUICK_CACHE_TRIED_UP_TO:
            return super().load_overload(sig, target_context)
        # Without first importing all of the compiler, which takes half of a small run.
        with self._guard_against_spurious_io_errors():
            return self._load_overload(sig, target_context)

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError):  # a full disk only costs time
            super().save_overload(sig, data)


def inlined(function: Callable[..., Any]) -> Any:
    """A kernel for inner loops, where handing over its arrays would cost more than its work."""
    return kernel(function, forceinline=True)


def kernel(function: Callable[..., Any], **more: Any) -> Any:
    """Compiled, cached, and run without the GIL. Belongs in a file named `*_kernels.py`.

    Kernels allocate nothing, so reference counting is off: it would cost an atomic
    operation for every array in every call.
    """
    options: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy"}
    compiled: Any = numba.njit(**options, **more)(function)
    config: Any = numba.config
    usual_folder, config.CACHE_DIR = config.CACHE_DIR, str(kernel_folder())
    with suppress(RuntimeError):  # nowhere to write: compile on every launch instead
        compiled._cache = _Cache(function)
    config.CACHE_DIR = usual_folder
    return compiled
