"""The Processing algorithm and its provider."""
from __future__ import annotations

import json
from pathlib import Path

from qgis.core import (
    QgsMapLayer, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback, QgsProcessingOutputNumber,
    QgsProcessingProvider,
)
from qgis.PyQt.QtGui import QIcon

from . import parameters, replacing, report
from .hosts import caption, engine, options
from .job import Job
from .parameters import OUTPUT, Values
from .result import OF_PANEL, POINTS, REMEMBERED, SELECTION, TITLE, Result
from .session import Errand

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
        for name, title in options.COUNTS:
            self.addOutput(QgsProcessingOutputNumber(name, title))

    def checkParameterValues(self, values: Values, context: QgsProcessingContext) -> tuple[bool, str]:
        for definition in self.parameterDefinitions():
            value = values.get(definition.name())
            if not definition.checkValueIsAcceptable(value, context):
                is_empty = not parameters.is_set(values, definition.name())
                return False, f'"{definition.description()}" {"needs a value" if is_empty else f"cannot take the value {value}"}.'
        if not parameters.is_set(values, "field") and not parameters.is_set(values, "counts"):
            return False, f'{caption("field")} needs a value.'
        return True, ""

    def prepareAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> bool:
        self._errand: Errand | None = getattr(feedback, "errand", None)
        self._outputs: Values = {}
        self._refusal = ""
        try:
            self._result = Result(self.parameterAsOutputLayer(values, OUTPUT, context), context)
            self._job = Job(self, values, context, self._errand)
            if self._errand is None:
                replacing.guard(Path(self._result.path), self._job.kept_file, feedback or QgsProcessingFeedback())
        except (engine.EngineError, QgsProcessingException) as error:
            # Raised here, it would cancel the other rows of a batch too.
            self._refusal = str(error)

        self._remembered = {
            name: _storable(value) for name, value in values.items()
            if name not in (OUTPUT, "redo", parameters.ONLY_LOCKED) and parameters.is_set(values, name)}
        return True

    def processAlgorithm(self, values: Values, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None) -> Values:
        if self._refusal:
            raise QgsProcessingException(self._refusal)
        feedback = feedback or QgsProcessingFeedback()
        self._result.cancels = feedback
        if self._result.is_edited:
            feedback.cancel()
        try:
            counts, self._report = self._job.run(self._result, context, feedback)
            self._outputs = {OUTPUT: self._result.source, **counts}
        except engine.Cancelled:
            feedback.pushInfo(f"Cancelled{', as the map is being edited' * self._result.is_edited}. Nothing was written.")
        finally:
            self._result.cancels = None
        return self._outputs

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Values:
        if self._outputs:
            job, errand = self._job, self._errand

            # The report comes last, as the panel takes it for the sign that the map has changed.
            properties = {
                **({} if errand is None else {OF_PANEL: True}),
                REMEMBERED: self._remembered, TITLE: job.title, POINTS: job.points_id, SELECTION: json.dumps(job.selection),
                report.PROPERTY: self._report.as_text()}
            self._result.deliver(properties, job.cures, None if errand is None else errand.cure, context)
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
