"""The import dialog's second page: what was read, assumed and skipped."""

import html

from PySide6.QtWidgets import (
    QTextBrowser,
)

from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.wording import counted, sizes
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import (
    named,
)


class ReportPage(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        named(self, "import_report", "Report")
        self.document().setDocumentMargin(14)

    def show_outcome(self, outcome: Imported) -> None:
        parts = [f"<h2>{html.escape(totals_text(outcome.instance))}</h2>"]
        for kind in Kind:
            if notes := outcome.report.notes(kind):
                color = appearance().colors.warning if kind is Kind.WARNING else appearance().colors.text
                parts.append(f'<h3 style="color: {color}">{kind}</h3><ul>')
                parts += [
                    f'<li style="margin-bottom: 3px">{html.escape(note.sentence)}</li>' for note in notes
                ]
                parts.append("</ul>")
        self.setHtml("".join(parts))


def totals_text(instance: Instance) -> str:
    existing = sum(node.site is Site.EXISTING for node in instance.nodes)
    return sizes(instance) + (f", {counted(existing, 'existing station')}" if existing else "")
