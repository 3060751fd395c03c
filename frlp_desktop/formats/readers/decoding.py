"""From a file's bytes to its text."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.options import Question
from frlp_desktop.formats.readers.code_pages import ENCODINGS, SIGNS, is_certain, likely_page
from frlp_desktop.formats.report import Report
from frlp_desktop.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_BYTES = 200_000
_FOREIGN_WORD = re.compile(rf'[^\s,;"]{{0,20}}[^\x00-\x7f{SIGNS}][^\s,;"]{{0,20}}')
_STRAY_BYTE = re.compile("[\udc80-\udcff]")


class Guess(NamedTuple):
    page: str
    is_certain: bool


def read_text(path: Path, encoding: str, report: Report, likely: Guess | None = None) -> str:
    return decoded(read_bytes(path), path.name, encoding, report, likely)


def decoded(content: bytes, file: str, encoding: str, report: Report, likely: Guess | None = None) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), "")
    encoding = marked or encoding or _unmarked_utf16(content)
    try:
        text = content.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding called {encoding!r}") from None
    except ValueError:
        if encoding not in ("", "utf-8"):
            raise Question(f"{file} is not {encoding} text. Choose its encoding", "encoding") from None
        text, guess = (content.decode(likely.page, "replace"), likely) if likely else _guess(content)
        sample = _FOREIGN_WORD.search(text[_first_foreign(text) :][:_SAMPLE_BYTES])
        shown = f", so that it says {sample[0]!r}" if sample else ""
        warning = f"{file} is not UTF-8. It was read as {guess.page}{shown}"
        if guess.is_certain:
            report.warn(warning, "encoding")
        else:
            warning += ". Another encoding may fit as well, so check the names"
            report.warn(warning, "encoding", doubt="encoding")
    if len(re.findall("[\x00-\x08\x0e-\x19]", text[:2000])) > max(8, len(text[:2000]) // 20):
        raise InputError(f"{file} is not a text file")
    return text.lstrip("\ufeff").replace("\x00", "").removesuffix("\x1a")


def shared_code_page(paths: list[Path]) -> Guess | None:
    """The one that fits these files together, since a few names alone often fit a wrong one."""
    content = b"\n".join(read_bytes(path)[:_SAMPLE_BYTES] for path in paths)
    text, guess = _guess(content)
    return guess if guess.page in ENCODINGS and "\ufffd" not in text else None


def _first_foreign(text: str) -> int:
    found = re.search(r"[^\x00-\x7f]", text)
    return max(0, found.start() - 20) if found else 0


def _unmarked_utf16(content: bytes) -> str:
    start = content[:400]
    for name, high, low in (("utf-16-le", start[1::2], start[::2]), ("utf-16-be", start[::2], start[1::2])):
        if high.count(0) > len(high) / 2 and low.count(0) < len(low) / 10:
            return name
    return ""


def _guess(content: bytes) -> tuple[str, Guess]:
    escaped = content.decode("utf-8", "surrogateescape")
    cells = re.split(rb"[,;\t\r\n\"]+", content[max(0, _first_foreign(escaped) - 20) :][:_SAMPLE_BYTES])
    sample = b" ".join(dict.fromkeys(cell for cell in cells if not cell.isascii()))
    if len(re.findall("[\xa0-\u017f]", escaped)) >= len(_STRAY_BYTE.findall(escaped)):
        page = "UTF-8 with some cp1252 letters"
        text = _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) & 0xFF]).decode("cp1252", "replace"), escaped)
    else:
        page = likely_page(sample)
        text = content.decode(page, "replace")
    return text, Guess(page, is_certain(sample, page))
