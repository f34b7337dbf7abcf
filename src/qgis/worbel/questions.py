"""Asks before something is lost or downloaded."""
from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QApplication, QMessageBox


def ask(question: str) -> bool:
    """The answer is no unless the user chooses yes."""
    yes, no = QMessageBox.StandardButton.Yes, QMessageBox.StandardButton.No
    box = QMessageBox(QMessageBox.Icon.Question, "Worbel", question, yes | no, QApplication.activeWindow())
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setDefaultButton(no)
    box.exec()
    return bool(box.clickedButton() is box.button(yes))
