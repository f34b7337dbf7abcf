namespace Worbel.Formats.GeoJson;

/// <summary>
/// In OpenStreetMap the tags say whether a closed way is an area: a wood is one, and a roundabout or a fence is a line.
/// See wiki.openstreetmap.org/wiki/Area.
/// </summary>
internal static class OsmWays
{
    // A fenced meadow is a meadow, whatever its fence is.
    private static readonly string[] AreaKeys = ["building", "landuse", "amenity", "leisure", "tourism", "shop", "place", "military"];

    /// <param name="tag">Gives the value of a key; empty for none.</param>
    public static bool IsArea(Func<string, string> tag)
    {
        if (tag("area") is { Length: > 0 } stated)
        {
            return stated != "no";
        }

        bool isSurface = Array.Exists(AreaKeys, key => tag(key) is not ("" or "no"))
            || tag("natural") is not ("" or "coastline" or "cliff" or "ridge" or "arete" or "tree_row")
            || tag("power") is "plant" or "substation" or "generator";
        bool isLinear = tag("highway") is not ("" or "services" or "rest_area" or "escape" or "elevator")
            || tag("railway") is not ("" or "station" or "platform" or "turntable" or "roundhouse")
            || tag("waterway") is not ("" or "riverbank" or "dock" or "boatyard" or "dam")
            || tag("power") is "line" or "minor_line" or "cable"
            || tag("man_made") is "cutline" or "embankment" or "pipeline"
            || tag("aeroway") is "taxiway"
            || tag("barrier") is not ""
            || tag("natural") is not "";
        return isSurface || !isLinear;
    }
}
