"""Reading files within limits, and writing them whole or not at all."""

import os
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from frlp_desktop.formats import limits
from frlp_desktop.model.errors import InputError

PICTURE_SUFFIXES = (".png", ".svg")


@contextmanager
def opened(path: Path, limit: int = 0) -> Iterator[BinaryIO]:
    """A file of at most `limit` bytes, or else of the usual limit."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{path} is not a file")
        limits.check_bytes(path.stat().st_size, limit or limits.FILE_BYTES, f"{path.name} is")
        with path.open("rb") as file:
            yield file
    except FileNotFoundError:
        raise InputError(f"{path} does not exist") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def read_bytes(path: Path, most: int = -1, limit: int = 0) -> bytes:
    with opened(path, limit) as file:
        return file.read(most)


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
