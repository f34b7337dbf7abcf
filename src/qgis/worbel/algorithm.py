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
from .result import REMEMBERED, TITLE, Result

ICON = str(Path(__file__).with_name("icon.svg"))

_HELP = """<p>Replaces points with the names of their categories. Each word stands on the tinted territory that it speaks for.</p>
<p>Choose the points and the category; everything else has a default. Point at a parameter to read about it.
The words and their colours follow the layer's legend.</p>
<p>To finish a map, edit the result: move, turn, retype or delete words. Save, and run again with that layer as <i>Keep labels</i>.
The panel, under <i>Vector &gt; Worbel</i>, does that for you.</p>"""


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
            self._job = Job(self, values, context, getattr(feedback, "session", None))
        except engine.EngineError as error:
            raise QgsProcessingException(str(error)) from None

        self._remembered = {
            name: _storable(value) for name, value in values.items()
            if name not in (OUTPUT, "redo", parameters.ONLY_LOCKED) and parameters.is_set(values, name)}
        self._outputs: Values = {}
        return True

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None) -> Values:
        feedback = feedback or QgsProcessingFeedback()
        try:
            self._outputs = {OUTPUT: self._result.source, **self._job.run(self._result, context, feedback)}
        except engine.Cancelled:
            feedback.pushInfo("Cancelled. Nothing was written.")
        return self._outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        if self._outputs:
            job = self._job
            properties = {REMEMBERED: self._remembered, TITLE: job.title}
            self._result.deliver(properties, job.points_id, job.cures, context)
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
