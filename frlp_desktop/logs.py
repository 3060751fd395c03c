"""The log file, which keeps what users should not have to read: tracebacks."""

import faulthandler
import traceback
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import datetime
from pathlib import Path

from frlp_desktop.places import log_folder

MOST_BYTES = 2_000_000


def log_file() -> Path:
    return log_folder() / "frlp.log"


def log_error(error: BaseException) -> Path | None:
    """Returns the file, or None if it cannot be written. A full file is set aside as frlp.old."""
    file = log_file()
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        if file.exists() and file.stat().st_size > MOST_BYTES:
            file.replace(file.with_suffix(".old"))
        with file.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{''.join(traceback.format_exception(error))}\n")
    except OSError:
        return None
    return file


@contextmanager
def logging_crashes() -> Iterator[None]:
    """A crash in compiled code raises nothing, so each thread's stack goes straight to crashes.log."""
    with ExitStack() as stack:
        if not faulthandler.is_enabled():
            with suppress(OSError):
                log_folder().mkdir(parents=True, exist_ok=True)
                faulthandler.enable(stack.enter_context((log_folder() / "crashes.log").open("ab")))
                stack.callback(faulthandler.disable)
        yield
