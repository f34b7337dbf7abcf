"""The fake's data: a geodatabase is a folder, and each class in it a JSON file in the form of the tests' Data record."""
import colorsys
import itertools
import json
import os
import re
from types import SimpleNamespace

NUMBER = re.compile(r"-?[\d.]+(?:[eE][-+]?\d+)?")

SYSTEMS = {
    32610: 'PROJCS["UTM",UNIT["Meter",1]]',
    2222: 'PROJCS["Arizona",UNIT["Foot",0.3048]]',
    2227: 'PROJCS["California",UNIT["Foot_US",0.3048006096012192]]',
}

# Told of each "read", "insert", "create", "rename NEW-NAME" and "delete". If it returns true, that step fails.
hooks = SimpleNamespace(fails=lambda step: False)

# The layers that tools have made, which last until they are deleted.
layers = set()


class ExecuteError(Exception):
    pass


class SpatialReference:
    """Every system is the same plane in another unit, until a datum transformation shifts it."""

    XYTolerance = 0.001

    def __init__(self, item=None, text=None):
        self.wkt = SYSTEMS[item] if item else text
        self.type = {"PROJCS": "Projected", "GEOGCS": "Geographic", "": "Unknown"}[self.wkt[:6]]
        self.name = self.wkt.split('"')[1] if self.wkt else "Unknown"
        self.GCS = SimpleNamespace(name=(re.findall(r'GEOGCS\["(.*?)"', self.wkt) or ["GCS_WGS_1984"])[0])
        if self.type == "Projected":
            self.metersPerUnit = float(re.findall(r'UNIT\[".*?",([^],]+)', self.wkt)[-1])

    def exportToString(self):
        return self.wkt.replace('"', "'") + ";-400 -400 1000000000;-100000 10000;-100000 10000;8.98E-09;0.001;0.001;IsHighPrecision"


class Extent:
    def __init__(self, XMin, YMin, XMax, YMax, spatial_reference=None):
        self.XMin, self.YMin, self.XMax, self.YMax, self.width, self.height = XMin, YMin, XMax, YMax, XMax - XMin, YMax - YMin
        self.spatialReference = spatial_reference

    def projectAs(self, spatial_reference, transformation_name=None):
        corners = f"{self.XMin} {self.YMin} {self.XMax} {self.YMax}"
        edges = projected(corners, self.spatialReference, spatial_reference, transformation_name)
        return Extent(*map(float, edges.split()), spatial_reference)


class Geometry:
    def __init__(self, wkt):
        self.WKT = wkt
        numbers = [float(number) for number in NUMBER.findall(wkt)]
        self.corners = list(zip(numbers[::2], numbers[1::2]))
        self.extent = Extent(min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2])) if numbers else None
        self._points = [SimpleNamespace(X=x, Y=y) for x, y in self.corners]
        self.firstPoint, self.lastPoint = (self._points[0], self._points[-1]) if numbers else (None, None)
        self.type = {"POINT": "point", "MULTIPOINT": "multipoint", "LINESTRING": "polyline"}.get(wkt.split()[0], "polygon")

        # The fake takes every shape of many vertices for a curve, which has no vertices but its ends.
        self.hasCurves = len(self.corners) > 20
        self.pointCount = 2 if self.hasCurves else len(self.corners)
        self.area = abs(sum(a.X * b.Y - b.X * a.Y for a, b in zip(self._points, self._points[1:]))) / 2

    def getPart(self, index):
        return self._points


class Layer:
    isFeatureLayer = True

    def __init__(self, path):
        data = load(path)
        self.path, self.selected, self.hidden = path, data.get("Selected", []), data.get("Hidden", [])
        self.name, self.showLabels = os.path.basename(path), False
        self._labels = {"name": "Class 1", "expression": "", "expressionEngine": "Arcade", "minimumScale": 0, "maximumScale": 0}
        self._labels["textSymbol"] = SimpleNamespace(symbol=None)
        items = [SimpleNamespace(values=[[value]], label=data["Legend"].get(value, value),
                                 symbol=SimpleNamespace(color={"RGB": [*rgb, 100]} if number else _hsv(rgb)))
                 for number, (value, rgb) in enumerate(data.get("Colours", {}).items())]
        classes = [SimpleNamespace(values=[SimpleNamespace(fieldValues=item.values[0])], visible=item.values[0][0] not in data["Unticked"])
                   for item in items]
        self._renderer = SimpleNamespace(groups=[SimpleNamespace(classes=classes)], useDefaultSymbol=data.get("DrawsOthers"))
        self.symbology = SimpleNamespace(renderer=SimpleNamespace(
            type="UniqueValueRenderer", fields=[data["ColouredBy"]], groups=[SimpleNamespace(items=items)]
        ) if items else SimpleNamespace(type="SimpleRenderer"))

    def getDefinition(self, cim_version):
        return SimpleNamespace(labelClasses=[SimpleNamespace(**self._labels)], renderer=self._renderer)

    def setDefinition(self, definition_object):
        assert vars(definition_object.labelClasses[0]).keys() == self._labels.keys()
        self._labels = vars(definition_object.labelClasses[0])


def _hsv(rgb):
    """A renderer may mix colour models, so the fake gives its first colour in this one."""
    hue, saturation, value = colorsys.rgb_to_hsv(*(part / 255 for part in rgb))
    return {"HSV": [360 * hue, 100 * saturation, 100 * value, 100]}


def path_of(source):
    return source.path if isinstance(source, Layer) else source


def load(source):
    with open(path_of(source) + ".json", encoding="utf-8") as file:
        return json.load(file)


def save(path, data):
    with open(path + ".json", "w", encoding="utf-8") as file:
        json.dump(data, file)


def create(path, data, step="create"):
    if os.path.exists(path + ".json"):
        raise ExecuteError(f"ERROR 000725: Dataset {path} already exists.")
    if hooks.fails(step):
        raise ExecuteError("ERROR 000464: Cannot acquire a lock.")
    save(path, {"Alias": os.path.basename(path), **data})


def shifts(source, target):
    """The metres east and north of each transformation between two systems, the best first. A tilde marks one that runs backwards."""
    known = {("OSGB", "WGS"): ("", -1), ("WGS", "OSGB"): ("~", 1)}
    mark, sign = known.get((source.GCS.name, target.GCS.name), ("", 0))
    return {f"{mark}OSGB_To_WGS_{number}": (sign * number * 10000, sign * number * 5000) for number in (1, 2) if sign}


def projected(wkt, source, target, transformation):
    def metres(system):
        return getattr(system, "metersPerUnit", 100000)
    target = target or source
    factor = metres(source) / metres(target)
    shift = itertools.cycle(shifts(source, target)[transformation] if transformation else [0])
    return NUMBER.sub(lambda found: repr(float(found[0]) * factor + next(shift) / metres(target)), wkt)
