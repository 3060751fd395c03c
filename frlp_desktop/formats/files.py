"""Reading files within limits, and writing them whole or not at all."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from frlp_desktop.formats import limits
from frlp_desktop.model.errors import InputError

PICTURE_SUFFIXES = (".png", ".svg")


def read_bytes(path: Path) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file")
        limits.check_bytes(path.stat().st_size, limits.FILE_BYTES, f"{path.name} is")
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(f"{path} does not exist") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A scratch path to write, which takes the target's place only once the block has succeeded."""
    real = Path(os.path.realpath(target))
    scratch = real.parent / f".{uuid.uuid4().hex[:12]}{target.suffix}"
    try:
        if real.exists() and not real.is_file():
            raise InputError(f"cannot write {target}: it is not a file")
        real.parent.mkdir(parents=True, exist_ok=True)
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if real.exists():
            scratch.chmod(real.stat().st_mode)
        scratch.replace(real)
    except OSError as error:
        raise InputError(f"cannot write {target}: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_bytes(target: Path, content: bytes) -> None:
    with replacing(target) as scratch:
        scratch.write_bytes(content)


@contextmanager
def located(place: str) -> Iterator[None]:
    """Puts the place in front of an input error's message."""
    try:
        yield
    except InputError as error:
        error.args = (f"{place}: {error.args[0]}",)
        raise


def check_picture_target(target: Path) -> None:
    if target.suffix.lower() not in PICTURE_SUFFIXES:
        raise InputError(f"cannot write a picture to {target.name}: give a .png or an .svg file")
