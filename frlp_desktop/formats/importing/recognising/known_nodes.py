"""The nodes that an import's other tables name."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from frlp_desktop.formats.importing.recognising.zones import possible_keys
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.node_ids import loose_key
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.instance import Instance

NEARLY_ALL, FEW = 0.9, 0.2
_NAMING = {Role.NODES: ("id", "name", "zone"), Role.ROADS: ("from", "to")}


class KnownNodes:
    """Gathered only when first asked for, since most tables leave no doubt."""

    def __init__(self, tables: Sequence[Table], base: Instance | None, asking: Role) -> None:
        self._tables = [table for table in tables if table.role in _NAMING and table.role is not asking]
        self._zones = [table for table in tables if table.role is Role.ZONES and asking is Role.TRIPS]
        self._base, self._asking = base, asking

    @cached_property
    def keys(self) -> set[str]:
        texts = {text for node in (self._base.nodes if self._base else ()) for text in (node.id, node.name)}
        for table in self._tables:
            assert table.role is not None
            if table.headed or table.settled or self._asking is not Role.NODES:
                for name in table.columns.keys() & _NAMING[table.role]:
                    texts.update(table.counts(table.columns[name]))
        of_zones = (keys for table in self._zones for keys in possible_keys(table).values())
        return set(map(loose_key, texts - {""})).union(*of_zones)

    def share(self, texts: Sequence[str]) -> float:
        """Of these texts, that name a node."""
        return sum(loose_key(text) in self.keys for text in texts) / len(texts) if texts else 0.0

    def covered_by(self, texts: Iterable[str]) -> int:
        return len(self.keys.intersection(map(loose_key, texts)))
