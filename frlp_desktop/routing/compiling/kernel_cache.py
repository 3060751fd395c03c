"""Where compiled kernels are kept. Cheap to import: it does not load numba."""

import hashlib
import os
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from frlp_desktop.places import cache_folder


@cache
def kernel_folder() -> Path:
    """Named after all kernel sources, since numba misses a change in a function called from another file."""
    package = Path(__file__).parents[2]
    numba = find_spec("numba")
    digest = hashlib.sha256(f"{sys.version} {package}".encode())
    # In a frozen build numba rejects whatever another executable has cached.
    compiler = sys.executable if getattr(sys, "frozen", False) else numba and numba.origin
    if compiler and Path(compiler).is_file():
        digest.update(f"{compiler} {Path(compiler).stat().st_mtime}".encode())
    for source in sorted(package.rglob("*_kernels.py")):
        digest.update(source.read_bytes())
    return Path(os.environ.get("NUMBA_CACHE_DIR") or cache_folder() / "kernels") / digest.hexdigest()[:16]
