"""Where compiled kernels are kept. Cheap to import: it does not load numba."""

import hashlib
import os
import sys
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from frlp_desktop.places import cache_folder

_DONE = "compiled"
_SEAL_BYTES = hashlib.sha256().digest_size


@cache
def kernel_folder() -> Path:
    """Named after all kernel sources, since numba misses a change in a function called from another file."""
    package = Path(__file__).parents[2]
    numba = find_spec("numba")
    digest = hashlib.sha256(f"sealed {sys.version} {package}".encode())
    # In a frozen build numba rejects whatever another executable has cached.
    compiler = sys.executable if getattr(sys, "frozen", False) else numba and numba.origin
    if compiler and Path(compiler).is_file():
        digest.update(f"{compiler} {Path(compiler).stat().st_mtime}".encode())
    for source in sorted(package.rglob("*_kernels.py")):
        digest.update(source.read_bytes())
    return Path(os.environ.get("NUMBA_CACHE_DIR") or cache_folder() / "kernels") / digest.hexdigest()[:16]


def seal(file: Path, content: bytes) -> bytes:
    """What follows the content of each file of the cache. Altered machine code would load, and then crash."""
    return hashlib.sha256(os.fsencode(file.name) + content).digest()


def discard_if_damaged(file: Path) -> bool:
    """Whether it was. A file that is not there is not damaged."""
    try:
        content = file.read_bytes()
        if content[-_SEAL_BYTES:] == seal(file, content[:-_SEAL_BYTES]):
            return False
    except (FileNotFoundError, NotADirectoryError):
        return False
    except OSError:
        pass
    with suppress(OSError):
        file.unlink()
    return True


def mark_as_compiled() -> None:
    with suppress(OSError):  # a read-only cache only costs time
        (kernel_folder() / _DONE).touch()


def kernels_are_cached() -> bool:
    """Damage takes the mark away, so that compiling is announced and done apart, as on a first launch."""
    folder = kernel_folder()
    if sum(map(discard_if_damaged, folder.glob("*/*.nb[ic]"))):
        with suppress(OSError):
            (folder / _DONE).unlink()
        return False
    return (folder / _DONE).exists()
