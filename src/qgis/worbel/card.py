"""Shows the make-up of the selected word's territory, and lets the user recolour the selected words."""
from __future__ import annotations

from html import escape

from qgis.core import QgsFeature
from qgis.gui import QgsColorButton
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QFrame, QGridLayout, QLabel, QPushButton

from .categories import name_of

_MOST_SHOWN = 5


class Card(QFrame):
    coloured = pyqtSignal(str)

    def __init__(self) -> None:
        super().__init__(frameShape=QFrame.Shape.StyledPanel, visible=False)
        self.text = QLabel(textFormat=Qt.TextFormat.RichText, wordWrap=True)
        self.colour = QgsColorButton()
        self.colour.setToolTip("The colour of the selected words")
        self.colour.colorChanged.connect(lambda colour: self.coloured.emit(colour.name()))
        self.deselect = QPushButton("Deselect")
        grid = QGridLayout(self)
        grid.addWidget(self.text, 0, 0, 1, 2)
        grid.addWidget(self.colour, 1, 0)
        grid.addWidget(self.deselect, 1, 1)

    def show_words(self, words: list[QgsFeature], territories: list[QgsFeature]) -> None:
        self.setVisible(bool(words))
        if not words:
            return
        is_one = len(words) == 1
        heading = escape(name_of(words[0]["text"])) if is_one else f"{len(words)} words"
        make_up = _make_up(territories[0]) if is_one and territories else "<br>"
        self.text.setText(f"<b>{heading}</b>{make_up}<i>A change of setting now applies to the selection.</i>")
        self.colour.blockSignals(True)
        self.colour.setColor(QColor(name_of(words[0]["colour"])))
        self.colour.blockSignals(False)


def _make_up(territory: QgsFeature) -> str:
    # A map of release 1.1 has only the share of the word's own category.
    has_all = territory.fieldNameIndex("make_up") >= 0
    lines = name_of(territory["make_up"]).splitlines() if has_all else [f"{100 * territory['share']:.1f}% {territory['category']}"]
    parts = [(float(share), name) for share, _, name in (line.partition("% ") for line in lines[:_MOST_SHOWN])]
    rest = 100 - sum(share for share, _ in parts)
    if parts and rest >= 0.5:
        parts.append((rest, "all others"))
    rows = "".join(
        f'<tr><td align="right">{"&lt;1" if share < 0.5 else round(share)}%&nbsp;</td>'
        f'<td>{"█" * round(share / 10)}&nbsp;</td><td>{escape(name)}</td></tr>'
        for share, name in parts)
    is_distinctive = territory.fieldNameIndex("meaning") >= 0
    meaning = f", and its category has {escape(name_of(territory['meaning']))}" if is_distinctive else ""
    return f": its territory has {territory['points']:,} points{meaning}.<table>{rows}</table>"
