"""Print, in JSON, how GDAL projects sample points in each of the given systems; "all" stands for every projected EPSG system."""
import json
import sys
from typing import Any

from osgeo import gdal, osr


def system_of(text: str) -> osr.SpatialReference:
    system = osr.SpatialReference()
    system.SetFromUserInput(text)
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def dialects(system: osr.SpatialReference) -> list[str]:
    texts = []
    for dialect in ("WKT1_GDAL", "WKT1_ESRI", "WKT2_2018"):
        try:
            texts.append(system.ExportToWkt([f"FORMAT={dialect}", "MULTILINE=NO"]))
        except RuntimeError:
            continue
    return texts


def samples(code: str) -> dict[str, Any]:
    """Nine points over the system's area, the middle one first: in WGS 84, on the system's own datum, and projected."""
    system = system_of(code)
    own = system.CloneGeogCS()
    own.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    area = system.GetAreaOfUse()
    width = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    height = area.north_lat_degree - area.south_lat_degree
    shares = (0.5, 0.05, 0.95)
    world = [((area.west_lon_degree + width * x + 180) % 360 - 180, area.south_lat_degree + height * y) for x in shares for y in shares]
    degrees = [point[:2] for point in osr.CoordinateTransformation(system_of("EPSG:4326"), own).TransformPoints(world)]
    projected = [point[:2] for point in osr.CoordinateTransformation(own, system).TransformPoints(degrees)]
    texts = [code, *dialects(system)]
    found = {"code": code, "own": dialects(own)[-1], "texts": texts, "world": world, "degrees": degrees, "projected": projected}
    json.dumps(found, allow_nan=False)
    return found


def main(codes: list[str]) -> None:
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    if codes != ["all"]:
        json.dump([samples(code) for code in codes], sys.stdout)
        return
    found = []
    for entry in osr.GetCRSInfoListFromDatabase("EPSG"):
        if entry.type == osr.OSR_CRS_TYPE_PROJECTED and not entry.deprecated:
            try:
                found.append(samples(f"EPSG:{entry.code}"))
            except (RuntimeError, ValueError):
                # GDAL itself lacks a few methods.
                continue
    json.dump(found, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])
