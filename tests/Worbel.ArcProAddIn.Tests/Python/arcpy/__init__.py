"""A test double of arcpy: only what Worbel's toolbox uses, behaving as Esri's documentation says. It is not ArcGIS."""
import json
import os
from contextlib import contextmanager
from types import SimpleNamespace

from . import cim, da, store, toolbox  # noqa: F401
from .da import Annotation  # noqa: F401
from .store import ExecuteError, Extent, Layer, SpatialReference  # noqa: F401
from .toolbox import Parameter  # noqa: F401
from .tools import cartography, management  # noqa: F401

env = SimpleNamespace(
    overwriteOutput=False, referenceScale=None, outputCoordinateSystem=None, extent=None, workspace=None, addOutputsToMap=True,
    autoCancelling=True, isCancelled=False, geographicTransformations=None)
project_maps = []
active_map = SimpleNamespace(transformations={})


@contextmanager
def EnvManager(**settings):
    before = {name: getattr(env, name) for name in settings}
    vars(env).update(settings)
    try:
        yield
    finally:
        vars(env).update(before)


class _Project:
    def __init__(self, aprx_path):
        if not (aprx_path == "CURRENT" and os.environ.get("FAKE_INSIDE_PRO") or os.path.isfile(aprx_path)):
            raise OSError(aprx_path)
        self._is_open = aprx_path == "CURRENT"
        self.activeMap = active_map if self._is_open else None

    def createMap(self, name, map_type):
        # Nothing says that a tool inside Pro can use the map of another project, or that of the open one, so either can be refused.
        is_usable = os.environ.get("FAKE_INSIDE_PRO") != ("open only" if not self._is_open else "others only")
        project_maps.append(SimpleNamespace(name=name, spatialReference=None, referenceScale=0, addDataFromPath=Layer, is_usable=is_usable))
        return project_maps[-1]

    def deleteItem(self, project_item):
        project_maps.remove(project_item)


mp = SimpleNamespace(ArcGISProject=_Project)


def Point(X, Y):
    return f"{X!r} {Y!r}"


def Array(items):
    return ", ".join(items)


def PointGeometry(inputs, spatial_reference):
    return SimpleNamespace(WKT=f"POINT ({inputs})", system=spatial_reference)


def Polyline(inputs, spatial_reference):
    return SimpleNamespace(WKT=f"LINESTRING ({inputs})", system=spatial_reference)


def Polygon(inputs, spatial_reference):
    return SimpleNamespace(WKT=f"POLYGON (({inputs}))", system=spatial_reference)


def FromWKT(wkt_string, spatial_reference):
    return SimpleNamespace(WKT=wkt_string, system=spatial_reference)


def AlterAliasName(table, alias):
    store.save(table, {**store.load(table), "Alias": alias})


class _Metadata:
    def __init__(self, uri):
        self._path, self.xml = uri, store.load(uri).get("Metadata") or ""

    def save(self):
        store.save(self._path, {**store.load(self._path), "Metadata": self.xml})


metadata = SimpleNamespace(Metadata=_Metadata)


def SetParameterSymbology(index, text):
    toolbox.symbology[index] = json.loads(text.partition("JSONRENDERER=")[2])


def Exists(dataset):
    return os.path.isdir(store.path_of(dataset)) or os.path.isfile(store.path_of(dataset) + ".json")


def Describe(value):
    path = store.path_of(value)
    if os.path.isdir(path):
        return SimpleNamespace(dataType="Workspace")
    data = store.load(path)
    first = "POLYGON" if data.get("Scales") else next((row["Shape"] for row in data["Rows"] if row["Shape"]), "")
    selection = {"FIDSet": "; ".join(map(str, value.selected))} if isinstance(value, Layer) else {}
    return SimpleNamespace(
        catalogPath=path, path=os.path.dirname(path), spatialReference=SpatialReference(text=data["System"]),
        shapeType={"POIN": "Point", "MULT": "Multipoint", "LINE": "Polyline"}.get(first[:4], "Polygon"),
        extent=store.Geometry(" ".join(row["Shape"] or "" for row in data["Rows"]) + " EMPTY").extent,
        featureType="Annotation" if data.get("Scales") else "Simple", **selection)


def ListTransformations(from_sr, to_sr, extent=None):
    return list(store.shifts(from_sr, to_sr))


def ListFields(dataset):
    fields = store.load(dataset)["Fields"]
    return [
        SimpleNamespace(name=field["Name"], type="String", domain=field["Name"] if field.get("Codes") else "") for field in fields]


def names_in(geodatabase):
    return [name[:-len(".json")] for name in os.listdir(geodatabase)]


def ListFeatureClasses(*, feature_type):
    return [name for name in names_in(env.workspace) if Describe(os.path.join(env.workspace, name)).featureType == feature_type]


def GetInstallInfo():
    return {"InstallDir": os.environ.get("FAKE_INSTALL", "nowhere"), "Version": "(a test double)"}


def ImportToolbox(input_file):
    alias, tools = toolbox.load(input_file)
    globals()[alias] = tools
    return tools


def AddMessage(message):
    toolbox.messages.append(("message", message))


def AddWarning(message):
    toolbox.messages.append(("warning", message))


def AddError(message):
    toolbox.messages.append(("error", message))


def SetProgressor(type, message, min_range, max_range, step_value):
    SetProgressorLabel(message)


def SetProgressorLabel(label):
    toolbox.messages.append(("step", label))


def SetProgressorPosition(position):
    assert isinstance(position, int) and 0 <= position <= 100
    store.hooks.fails("layout")


def ResetProgressor():
    SetProgressorLabel("")
