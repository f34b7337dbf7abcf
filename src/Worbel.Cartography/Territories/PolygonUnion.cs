using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.OverlayNG;

namespace Worbel.Cartography;

/// <summary>
/// Unites valid polygons. Only those whose bounds touch are overlaid, as the blocks of a town or the isles of a sea need none.
/// </summary>
internal static class PolygonUnion
{
    public static Geometry Of(List<Geometry> polygons)
    {
        var index = new STRtree<int>();
        for (int i = 0; i < polygons.Count; i++)
        {
            index.Insert(polygons[i].EnvelopeInternal, i);
        }

        var parts = polygons.Select(polygon => (Polygon: polygon, IsAlone: index.Query(polygon.EnvelopeInternal).Count == 1))
            .ToLookup(each => each.IsAlone, each => each.Polygon);
        var united = parts[false].Any() ? parts[true].Append(OverlayNGRobust.Union([.. parts[false]])) : parts[true];
        return polygons[0].Factory.BuildGeometry(united.SelectMany(PolygonExtracter.GetPolygons));
    }
}
