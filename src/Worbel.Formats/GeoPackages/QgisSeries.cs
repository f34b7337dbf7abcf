using static Worbel.Formats.GeoPackages.Qml;

namespace Worbel.Formats.GeoPackages;

/// <summary>The parts of a QGIS style that show one map of a series at a time.</summary>
internal static class QgisSeries
{
    // Without the time slider the first period is shown. The minimum heeds the layer's filter, so a filter picks another.
    private const string IsFirst = """coalesce("series_no" = minimum("series_no"), true)""";

    /// <summary>The expression for whether a feature of a layer like this set is drawn.</summary>
    public static string IsShown(LabelSet? set) => set?.Period switch
    {
        null => IsInScale,
        { Start: null } => $"{IsInScale} AND {IsFirst}",
        _ => $"{IsInScale} AND (@map_start_time IS NOT NULL OR {IsFirst})",
    };

    /// <summary>The element that ties a layer to the time slider. Mode 2 takes the start and the end from two fields.</summary>
    public static string Temporal(LabelSet? set) => set?.Period?.Start is null ? ""
        : """<temporal enabled="1" mode="2" limitMode="0" startField="date_from" endField="date_to" accumulate="0"/>""";

    public static string Category(LabelSet? set) => set?.Period?.Start is null ? "" : "|Temporal";
}
