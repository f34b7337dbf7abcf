"""Write epsg.zip, Worbel's table of coordinate systems, from the database of the installed PROJ.

Run it with a Python that has a current pyproj, and with PROJ_NETWORK=OFF. Each entry of the archive is tab-separated text:

    <code // 100>.tsv   code, OGC WKT, Esri WKT, the area of use as west,south,east,north, and 1 if northing comes first
    datums.tsv          a name or alias in lower-case letters and digits, the datum's code, that of its geographic system
    shifts.tsv          datum code, west, south, east, north, accuracy, seven Helmert parameters to WGS 84; the preferred first
"""

import math
import re
import sqlite3
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyproj import CRS, Transformer, datadir
from pyproj.exceptions import CRSError
from pyproj.transformer import TransformerGroup

ARC_SECOND = math.radians(1 / 3600)
UNKNOWN_ACCURACY = 999

# The steps of an operation that a Helmert shift holds, and those that only convert. Any other, such as a grid, rules it out.
SHIFTING = {"helmert", "molobadekas"}
CONVERTING = {"pipeline", "noop", "axisswap", "unitconvert", "push", "pop", "cart", "longlat", "set"}

Row = tuple[object, ...]


def export(system: CRS, dialect: str) -> str:
    try:
        return str(system.to_wkt(dialect) or "")
    except CRSError:
        return ""


def edges(area: Any) -> Row:
    return area.west, area.south, area.east if area.east >= area.west else area.east + 360, area.north


def systems(database: sqlite3.Connection) -> Iterator[tuple[int, Row]]:
    codes: dict[int, str] = {}
    for authority, code in database.execute(
        """SELECT auth_name, code FROM crs_view WHERE auth_name IN ('EPSG', 'ESRI')
           AND type IN ('geographic 2D', 'geographic 3D', 'projected', 'compound') ORDER BY auth_name"""
    ):
        codes.setdefault(int(code), authority)
    for code, authority in sorted(codes.items()):
        system = CRS.from_authority(authority, code).to_2d()
        esri, area = export(system, "WKT1_ESRI"), system.area_of_use
        is_northing_first = system.is_projected and [axis.direction for axis in system.axis_info] == ["north", "east"]
        wkt = export(system, "WKT1_GDAL") or esri or export(system, "WKT2_2019")
        yield code, (code, wkt, esri, ",".join(map(str, edges(area))) if area else "", int(is_northing_first))


def geographic_systems(database: sqlite3.Connection) -> dict[int, int]:
    """The first system in longitude and latitude on each datum."""
    return dict(database.execute(
        """SELECT datum_code, code FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D'
           ORDER BY deprecated DESC, code DESC"""))


def datums(database: sqlite3.Connection) -> list[Row]:
    names: dict[str, int] = {}
    for name, code in database.execute(
        """SELECT name, code FROM geodetic_datum WHERE auth_name = 'EPSG' AND NOT deprecated
           UNION ALL SELECT replace(name, ' ensemble', ''), code FROM geodetic_datum WHERE auth_name = 'EPSG'
           UNION ALL SELECT alt_name, code FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG'"""
    ):
        names.setdefault("".join(filter(str.isalnum, name.removeprefix("D_").lower())), code)
    geographic = geographic_systems(database)
    return [(name, code, geographic.get(code, 0)) for name, code in sorted(names.items())]


def helmert(definition: str, is_on_greenwich: bool) -> list[float] | None:
    """The one shift that an operation amounts to, read off what its steps do to the Earth's centre and three axes."""
    steps = [(next(word[5:] for word in step.split() if word.startswith("proj=")), step.split()) for step in definition.split("step ")]
    if any(name not in SHIFTING | CONVERTING for name, _ in steps):
        return None
    chain = " ".join("+step +" + " +".join(words) for name, words in steps if name in SHIFTING)

    # PROJ writes a small turn of all longitudes as a prime meridian. A datum's real one is not part of its shift.
    turn = re.search(r"inv proj=longlat .*?pm=([-\d.]+)", definition) if is_on_greenwich else None
    chain = f"+step +proj=helmert +rz={3600 * float(turn[1])} +convention=position_vector {chain}" if turn else chain
    move = Transformer.from_pipeline(f"+proj=pipeline {chain or '+step +proj=noop'}").transform
    length = 1e7
    origin = move(0, 0, 0)
    x, y, z = ([(a - b) / length for a, b in zip(move(*end), origin)] for end in ((length, 0, 0), (0, length, 0), (0, 0, length)))
    scale = (x[0] + y[1] + z[2]) / 3
    return [*origin, *(skew / scale / ARC_SECOND / 2 for skew in (y[2] - z[1], z[0] - x[2], x[1] - y[0])), (scale - 1) * 1e6]


def shifts(system: int) -> list[Row]:
    """In PROJ's order of preference: on land, then the most accurate, then the most local."""
    found = []
    for operation in TransformerGroup(system, 4326).transformers:
        area, parameters = operation.area_of_use, helmert(operation.definition, CRS(system).prime_meridian.longitude == 0)
        if area and parameters and "Ballpark" not in operation.description:
            accuracy = operation.accuracy if operation.accuracy >= 0 else UNKNOWN_ACCURACY
            size = (area.east - area.west) % 360 or 360
            size *= math.sin(math.radians(area.north)) - math.sin(math.radians(area.south))
            rank = ("- offshore" in area.name, accuracy, size)
            found.append((rank, (*edges(area), accuracy, *(f"{round(value, 6) + 0:.10g}" for value in parameters))))
    return list(dict.fromkeys(row for _, row in sorted(found, key=lambda entry: entry[0])))


def main() -> None:
    warnings.simplefilter("ignore")
    database = sqlite3.connect(Path(datadir.get_data_dir(), "proj.db").as_uri() + "?mode=ro", uri=True)
    entries: dict[str, list[Row]] = defaultdict(list)
    entries["source"] += database.execute("SELECT * FROM metadata WHERE key LIKE '%.VERSION' ORDER BY key")
    entries["datums"] += datums(database)
    for datum, system in sorted(geographic_systems(database).items()):
        entries["shifts"] += ((datum, *row) for row in shifts(system))
    for code, row in systems(database):
        entries[str(code // 100)].append(row)
    with zipfile.ZipFile(Path(__file__).with_name("epsg.zip"), "w") as archive:
        for name, rows in entries.items():
            text = "".join("\t".join(map(str, row)) + "\n" for row in rows)
            archive.writestr(zipfile.ZipInfo(f"{name}.tsv"), text, zipfile.ZIP_DEFLATED, 9)


if __name__ == "__main__":
    main()
