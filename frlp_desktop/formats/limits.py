"""How much an import takes on. docs/formats.md states these."""

from frlp_desktop.model.errors import TooLargeError

MEGABYTE = 1_000_000
FILE_BYTES = 500 * MEGABYTE
UNPACKED_BYTES = 1_000 * MEGABYTE
EXTRACT_BYTES = 10_000 * MEGABYTE  # it is read piece by piece
ROAD_POINTS = 150_000_000  # in an extract
FILES = 200  # in a folder
ROWS = 5_000_000  # in a table
CELLS = 50_000_000  # in a file
NESTING = 64


def check(amount: float, limit: int, place: str, things: str) -> None:
    if amount > limit:
        raise TooLargeError(f"{place} has more than {limit:,} {things}, which is the limit")


def check_bytes(size: int, limit: int, subject: str) -> None:
    if size > limit:
        raise TooLargeError(f"{subject} {size / MEGABYTE:,.0f} MB; the limit is {limit / MEGABYTE:,.0f} MB")
