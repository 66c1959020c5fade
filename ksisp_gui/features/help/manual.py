"""The pages of docs/, read inside the window."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextCursor, QTextDocument, QTextFormat
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QTextBrowser, QWidget

from ksisp_gui.model import bundled
from ksisp_gui.shell import Dialog, lay_out

PAGES = (
    "tutorial",
    "window",
    "editing",
    "figures",
    "learning",
    "exercises",
    "paper",
    "experimenting",
    "exporting",
    "latex",
    "routes",
    "recipes",
    "command-line",
    "python",
    "notebooks",
    "api",
    "formats",
    "glossary",
    "algorithms",
    "performance",
    "kernels",
    "streaming",
    "architecture",
)
_PICTURE_WIDTH = 700


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        found = super().loadResource(kind, name)
        if kind != QTextDocument.ResourceType.ImageResource.value or found is None:
            return found
        image, ratio = QImage.fromData(found), self.devicePixelRatioF()
        image = image.scaledToWidth(round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        return image


def _space_out(document: QTextDocument) -> None:
    """Qt sets Markdown with no room around headings and paragraphs."""
    cursor, block = QTextCursor(document), document.begin()
    cursor.beginEditBlock()
    while block.isValid():
        cursor.setPosition(block.position())
        style = block.blockFormat()
        if not (cursor.currentTable() or style.hasProperty(QTextFormat.Property.BlockCodeFence)):
            style.setTopMargin(20 if style.headingLevel() > 1 else 2 if block.textList() else 10)
            style.setBottomMargin(2 if block.textList() else 8)
            cursor.setBlockFormat(style)
        block = block.next()
    cursor.endEditBlock()


class Manual(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "ksisp manual", 1040, 700)
        self._files = [bundled("docs") / f"{page}.md" for page in PAGES]
        self.pages, self.browser = QListWidget(), _Browser()
        self.pages.addItems([file.read_text("utf-8").partition("\n")[0].lstrip("# ") for file in self._files])
        self.pages.setFixedWidth(250)
        self.pages.setSpacing(3)
        self.pages.setWordWrap(True)
        self.pages.setAccessibleName("Pages")
        self.browser.setAccessibleName("Page")
        self.browser.setOpenExternalLinks(True)
        self.browser.document().setDocumentMargin(18)
        lay_out(QHBoxLayout(self), self.pages, self.browser, grow=self.browser)
        self.pages.currentRowChanged.connect(self._open)
        self.browser.sourceChanged.connect(self._follow_link)
        self.pages.setCurrentRow(0)

    def _open(self, row: int) -> None:
        if Path(self.browser.source().path()).stem != PAGES[row]:
            self.browser.setSource(QUrl.fromLocalFile(self._files[row]))

    def _follow_link(self, url: QUrl) -> None:
        _space_out(self.browser.document())
        if (page := Path(url.path()).stem) in PAGES:
            self.pages.setCurrentRow(PAGES.index(page))
