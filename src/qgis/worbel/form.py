"""The panel's controls, and the values that they give the algorithm."""
from __future__ import annotations

from typing import Any

from qgis.core import QgsMapLayerProxyModel, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFieldExpressionWidget, QgsFileWidget, QgsMapLayerComboBox
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QFontDatabase
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QVBoxLayout, QWidget

from . import categories
from .hosts import options
from .parameters import Values

CANVAS, WHOLE = "What the canvas shows", "The whole layer"


class Form(QWidget):
    """An empty control shows the default that it stands for."""

    changed = pyqtSignal()
    layer_changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self.layer, self.field, self.area, self.file = QgsMapLayerComboBox(), QgsFieldExpressionWidget(), QComboBox(), QgsFileWidget()
        self.layer.setFilters(QgsMapLayerProxyModel.Filter.HasGeometry)
        self.area.addItems([CANVAS, WHOLE])
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter("GeoPackage (*.gpkg)")
        self.file.lineEdit().setPlaceholderText("a temporary file")
        self.controls = {option.name: self._control(option) for option in options.PLAIN}

        column, main = QVBoxLayout(self), QFormLayout()
        column.addLayout(main)
        for caption, control in (("Layer", self.layer), ("Category", self.field), ("Area", self.area)):
            main.addRow(caption, control)
        groups: dict[str, QFormLayout] = {}
        order = [option for option in options.ALL.values() if option in options.PLAIN]
        for group in (*dict.fromkeys(option.group for option in order), "Output"):
            box = QgsCollapsibleGroupBoxBasic(group)
            groups[group] = QFormLayout(box)
            column.addWidget(box)
        for option in order:
            (main if option.name in ("detail", "font") else groups[option.group]).addRow(option.caption, self.controls[option.name])
        groups["Output"].addRow("GeoPackage", self.file)
        for box in self.findChildren(QgsCollapsibleGroupBoxBasic):
            box.setCollapsed(True)
        column.addStretch()

        self._layer_id = ""
        self.layer.layerChanged.connect(self._describe)
        self.field.fieldChanged.connect(self.changed)
        self._describe(self.layer.currentLayer())

    def values(self) -> Values:
        return {name: value for name, control in self.controls.items() for value in [_value(control)] if value}

    def show_values(self, values: Values) -> None:
        for name, control in self.controls.items():
            value = values.get(name)
            text = "; ".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)
            if isinstance(control, QCheckBox):
                control.setChecked(bool(value))
            elif isinstance(control, QComboBox):
                control.setCurrentIndex(max(0, control.findData(text)))
            else:
                control.setText(text)

    def _describe(self, layer: QgsVectorLayer | None) -> None:
        # The list also signals when another layer comes or goes.
        if layer is not None and layer.id() == self._layer_id:
            return
        self._layer_id = "" if layer is None else layer.id()
        self.layer_changed.emit()
        self.field.setLayer(layer)
        if layer is not None:
            self.field.setField(categories.likeliest(layer))

    def _control(self, option: options.Option) -> QWidget:
        choices = _families() if option.name == "font" else list("12345") if option.name == "detail" else option.choices
        if option.kind == "switch":
            control = QCheckBox()
            control.toggled.connect(self.changed)
        elif choices:
            control = QComboBox()
            control.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            for text, value in ((f"({option.when_unset})", ""), *zip(choices, choices)):
                control.addItem(text, value)
            control.currentIndexChanged.connect(self.changed)
        else:
            control = QLineEdit(placeholderText=option.when_unset)
            control.editingFinished.connect(self.changed)
        control.setToolTip(option.help)
        return control


def _value(control: Any) -> Any:
    return control.isChecked() if isinstance(control, QCheckBox) else (
        control.currentData() if isinstance(control, QComboBox) else control.text().strip())


def _families() -> list[str]:
    try:
        return list(QFontDatabase.families())
    except TypeError:
        # Qt 5 needs an instance.
        return list(QFontDatabase().families())
