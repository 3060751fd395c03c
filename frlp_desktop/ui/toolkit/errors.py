"""Turns any error into words for the user."""

import traceback
from collections.abc import Callable
from pathlib import Path

from frlp_desktop.logs import log_error
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import capitalised

_logs: dict[object, Path | None] = {}


# Called on any thread, once for each place that fails, with the traceback and the log file.
defect_listeners: list[Callable[[str, Path | None], object]] = []


def error_message(error: BaseException) -> str:
    """What to tell the user. An error that is not the input's fault is also logged and announced."""
    if isinstance(error, InputError):
        return capitalised(str(error))
    frames = traceback.walk_tb(error.__traceback__)
    origin = (type(error), *((frame.f_code, line) for frame, line in frames))
    if origin not in _logs:  # a failing paint comes again many times a second
        _logs[origin] = log_error(error)
        for listener in () if isinstance(error, MemoryError) else tuple(defect_listeners):
            listener("".join(traceback.format_exception(error)), _logs[origin])
    if isinstance(error, MemoryError):
        return "There is not enough memory for this."
    details = f" The details are in {log}." if (log := _logs[origin]) else ""
    return f"Something went wrong ({type(error).__name__}: {error}).{details}"
