"""Folders in which a library is at risk: SQLite relies on locks, and on its journal staying beside it."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path, PurePath, PurePosixPath

_NETWORK_SYSTEMS = frozenset(
    ("nfs", "nfs4", "cifs", "smb3", "smbfs", "afpfs", "webdav", "davfs", "afs", "9p", "ceph", "glusterfs")
) | {"lustre", "gpfs", "vboxsf", "sshfs", "rclone", "s3fs", "gvfsd-fuse", "kio-fuse"}
# The service's own folder, perhaps with an account after it: "OneDrive - City", "Dropbox (Personal)".
_SYNCED_NAME = re.compile(
    r"(dropbox|onedrive|google ?drive|my drive|icloud ?drive|nextcloud|owncloud|box sync|pclouddrive|seafile)"
    r"( ?-.+| \(.+\))?",
    re.IGNORECASE,
)
_SYNCED_ON_MACOS = (("Library", "Mobile Documents"), ("Library", "CloudStorage"))
_SYNC_MARKERS = (".dropbox.cache", ".stfolder", ".nextcloudsync.log", ".owncloudsync.log")
_REMOTE_DRIVE = 4  # from GetDriveTypeW


def warning_for(path: Path) -> str:
    """Blank where nothing is known against the place. May wait for a slow drive."""
    path = Path(os.path.realpath(path))
    if _is_synced(path):
        risk = "in a synced folder. Syncing it while it is in use, or from two computers, can damage it"
    elif _is_on_network(path):
        risk = "on a network drive. A lost connection, or two computers using it at once, can damage it"
    else:
        return ""
    return f"The library {path} is {risk}. Keep it in a local folder. Backups may go anywhere."


def file_system_of(path: PurePath, mounts: str) -> str:
    """From a table as in Linux's /proc/mounts, or as `mount` prints it on macOS."""
    systems = {}
    for line in mounts.splitlines():
        if found := re.match(r".+? on (/.*) \(([^,)]+)", line) or re.match(r"\S+ (/\S*) (\S+)", line):
            folder = re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), found[1])
            systems[PurePosixPath(folder)] = found[2].removeprefix("fuse.")
    return next((systems[folder] for folder in PurePosixPath(path).parents if folder in systems), "")


def _is_synced(path: Path) -> bool:
    return any(
        _SYNCED_NAME.fullmatch(folder.name)
        or folder.parts[-2:] in _SYNCED_ON_MACOS
        or _has_sync_marker(folder)
        for folder in path.parents
    )


def _has_sync_marker(folder: Path) -> bool:
    with suppress(OSError):
        return any((folder / marker).exists() for marker in _SYNC_MARKERS)
    return False


def _is_on_network(path: Path) -> bool:
    if sys.platform == "win32":
        import ctypes

        return ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _REMOTE_DRIVE
    return file_system_of(path, _mounts()) in _NETWORK_SYSTEMS


def _mounts() -> str:
    with suppress(OSError, subprocess.SubprocessError):
        if sys.platform == "darwin":
            return os.fsdecode(subprocess.run(["/sbin/mount"], capture_output=True, timeout=2).stdout)
        return os.fsdecode(Path("/proc/mounts").read_bytes())
    return ""
