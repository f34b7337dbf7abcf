"""Ties the layers of a dated series to the Temporal Controller."""
from qgis.core import QgsVectorLayer

_TIED = "worbel/tied_to_time"


def tie(layer: QgsVectorLayer) -> None:
    """The style asks for this too, but QGIS switches it off again as it opens a layer. Once is enough, so the user can undo it."""
    if layer.fields().indexOf("date_from") >= 0 and layer.customProperty(_TIED) is None:
        layer.temporalProperties().setIsActive(True)
        layer.setCustomProperty(_TIED, True)
