"""Print every layer of a file as GDAL reads it, in JSON. With a system as second argument, geometries are transformed to it."""
import json
import sys
from typing import Any

from osgeo import gdal, ogr, osr


def describe(feature: ogr.Feature, target: osr.SpatialReference | None) -> dict[str, Any]:
    found = dict(feature.items(), style=feature.GetStyleString())
    if geometry := feature.GetGeometryRef():
        if target:
            geometry.TransformTo(target)
        left, right, bottom, top = geometry.GetEnvelope()
        found.update(bounds=[left, bottom, right, top], type=geometry.GetGeometryName(), valid=geometry.IsValid())
    return found


def main(path: str, crs: str) -> None:
    gdal.UseExceptions()
    complaints: list[str] = []
    gdal.PushErrorHandler(lambda level, number, message: complaints.append(message))
    target = None
    if crs:
        target = osr.SpatialReference()
        target.SetFromUserInput(crs)
        target.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    source = ogr.Open(path)
    layers = {}
    for layer in source:
        system = layer.GetSpatialRef()
        layers[layer.GetName()] = {
            "code": system and system.GetAuthorityCode(None),
            "system": system and system.GetName(),
            "features": [describe(feature, target) for feature in layer],
        }
    if complaints:
        sys.exit("\n".join(complaints))
    json.dump(layers, sys.stdout)


if __name__ == "__main__":
    main(*sys.argv[1:])
