"""The panel's controls, and the values that they give the algorithm."""
from __future__ import annotations

from qgis.core import QgsMapLayerProxyModel, QgsProject, QgsVectorLayer
from qgis.gui import QgsCollapsibleGroupBoxBasic, QgsFieldExpressionWidget, QgsMapCanvas, QgsMapLayerComboBox, QgsOpacityWidget
from qgis.PyQt.QtCore import QEvent, QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QComboBox, QFormLayout, QPushButton, QSlider, QVBoxLayout, QWidget

from . import categories, controls, result
from .hosts import options
from .number_box import NumberBox
from .parameters import Values

CANVAS, WHOLE = "What the canvas shows", "The whole layer"

# These are in sight from the start. The others are in groups that open.
_MAIN = ("scale", "detail", "font", "min_font", "within", "avoid")
_GROUPS = {"Type": ("Type",), "Map": ("Input", "Map", "Layout"), "Rules": ("Rules",), "Search": ("Search",)}
_CAPTIONS = {"weight": "Weight", "scale": "Scale", "min_font": "Least size"}


class Form(QWidget):
    changed = pyqtSignal()
    layer_changed = pyqtSignal()
    refused = pyqtSignal(str)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.layer = QgsMapLayerComboBox()
        self.layer.setFilters(QgsMapLayerProxyModel.Filter.HasGeometry)
        self.field = QgsFieldExpressionWidget()
        self.area = QComboBox(toolTip="Pick it again to follow the canvas after a zoom.")
        self.area.addItems([CANVAS, WHOLE])
        self.opacity = QgsOpacityWidget()
        self.opacity.setToolTip("How far the territories cover what lies under them.")
        self._options = {
            each.name: each for each in options.ALL.values() if each in options.PLAIN or each.name in ("weight", "counts", *_MAIN)}
        self.controls = {name: controls.of(option, canvas) for name, option in self._options.items()}
        self._arrange()
        self.show_values({})

        self._layer_id = ""
        self.layer.layerChanged.connect(self._describe)
        self.field.fieldChanged.connect(self.changed)
        for control in self.controls.values():
            control.changed.connect(self.changed)
        for box in self.findChildren(NumberBox):
            box.refused.connect(self.refused)
        for widget in self.findChildren((QComboBox, QAbstractSpinBox, QSlider)):
            widget.installEventFilter(self)
        for choice in self.findChildren(QComboBox):
            choice.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.leave_out_outputs()
        self._describe(self.layer.currentLayer())

    def values(self) -> Values:
        return {**{name: control.value for name, control in self.controls.items()}, "field": self.field.currentText()}

    def show_values(self, values: Values) -> None:
        if "field" in values:
            self.field.setField(values["field"])
        for name, control in self.controls.items():
            control.show_value(values.get(name))

    def has_categories(self) -> bool:
        return bool(self.field.currentText() or self.controls["counts"].value)

    def show_categories(self, values: Values) -> None:
        self.field.setField(values.get("field", ""))
        self.controls["counts"].show_value(values.get("counts"))

    def leave_out_outputs(self) -> None:
        self.layer.setExceptedLayerList(result.outputs_in(QgsProject.instance()))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # The wheel scrolls the form. It must not change whatever setting passes under the pointer.
        if event.type() != QEvent.Type.Wheel:
            return False
        event.ignore()
        return True

    def _arrange(self) -> None:
        column, main = QVBoxLayout(self), QFormLayout()
        column.addLayout(main)
        main.addRow("Layer", self.layer)
        main.addRow("Category", self.field)
        self._add(main, "weight")
        main.addRow("Area", self.area)
        for name in _MAIN:
            self._add(main, name)
        main.addRow("Opacity", self.opacity)
        for caption, groups in _GROUPS.items():
            box = QgsCollapsibleGroupBoxBasic(caption)
            rows = QFormLayout(box)
            for name, option in self._options.items():
                if option.group in groups and name not in ("weight", *_MAIN):
                    self._add(rows, name)
            column.addWidget(box)
            box.setCollapsed(True)
        column.addWidget(QPushButton("Reset the settings", clicked=self._reset))
        column.addStretch()

    def _add(self, rows: QFormLayout, name: str) -> None:
        option, widget = self._options[name], self.controls[name].widget
        widget.setToolTip(f"<p>{option.help}</p>")
        rows.addRow(_CAPTIONS.get(name, option.caption), widget)

    def _reset(self) -> None:
        self.show_values({"scale": self.controls["scale"].value})
        self.changed.emit()

    def _describe(self, layer: QgsVectorLayer | None) -> None:
        # The list also signals when another layer comes or goes.
        layer_id = "" if layer is None else layer.id()
        if layer_id == self._layer_id:
            return
        self._layer_id = layer_id
        self.layer_changed.emit()
        self.field.setLayer(layer)
        self.field.setField("" if layer is None else categories.likeliest(layer))
        for control in self.controls.values():
            if isinstance(control, controls.OfFields):
                control.offer(layer)
