"""JSON as the formats built on it read and write it."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import write_bytes
from frlp_desktop.model.errors import InputError

json_line = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode


def parse_json(content: str | bytes, file_name: str) -> Any:
    try:
        parsed = json.loads(content)
    except json.JSONDecodeError as error:
        raise InputError(f"{file_name}, line {error.lineno}: not valid JSON ({error.msg})") from None
    except UnicodeError:
        raise InputError(f"{file_name} is not UTF-8 text, which JSON must be. Save it as UTF-8.") from None
    except ValueError:
        raise InputError(f"{file_name} has a number with too many digits") from None
    except RecursionError:
        depth: float = float("inf")
    else:
        depth = _depth(parsed)
    limits.check(depth, limits.NESTING, file_name, "levels of nesting")
    return parsed


def _depth(value: Any) -> int:
    level, depth = [value], 0
    while level := [each for each in level if type(each) is list or type(each) is dict]:
        level = [inner for each in level for inner in (each.values() if type(each) is dict else each)]
        depth += 1
    return depth


def write_json(members: Mapping[str, Any], target: Path) -> None:
    write_bytes(target, json_bytes(members))


def json_bytes(members: Mapping[str, Any]) -> bytes:
    """One row a line, so that versions of a file compare well."""
    lines = []
    for key, value in members.items():
        if isinstance(value, list) and value:
            lines.append(f'"{key}": [\n  ' + ",\n  ".join(map(json_line, value)) + "\n]")
        else:
            lines.append(f'"{key}": {json_line(value)}')
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode(errors="backslashreplace")
