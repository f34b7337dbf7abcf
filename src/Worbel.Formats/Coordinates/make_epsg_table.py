"""Write epsg.zip, Worbel's table of coordinate systems, from the database of the installed PROJ.

Run it with a Python that has GDAL's bindings. Each entry of the archive is tab-separated text:

    <code // 100>.tsv   code, OGC WKT, Esri WKT
    datums.tsv          a name or alias in lower-case letters and digits, the datum's code
    shifts.tsv          datum code, west, south, east, north, seven Helmert parameters to WGS 84; the most accurate first
"""

import math
import sqlite3
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from osgeo import gdal, osr

ARC_SECOND = math.radians(1 / 3600)
COORDINATE_FRAME_METHOD = 9607


def export(system: osr.SpatialReference, dialect: str) -> str:
    try:
        return str(system.ExportToWkt([f"FORMAT={dialect}", "MULTILINE=NO"]))
    except RuntimeError:
        return ""


def systems(database: sqlite3.Connection) -> Iterator[tuple[int, str, str]]:
    codes: dict[int, str] = {}
    for authority, code in database.execute(
        """SELECT auth_name, code FROM crs_view WHERE auth_name IN ('EPSG', 'ESRI')
           AND type IN ('geographic 2D', 'geographic 3D', 'projected', 'compound') ORDER BY auth_name"""
    ):
        codes.setdefault(int(code), authority)
    for code, authority in sorted(codes.items()):
        system = osr.SpatialReference()
        system.SetFromUserInput(f"{authority}:{code}")
        system.DemoteTo2D(None)
        esri = export(system, "WKT1_ESRI")
        yield code, export(system, "WKT1_GDAL") or esri or export(system, "WKT2_2018"), esri


def datum_names(database: sqlite3.Connection) -> list[tuple[str, str]]:
    names: dict[str, str] = {}
    for name, code in database.execute(
        """SELECT name, code FROM geodetic_datum WHERE auth_name = 'EPSG' AND NOT deprecated
           UNION ALL SELECT replace(name, ' ensemble', ''), code FROM geodetic_datum WHERE auth_name = 'EPSG'
           UNION ALL SELECT alt_name, code FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG'"""
    ):
        names.setdefault("".join(filter(str.isalnum, name.removeprefix("D_").lower())), code)
    return sorted(names.items())


def shifts(database: sqlite3.Connection) -> Iterator[tuple[object, ...]]:
    """Worbel shifts longitudes from Greenwich, so a datum such as NTF (Paris) shares the shifts of its Greenwich twin."""
    rows = database.execute(
        """SELECT twin.code, west_lon, south_lat, east_lon, north_lat, method_code,
                  tx * metre.conv_factor, ty * metre.conv_factor, tz * metre.conv_factor,
                  rx * radian.conv_factor, ry * radian.conv_factor, rz * radian.conv_factor,
                  scale_difference * unity.conv_factor
           FROM helmert_transformation_table shift
           JOIN geodetic_crs crs ON (crs.auth_name, crs.code) = (source_crs_auth_name, source_crs_code)
           JOIN geodetic_datum datum ON (datum.auth_name, datum.code) = (datum_auth_name, datum_code)
           JOIN geodetic_datum twin ON twin.auth_name = 'EPSG' AND (twin.code = datum.code
                OR (twin.prime_meridian_code != 8901 AND twin.name LIKE datum.name || ' (%)'))
           JOIN usage ON (object_table_name, object_auth_name, object_code)
                = ('helmert_transformation', shift.auth_name, shift.code)
           JOIN extent ON (extent.auth_name, extent.code) = (extent_auth_name, extent_code)
           JOIN unit_of_measure metre ON (metre.auth_name, metre.code) = ('EPSG', translation_uom_code)
           LEFT JOIN unit_of_measure radian ON (radian.auth_name, radian.code) = ('EPSG', rotation_uom_code)
           LEFT JOIN unit_of_measure unity ON (unity.auth_name, unity.code) = ('EPSG', scale_difference_uom_code)
           WHERE shift.auth_name = 'EPSG' AND NOT shift.deprecated AND target_crs_code = 4326
                 AND method_code IN (9603, 9606, 9607)
           ORDER BY twin.code, coalesce(accuracy, 999), (east_lon - west_lon) * (north_lat - south_lat) DESC,
                    shift.code DESC"""
    )
    for datum, west, south, east, north, method, *values in rows:
        second = -ARC_SECOND if int(method) == COORDINATE_FRAME_METHOD else ARC_SECOND
        units = (1, 1, 1, second, second, second, 1e-6)
        parameters = (f"{(value or 0) / unit + 0:.9g}" for value, unit in zip(values, units))
        yield datum, west, south, east if east >= west else east + 360, north, *parameters


def main() -> None:
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    paths = (Path(folder, "proj.db") for folder in osr.GetPROJSearchPaths())
    database = sqlite3.connect(next(path for path in paths if path.exists()).as_uri() + "?mode=ro", uri=True)
    entries: dict[str, list[tuple[object, ...]]] = defaultdict(list)
    entries["source"] += database.execute("SELECT * FROM metadata WHERE key LIKE '%.VERSION' ORDER BY key")
    entries["datums"] += datum_names(database)
    entries["shifts"] += shifts(database)
    for row in systems(database):
        entries[str(row[0] // 100)].append(row)
    with zipfile.ZipFile(Path(__file__).with_name("epsg.zip"), "w") as archive:
        for name, rows in entries.items():
            text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
            archive.writestr(zipfile.ZipInfo(f"{name}.tsv"), text, zipfile.ZIP_DEFLATED, 9)


if __name__ == "__main__":
    main()
