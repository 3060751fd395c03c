"""Whether an import makes a new network, or adds to the open one."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from PySide6.QtWidgets import (
    QComboBox,
)

from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.instance import Instance
from frlp_desktop.ui.features.transfer.import_job import (
    ADDABLE,
    tables_for_adding,
    with_corrections,
)
from frlp_desktop.ui.toolkit.widgets import (
    named,
)

_NEW, _ADD, _REPLACE = range(3)


class Purpose(QComboBox):
    """It follows what the files hold, until the user has said what is `wanted`."""

    def __init__(self, open_network: Instance, wanted: Role | None) -> None:
        super().__init__(minimumContentsLength=20)
        named(self, "import_purpose", "What to do with the files")
        self.open_network, self._wanted = open_network, wanted
        self._is_settled = wanted is not None
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.addItems(["Make a new network", "Add to the open network", "Replace the open network's trips"])
        self.setCurrentIndex(self._way_to_add({wanted}) if wanted else _NEW)
        self.setEnabled(bool(open_network.nodes))
        self.activated.connect(self._settle)

    @property
    def is_adding(self) -> bool:
        return self.currentIndex() != _NEW

    def base(self) -> Instance | None:
        """What the files are added to."""
        if self.currentIndex() == _REPLACE:
            return replace(self.open_network, demands=(), trips_estimated=False, period="")
        return self.open_network if self.is_adding else None

    def suit(self, survey: Survey) -> None:
        if not self._is_settled:
            roles = {table.role for table in survey.tables if table.role}
            adds = self.open_network.nodes and roles and Role.ROADS not in roles and not survey.extracts
            self.setCurrentIndex(self._way_to_add(roles) if adds else _NEW)

    def roles(self) -> Sequence[Role]:
        return ADDABLE if self.is_adding else tuple(Role)

    def tables(self, survey: Survey, corrected: Sequence[Table]) -> list[Table]:
        """The survey's, with the user's corrections, and none in a role that this purpose lacks."""
        guessed = tables_for_adding(survey, self._wanted) if self.is_adding else survey.tables
        tables = with_corrections(guessed, corrected, survey)
        return [table if table.role in self.roles() else replace(table, role=None) for table in tables]

    def _way_to_add(self, roles: Iterable[Role]) -> int:
        """Real trips take the place of an estimate."""
        has_trips = any(role.kind is Role.TRIPS for role in roles)
        return _REPLACE if has_trips and self.open_network.trips_estimated else _ADD

    def _settle(self) -> None:
        self._is_settled = True
