"""One control for each kind of setting. Each holds the value that it was shown until the user changes it, even one that it cannot show."""
from __future__ import annotations

import re
from typing import Any

from qgis.core import QgsFieldProxyModel, QgsMapLayerProxyModel, QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from qgis.gui import QgsCheckableComboBox, QgsFieldComboBox, QgsMapCanvas, QgsMapLayerComboBox, QgsScaleWidget
from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QFont, QFontInfo
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QFontComboBox, QLineEdit, QSlider, QWidget

from . import result
from .hosts import options
from .number_box import NumberBox, as_number

_FONT_ALIASES = ("Sans Serif", "Serif", "Monospace")


class Control(QObject):
    """A value of None leaves the setting to its default."""

    changed = pyqtSignal()

    def __init__(self, widget: Any) -> None:
        super().__init__(widget)
        self.widget = widget
        self.value: Any = None
        self.is_users = False
        self._is_showing = False

    def show_value(self, value: Any) -> None:
        self.value = None if value is False or value in ("", []) else value
        self.is_users = False
        self._show_again()

    def _show_again(self) -> None:
        self._is_showing = True
        try:
            self._display(self.value)
        finally:
            self._is_showing = False

    def _display(self, value: Any) -> None:
        raise NotImplementedError

    def _take(self, value: Any) -> None:
        if not self._is_showing and value != self.value:
            self.value = value
            self.is_users = True
            self.changed.emit()


class Switch(Control):
    def __init__(self) -> None:
        super().__init__(QCheckBox())
        self.widget.toggled.connect(lambda is_on: self._take(is_on or None))

    def _display(self, value: Any) -> None:
        self.widget.setChecked(bool(value))


class Choice(Control):
    def __init__(self, option: options.Option) -> None:
        super().__init__(QComboBox())
        self.widget.addItems(["automatic", *option.choices])
        self.widget.currentIndexChanged.connect(lambda index: self._take(self.widget.itemText(index) if index > 0 else None))

    def _display(self, value: Any) -> None:
        self.widget.setCurrentIndex(max(0, self.widget.findText(str(value))))


class Text(Control):
    def __init__(self, option: options.Option) -> None:
        super().__init__(QLineEdit(placeholderText=option.when_unset))
        self.widget.editingFinished.connect(lambda: self._take(self.widget.text().strip() or None))

    def _display(self, value: Any) -> None:
        self.widget.setText("" if value is None else str(value))


class Number(Control):
    def __init__(self, option: options.Option) -> None:
        super().__init__(NumberBox(option))
        self.widget.valueChanged.connect(lambda _: self._take(self.widget.number()))

    def _display(self, value: Any) -> None:
        self.widget.show_number(as_number(value))


class Detail(Control):
    def __init__(self, option: options.Option) -> None:
        super().__init__(QSlider(Qt.Orientation.Horizontal, tracking=False, pageStep=1, tickPosition=QSlider.TickPosition.TicksBelow))
        self._usual = int(option.when_unset)
        self.widget.setRange(int(option.least or 0), int(option.most or 0))
        self.widget.valueChanged.connect(lambda level: self._take(None if level == self._usual else level))

    def _display(self, value: Any) -> None:
        self.widget.setValue(int(as_number(value) or self._usual))


class Scale(Control):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(QgsScaleWidget())
        self.widget.setAllowNull(True)
        self.widget.setMapCanvas(canvas)
        self.widget.scaleChanged.connect(lambda scale: self._take(f"{scale:.15g}" if scale > 0 else None))

    def _display(self, value: Any) -> None:
        scale = as_number(value[0] if isinstance(value, list) else str(value).split(";")[0])
        if scale is None:
            self.widget.setNull()
        else:
            self.widget.setScale(scale)


class Font(Control):
    def __init__(self) -> None:
        super().__init__(QFontComboBox())
        self.widget.setEditable(False)
        self.widget.setFontFilters(QFontComboBox.FontFilter.ScalableFonts)
        self.widget.currentIndexChanged.connect(lambda _: self._take(self._family()))

    def _display(self, value: Any) -> None:
        usual = "Liberation Sans" if self.widget.findText("Liberation Sans") >= 0 else "Arial"
        self.widget.setCurrentFont(QFont(value or usual))

    def _family(self) -> str:
        """Qt also lists aliases, and adds the foundry where two have a family of one name."""
        name = self.widget.currentText()
        return re.sub(r" \[[^\]]*\]$", "", QFontInfo(QFont(name)).family() if name in _FONT_ALIASES else name)


class OfFields(Control):
    """It names fields, so it is emptied for another layer."""

    def offer(self, layer: QgsVectorLayer | None) -> None:
        self._is_showing = True
        self._list(layer)
        self.show_value(None)

    def _list(self, layer: QgsVectorLayer | None) -> None:
        raise NotImplementedError


class FieldText(OfFields):
    """A field, after which the user may type more, as in date:month."""

    def __init__(self) -> None:
        super().__init__(QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert))
        self.widget.activated.connect(self._choose)
        self.widget.lineEdit().editingFinished.connect(self._choose)

    def _choose(self, _: int = 0) -> None:
        self._take(self.widget.currentText().strip() or None)

    def _list(self, layer: QgsVectorLayer | None) -> None:
        self.widget.clear()
        self.widget.addItems(["", *([] if layer is None else layer.fields().names())])

    def _display(self, value: Any) -> None:
        self.widget.setEditText(value or "")


class NumberFields(OfFields):
    def __init__(self) -> None:
        super().__init__(QgsCheckableComboBox())
        self.widget.checkedItemsChanged.connect(lambda names: self._take(names or None))

    def _list(self, layer: QgsVectorLayer | None) -> None:
        self.widget.clear()
        self.widget.addItems([] if layer is None else [field.name() for field in layer.fields() if field.isNumeric()])

    def _display(self, value: Any) -> None:
        self.widget.deselectAllOptions()
        self.widget.setCheckedItems(value.split(";") if isinstance(value, str) else value or [])


class NumberField(OfFields):
    def __init__(self) -> None:
        super().__init__(QgsFieldComboBox())
        self.widget.setAllowEmptyFieldName(True)
        self.widget.setFilters(QgsFieldProxyModel.Filter.Numeric)
        self.widget.fieldChanged.connect(lambda name: self._take(name or None))

    def _list(self, layer: QgsVectorLayer | None) -> None:
        self.widget.setLayer(layer)

    def _display(self, value: Any) -> None:
        self.widget.setField(value or "")


class _OfLayers(Control):
    """A list of layers moves its choice as layers come and go. Only the user's own choice counts."""

    def __init__(self, widget: QWidget) -> None:
        super().__init__(widget)
        self._later = QTimer(self, singleShot=True, interval=0, timeout=self._show_again)
        QgsProject.instance().layersAdded.connect(self._follow_project)
        QgsProject.instance().layersRemoved.connect(self._follow_project)

    def _follow_project(self, _: object) -> None:
        self._later.start()


class Polygons(_OfLayers):
    def __init__(self) -> None:
        super().__init__(QgsMapLayerComboBox())
        self.widget.setAllowEmptyLayer(True)
        self.widget.setFilters(QgsMapLayerProxyModel.Filter.PolygonLayer)
        self.widget.activated.connect(self._choose)

    def _choose(self, _: int) -> None:
        layer = self.widget.currentLayer()
        self._take(None if layer is None else layer.id())

    def _display(self, value: Any) -> None:
        self.widget.setExceptedLayerList(result.outputs_in(QgsProject.instance()))
        self.widget.setLayer(layer_of(value))

    def _follow_project(self, layers: object) -> None:
        if isinstance(layers, list) and self.value in layers:
            self.value = None
        super()._follow_project(layers)


class Layers(_OfLayers):
    def __init__(self) -> None:
        super().__init__(QgsCheckableComboBox())
        self.widget.checkedItemsChanged.connect(lambda _: self._take(self.widget.checkedItemsData() or None))

    def _display(self, value: Any) -> None:
        project = QgsProject.instance()
        outputs = result.outputs_in(project)
        self.widget.clear()
        for layer in project.layerTreeRoot().layerOrder():
            if isinstance(layer, QgsVectorLayer) and layer.isSpatial() and layer not in outputs:
                self.widget.addItem(layer.name(), layer.id())
                state = Qt.CheckState.Checked if layer.id() in (value or []) else Qt.CheckState.Unchecked
                self.widget.setItemCheckState(self.widget.count() - 1, state)

    def _follow_project(self, layers: object) -> None:
        if isinstance(layers, list) and isinstance(self.value, list):
            self.value = [each for each in self.value if each not in layers] or None
        super()._follow_project(layers)


def of(option: options.Option, canvas: QgsMapCanvas) -> Control:
    if option.name == "font":
        return Font()
    if option.name == "detail":
        return Detail(option)
    if option.name == "scale":
        return Scale(canvas)
    if option.kind in ("number", "whole"):
        return Number(option)
    if option.choices:
        return Choice(option)
    kinds = {
        "switch": Switch, "number field": NumberField, "number fields": NumberFields, "field text": FieldText, "polygons": Polygons,
        "layers": Layers}
    control: Control = kinds[option.kind]() if option.kind in kinds else Text(option)
    return control


def layer_of(value: object) -> QgsVectorLayer | None:
    """The project's layer that the value of a parameter names, by its ID, its source or its name."""
    text = value.source.staticValue() if isinstance(value, QgsProcessingFeatureSourceDefinition) else value
    layers = QgsProject.instance().mapLayers().values()
    return next((layer for layer in layers if text in (layer.id(), layer.source(), layer.name())), None)
