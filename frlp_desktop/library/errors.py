"""What can go wrong with a library. A failed operation has changed nothing."""

from frlp_desktop.model.errors import InputError


class LibraryError(InputError):
    """The message says what happened and what the user can do."""


class UnavailableError(LibraryError):
    """Locked, full, read-only or out of reach: trying again later may work."""


class ConflictError(LibraryError):
    """The entry is no longer as it was when it was loaded."""
