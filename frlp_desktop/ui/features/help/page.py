"""Shows a Markdown file, with what Qt leaves out: anchors, pictures that fit, and room between things."""

import re

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QImage,
    QResizeEvent,
    QTextBlock,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from frlp_desktop.ui.features.help.outside import open_outside
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import Throttle, named

_MARGIN = 18


def anchor_of(heading: str) -> str:
    """As on GitHub, so that one link serves both."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


class PageView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        named(self, "page", "Page")
        self._refit = Throttle(self, 100, self._style)
        self.anchorClicked.connect(self.follow)
        appearance().changed.connect(self._style)
        self.sourceChanged.connect(self._style)

    def follow(self, link: QUrl) -> None:
        target = self.source().resolved(link)
        if target.isLocalFile() and target.path().endswith(".md"):
            self.setSource(target)
            self.scrollToAnchor(target.fragment())  # Qt has tried before the anchors were added
        else:
            open_outside(target)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._refit.request()

    def _style(self) -> None:
        document = self.document()
        document.setDocumentMargin(_MARGIN)
        whole = QTextCursor(document)
        whole.beginEditBlock()  # one layout for all the changes
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                self._style_table(table)
        for number in range(document.blockCount()):
            block = document.findBlockByNumber(number)
            self._style_block(block)
            self._style_spans(block)
        whole.endEditBlock()

    def _style_table(self, table: QTextTable) -> None:
        form = table.format()
        form.setBorderCollapse(False)
        form.setBorderStyle(form.BorderStyle.BorderStyle_Solid)
        form.setBorderBrush(QColor(appearance().colors.border))
        form.setBorder(0.5)
        form.setCellSpacing(0)
        form.setCellPadding(5)
        form.setTopMargin(6)
        form.setBottomMargin(6)
        table.setFormat(form)
        corner = table.cellAt(0, 0)
        if not corner.firstCursorPosition().block().text() and corner.lastPosition() > corner.firstPosition():
            corner.firstCursorPosition().deleteChar()  # Qt leaves an empty line here after a code block

    def _style_block(self, block: QTextBlock) -> None:
        form = block.blockFormat()
        if form.headingLevel():
            form.setTopMargin(18)
            form.setBottomMargin(6)
        elif form.hasProperty(QTextFormat.Property.BlockCodeLanguage):
            form.setBackground(QColor(appearance().colors.window))
            form.setNonBreakableLines(False)
        QTextCursor(block).setBlockFormat(form)

    def _style_spans(self, block: QTextBlock) -> None:
        for span in block.textFormats():
            form, change = span.format, QTextCharFormat()
            if block.blockFormat().headingLevel() and span.start == 0:
                change.setAnchor(True)
                change.setAnchorNames([anchor_of(block.text())])
            if form.anchorHref():
                change.setForeground(QColor(appearance().colors.accent))
            if form.fontFixedPitch():
                change.setFontPointSize(self.font().pointSizeF())
            if form.isImageFormat():
                self._fit_picture(form.toImageFormat().name(), change)
            cursor = QTextCursor(block)
            cursor.setPosition(block.position() + span.start)
            cursor.setPosition(cursor.position() + span.length, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(change)

    def _fit_picture(self, name: str, change: QTextCharFormat) -> None:
        """Scaled here, since the text layout would do it coarsely."""
        url = self.document().baseUrl().resolved(QUrl(name))
        picture, ratio = QImage(url.toLocalFile()), self.devicePixelRatioF()
        if not picture.isNull():
            width = max(100, min(picture.width(), self.width() - 4 * _MARGIN))
            scaled = picture.scaledToWidth(round(width * ratio), Qt.TransformationMode.SmoothTransformation)
            self.document().addResource(QTextDocument.ResourceType.ImageResource, url, scaled)
            change.setProperty(QTextFormat.Property.ImageWidth, float(width))
