"""Where the user left off, kept with the window's settings."""

import json
from dataclasses import asdict, dataclass

from PySide6.QtCore import QSettings

_KEY = "library/place"


@dataclass(frozen=True)
class Place:
    library: str
    entry: int | None = None
    example: str | None = None  # the SOURCE of an example that has no entry
    run: int | None = None
    view: tuple[float, float, float] | None = None  # the map's centre and zoom, unless it was fitted

    def write(self, settings: QSettings) -> None:
        text = json.dumps(asdict(self))
        if settings.value(_KEY) != text:
            settings.setValue(_KEY, text)

    @classmethod
    def read(cls, settings: QSettings, library: str) -> "Place":
        try:
            place = cls(**json.loads(str(settings.value(_KEY))))
        except (ValueError, TypeError):
            return cls(library)
        return place if place.library == library else cls(library)
