"""Write base-map.gz, the built-in land and borders, from Natural Earth at 1:10 million.

Run it with GDAL and Shapely, and give it the folder that holds ne_10m_land.shp and ne_10m_admin_0_boundary_lines_land.shp.
Debian's libmagics++-data has them in usr/share/magics/10m, with the lakes cut out of the land.

The land is divided at the borders into parcels. Inside the gzip are four streams, each after its length as a 32-bit number:

    counts  the parcels; for each its rings, shell first; for each ring its vertices
    x, y    each vertex as a step from the one before, in 1/500 of a degree, with the sign in the lowest bit
    flags   a byte for each vertex: 4 times its rank, plus the kind of the edge that follows it

Numbers have seven bits to the byte, lowest first. A vertex of rank r matters to a tolerance of FINEST * 2 ** r degrees.
Neighbours rank their common vertices alike, so they still meet when the lesser ones are left out.
"""

import gzip
import math
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy
from osgeo import ogr
from shapely import wkb
from shapely.geometry import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.geometry.polygon import orient
from shapely.ops import nearest_points, polygonize, unary_union
from shapely.prepared import prep
from shapely.strtree import STRtree

STEPS = 500
FINEST = 0.004
TOP_RANK = 7

# In square degrees at the equator: about 250 square kilometres.
LEAST_LAKE = 0.02

# How far, in degrees, a border may stop short of the coast or of the next border.
WIDEST_GAP = 0.1

COAST, BORDER, BORDER_AGAIN, SEAM = range(4)

Spot = tuple[int, int]


def shapes(path: Path) -> Iterator[BaseGeometry]:
    source = ogr.Open(str(path))
    for feature in source.GetLayer():
        if feature.GetGeometryRef() is not None:
            shape = wkb.loads(bytes(feature.GetGeometryRef().ExportToWkb()))
            yield from getattr(shape, "geoms", [shape])


def without_ponds(land: Polygon) -> Polygon:
    lakes = [ring for ring in land.interiors if Polygon(ring).area * math.cos(math.radians(ring.centroid.y)) >= LEAST_LAKE]
    return Polygon(land.exterior, lakes)


def bridges(borders: list[LineString], coasts: list[LineString]) -> Iterator[LineString]:
    """Short lines from each end of a border across the lines nearby, so that it closes a parcel."""
    lines = borders + coasts
    tree = STRtree(lines)
    for border in borders:
        for end in (Point(border.coords[0]), Point(border.coords[-1])):
            near = [lines[i] for i in tree.query_items(end.buffer(WIDEST_GAP)) if lines[i] is not border]
            goal = min((nearest_points(line, end)[0] for line in near), key=end.distance, default=end)
            if 0 < end.distance(goal) < WIDEST_GAP:
                beyond = 1 + 1e-6 / end.distance(goal)
                yield LineString([end, (end.x + beyond * (goal.x - end.x), end.y + beyond * (goal.y - end.y))])


def parcels(folder: Path) -> list[Polygon]:
    land = unary_union([without_ponds(part).buffer(0) for part in shapes(folder / "ne_10m_land.shp")])
    coasts = list(land.boundary.geoms)
    borders = list(shapes(folder / "ne_10m_admin_0_boundary_lines_land.shp"))
    is_land = prep(land).contains
    faces = polygonize(unary_union([*coasts, *borders, *bridges(borders, coasts)]))
    return [orient(face) for face in faces if is_land(face.representative_point())]


def rounded(ring: LineString) -> list[Spot]:
    spots = [(round(x * STEPS), round(y * STEPS)) for x, y in ring.coords]
    return [spot for spot, following in zip(spots, spots[1:]) if spot != following]


def ranks(arc: list[Spot]) -> list[int]:
    """By Douglas and Peucker's method. The vertices that matter to no tolerance get -1."""
    if arc[::-1] < arc:
        return ranks(arc[::-1])[::-1]
    places = numpy.array(arc) / STEPS
    found = [TOP_RANK] + [-1] * (len(arc) - 2) + [TOP_RANK]
    stretches = [(0, len(arc) - 1, TOP_RANK)]
    while stretches:
        first, last, most = stretches.pop()
        if last - first < 2:
            continue
        offsets = places[first + 1:last + 1] - places[first]
        offsets[:, 0] *= max(0.2, math.cos(math.radians(places[first][1])))
        chord = offsets[-1]
        along = numpy.clip(offsets[:-1] @ chord / max(chord @ chord, 1e-18), 0, 1)
        distances = numpy.hypot(*(offsets[:-1] - numpy.outer(along, chord)).T)
        if distances.max() >= FINEST:
            farthest = first + 1 + int(distances.argmax())
            found[farthest] = min(most, int(math.log2(distances.max() / FINEST)))
            stretches += [(first, farthest, found[farthest]), (farthest, last, found[farthest])]
    return found


def flagged(ring: list[Spot], parcel: int, owners: dict[tuple[Spot, Spot], int]) -> list[tuple[Spot, int]]:
    """The vertices that matter, each with its flags. The ring is ranked in arcs that have one neighbour each."""
    def beyond(start: Spot, end: Spot) -> tuple[int, int]:
        if abs(start[0]) == abs(end[0]) == 180 * STEPS or start[1] == end[1] == -90 * STEPS:
            return SEAM, -1
        other = owners.get((end, start), parcel)
        return COAST if other == parcel else BORDER if other > parcel else BORDER_AGAIN, other

    sides = [beyond(spot, ring[(i + 1) % len(ring)]) for i, spot in enumerate(ring)]
    starts = [i for i in range(len(ring)) if sides[i] != sides[i - 1]] or [ring.index(min(ring))]
    vertices = []
    for first, last in zip(starts, starts[1:] + [starts[0] + len(ring)]):
        arc = (ring + ring)[first:last + 1]
        vertices += [(spot, 4 * rank + sides[first][0]) for spot, rank in zip(arc[:-1], ranks(arc)) if rank >= 0]
    return vertices


def number(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([128 | value & 127]) + number(value >> 7)


def step(value: int) -> bytes:
    return number(2 * value if value >= 0 else -2 * value - 1)


def main(folder: Path) -> None:
    outlines = [[rounded(ring) for ring in (parcel.exterior, *parcel.interiors)] for parcel in parcels(folder)]
    owners = {edge: i for i, rings in enumerate(outlines) for ring in rings for edge in zip(ring, ring[1:] + ring[:1])}
    kept = [[flagged(ring, i, owners) if len(ring) > 2 else [] for ring in rings] for i, rings in enumerate(outlines)]
    kept = [[ring for ring in rings if len(ring) > 2] for rings in kept if len(rings[0]) > 2]

    counts, xs, ys, flags = bytearray(number(len(kept))), bytearray(), bytearray(), bytearray()
    before = (0, 0)
    for rings in kept:
        counts += number(len(rings))
        for ring in rings:
            counts += number(len(ring))
            for spot, flag in ring:
                xs += step(spot[0] - before[0])
                ys += step(spot[1] - before[1])
                flags.append(flag)
                before = spot

    content = b"".join(struct.pack("<I", len(stream)) + stream for stream in (counts, xs, ys, flags))
    Path(__file__).with_name("base-map.gz").write_bytes(gzip.compress(content, mtime=0))
    print(f"{len(kept)} parcels, {len(flags)} vertices")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
