"""JSON as the formats built on it read and write it."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from frlp_desktop.formats.files import read_bytes, write_bytes
from frlp_desktop.model.errors import InputError, TooLargeError

_encode = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def read_json(path: Path) -> Any:
    content = read_bytes(path)
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(f"{path.name}, line {error.lineno}: not valid JSON ({error.msg})") from None
    except RecursionError:
        raise TooLargeError(f"{path.name} is nested too deeply") from None
    except ValueError as error:
        raise InputError(f"{path.name} is not valid JSON ({error})") from None


def write_json(members: Mapping[str, Any], target: Path) -> None:
    """One row a line, so that versions of a file compare well."""
    lines = []
    for key, value in members.items():
        if isinstance(value, list) and value:
            lines.append(f'"{key}": [\n  ' + ",\n  ".join(map(_encode, value)) + "\n]")
        else:
            lines.append(f'"{key}": {_encode(value)}')
    write_bytes(target, ("{\n" + ",\n".join(lines) + "\n}\n").encode(errors="backslashreplace"))
