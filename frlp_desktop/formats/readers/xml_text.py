"""XML as the formats built on it read it."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import Element, ParseError

from frlp_desktop.formats import limits
from frlp_desktop.model.errors import InputError


def elements(content: bytes, file_name: str) -> Iterator[tuple[bool, Element]]:
    """Each element as it starts, with True, and again as it ends."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    depth = 0
    try:
        for event, element in iterparse(io.BytesIO(content), ("start", "end")):
            depth += 1 if event == "start" else -1
            limits.check(depth, limits.NESTING, file_name, "levels of nesting")
            yield event == "start", element
    except InputError:
        raise
    except DefusedXmlException:
        raise InputError(
            f"{file_name} declares XML entities, which are never expanded. Remove them."
        ) from None
    except (ParseError, LookupError, ValueError) as error:
        raise InputError(f"{file_name} is not valid XML: {error}") from None


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]
