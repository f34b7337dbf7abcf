using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoPackages;

/// <summary>
/// QGIS takes "map units" and angles from the canvas. Over a web map, say, those are not the layer's, so these expressions
/// measure what the canvas's projection does to a small step at the rectangle.
/// </summary>
/// <param name="Stretch">The canvas's units in one of the layer's.</param>
/// <param name="Turn">The degrees by which the layer's east is turned clockwise.</param>
internal sealed record QgisCanvas(string Stretch, string Turn)
{
    private const string StepsField = "steps";

    /// <summary>
    /// A field with one map unit east and north of the rectangle's middle, in degrees. The style needs it for a system without a
    /// code, which an expression of QGIS cannot transform.
    /// </summary>
    public static LabelField[] FieldsFor(CoordinateSystem? system) => system is not { EpsgCode: null, Definition: var definition } ? [] :
    [
        new(StepsField, FieldType.Text, label =>
        {
            double x = label.Word.Box.CentreX, y = label.Word.Box.CentreY;
            var steps = Array.ConvertAll<Position, Position>([new(x + 1, y), new(x, y), new(x, y + 1)], definition.ToDegrees);
            return definition.Projection is null || !Array.TrueForAll(steps, step => step.IsFinite) ? null
                : $"LINESTRING({string.Join(',', Array.ConvertAll(steps, step => Invariant($"{step.X} {step.Y}")))})";
        }),
    ];

    public static QgisCanvas Over(CoordinateSystem? system)
    {
        if (system is null)
        {
            return new("1", "0");
        }

        const string Centre = "centroid(bounds($geometry))";
        string steps = system.EpsgCode is { } code
            ? $"make_line(translate({Centre}, 1, 0), {Centre}, translate({Centre}, 0, 1)), 'EPSG:{code}'"
            : $"geom_from_wkt(\"{StepsField}\"), 'EPSG:4326'";
        string Measure(string measure, int otherwise) => $"if(coalesce(@map_crs, '') = '', {otherwise}, "
            + $"coalesce(try(with_variable('steps', transform({steps}, @map_crs), {measure})), {otherwise}))";
        return new(
            Measure("min(distance(point_n(@steps, 2), point_n(@steps, 1)), distance(point_n(@steps, 2), point_n(@steps, 3)))", 1),
            Measure("round(degrees(azimuth(point_n(@steps, 2), point_n(@steps, 1))) - 90, 3)", 0));
    }
}
