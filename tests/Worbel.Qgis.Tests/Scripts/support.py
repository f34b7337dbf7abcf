"""Layers to start from, and ways to run the algorithm."""
from pathlib import Path
from typing import Any, Iterable, NamedTuple, Sequence

import processing
from qgis.core import (
    QgsFeature, QgsGeometry, QgsProcessingException, QgsProcessingFeedback, QgsProject, QgsRectangle, QgsVectorLayer,
)

ALGORITHM = "worbel:makewordmap"
ROOT = Path(__file__).absolute().parents[3]

# Where the made-up layers lie in EPSG:32633.
X, Y = 500_000, 5_500_000


class Log(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.infos: list[str] = []
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pushInfo(self, text: str) -> None:
        self.infos.append(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.errors.append(text)


class Run(NamedTuple):
    words: QgsVectorLayer
    outputs: dict[str, Any]
    log: Log

    @property
    def points(self) -> int:
        return int(self.outputs["represented"] + self.outputs["misrepresented"] + self.outputs["uncovered"])


def run(points: Any, field: str = "kind", algorithm: Any = ALGORITHM, **more: Any) -> Run:
    """Runs as the dialog does, and finds the layer that was loaded."""
    log = Log()
    values = {"in_features": points, "field": field, "effort": 0, "out_rectangles": "TEMPORARY_OUTPUT", **more}
    outputs = processing.runAndLoadResults(algorithm, values, feedback=log)
    assert not log.errors, log.errors
    words, = (layer for layer in project().mapLayers().values() if layer.source() == outputs["out_rectangles"])
    return Run(words, outputs, log)


def refusal(points: Any, field: str = "kind", **more: Any) -> str:
    """The message of a run that must fail without loading anything."""
    log, before = Log(), project().count()
    values = {"in_features": points, "field": field, "out_rectangles": "TEMPORARY_OUTPUT", **more}
    try:
        processing.runAndLoadResults(ALGORITHM, values, feedback=log)
    except QgsProcessingException as error:
        message = "\n".join([*log.errors, str(error)])
        assert "Traceback" not in message and " --" not in message and project().count() == before, message
        return message
    raise AssertionError("The run succeeded.")


def project() -> QgsProject:
    return QgsProject.instance()


def add(layer: QgsVectorLayer) -> QgsVectorLayer:
    assert layer.isValid(), layer.source()
    return project().addMapLayer(layer)


def layer_of(definition: str, rows: Iterable[Sequence[Any]], name: str = "trees") -> QgsVectorLayer:
    """A memory layer in the project. Each row is WKT and then the values."""
    layer = add(QgsVectorLayer(definition, name, "memory"))
    features = []
    for wkt, *values in rows:
        features.append(QgsFeature(layer.fields()))
        features[-1].setGeometry(QgsGeometry.fromWkt(wkt))
        features[-1].setAttributes(values)
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def patches(*kinds: Any, field: str = "kind:string") -> QgsVectorLayer:
    """40 points for each kind, in bands of 900 by 300 metres, one every 500 metres northwards."""
    return layer_of(f"Point?crs=EPSG:32633&field={field}&field=size:double", (
        (f"POINT({X + 100 * column} {Y + 500 * band + 100 * row})", kind, 1.0)
        for band, kind in enumerate(kinds) for column in range(10) for row in range(4)))


def box(left: float, bottom: float, right: float, top: float) -> QgsGeometry:
    return QgsGeometry.fromRect(QgsRectangle(X + left, Y + bottom, X + right, Y + top))


def table(path: Path, subset: str = "") -> QgsVectorLayer:
    layer = add(QgsVectorLayer(f"{path.as_uri()}?xField=lon&yField=lat&crs=EPSG:4326", path.stem, "delimitedtext"))
    assert not subset or layer.setSubsetString(subset)
    return layer


def values_of(words: QgsVectorLayer, field: str = "category") -> set[Any]:
    return {feature[field] for feature in words.getFeatures()}


def has_level_and_slanted(words: QgsVectorLayer) -> bool:
    angles = values_of(words, "angle")
    return 0 in angles and any(angle % 90 for angle in angles)
