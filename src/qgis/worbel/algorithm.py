"""The Processing algorithm and its provider."""
from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsMapLayer, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback, QgsProcessingOutputNumber,
    QgsProcessingProvider,
)
from qgis.PyQt.QtGui import QIcon

from . import parameters
from .hosts import engine, options
from .job import Job
from .parameters import OUTPUT, Values
from .result import Result

ICON = str(Path(__file__).with_name("icon.svg"))

_HELP = """<p>Replaces points with the names of their categories. Each word stands on the tinted territory that it speaks for.</p>
<p>Choose the points and the category; everything else has a default. Point at a parameter to read about it.
Words take their colours from a <i>Categorized</i> symbology on the same field.</p>
<p>To finish a map, edit the result: move a word with <i>Edit &gt; Edit Geometry &gt; Move Feature(s)</i>,
or tick its <i>locked</i> field.
Save, and press the toolbar's button with that layer active. Locked labels stay, and the rest are laid out around them.</p>"""


class MakeWordMap(QgsProcessingAlgorithm):
    def name(self) -> str:
        return "makewordmap"

    def displayName(self) -> str:
        return "Make word map"

    def shortHelpString(self) -> str:
        return _HELP.replace("\n", " ")

    def tags(self) -> list[str]:
        return ["word", "cloud", "label", "annotation", "category", "points", "aggregate"]

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def svgIconPath(self) -> str:
        return ICON

    def createInstance(self) -> MakeWordMap:
        return MakeWordMap()

    def initAlgorithm(self, configuration: object = None) -> None:
        for definition in parameters.definitions():
            self.addParameter(definition)
        for name, caption in options.COUNTS:
            self.addOutput(QgsProcessingOutputNumber(name, caption))

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        try:
            self._result = Result(self.parameterAsOutputLayer(values, OUTPUT, context), context)
            self._job = Job(self, values, context)
        except engine.EngineError as error:
            raise QgsProcessingException(str(error)) from None

        self._remembered = {name: _storable(value) for name, value in values.items() if name != OUTPUT and parameters.is_set(values, name)}
        self._outputs: Values = {}
        return True

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None) -> Values:
        feedback = feedback or QgsProcessingFeedback()
        try:
            self._outputs = {OUTPUT: self._result.source, **self._job.run(self._result.path, context, feedback)}
        except engine.Cancelled:
            feedback.pushInfo("Cancelled. Nothing was written.")
        return self._outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        if self._outputs:
            self._result.deliver(self._job.title, self._remembered, self._job.points_id, self._job.cures, context)
        return self._outputs


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "worbel"

    def name(self) -> str:
        return "Worbel"

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def loadAlgorithms(self) -> None:
        self.addAlgorithm(MakeWordMap())

    def supportedOutputVectorLayerExtensions(self) -> list[str]:
        return ["gpkg"]

    def supportsNonFileBasedOutput(self) -> bool:
        return False


def _storable(value: object) -> object:
    if isinstance(value, list):
        return list(map(_storable, value))
    return value.id() if isinstance(value, QgsMapLayer) else value
