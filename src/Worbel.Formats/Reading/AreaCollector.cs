using NetTopologySuite.Geometries;

namespace Worbel.Formats.Reading;

/// <summary>Keeps the polygons of a layer for the territories to follow, unless there are too many to be told apart on a page.</summary>
internal sealed class AreaCollector
{
    private const int MostAreas = 5000;
    private const int MostVertices = 2_000_000;

    private readonly List<int> _values = [];
    private List<CategoryArea>? _areas = [];
    private long _vertices;

    public IReadOnlyList<CategoryArea> All => _areas ?? [];

    /// <summary>The areas, each with its period.</summary>
    public IReadOnlyList<CategoryArea> In(SeriesColumn series) =>
        [.. All.Select((area, i) => area with { Period = series.PeriodOf(_values[i]) })];

    /// <param name="category">Its category; null where it has several, so that no one tint can follow it.</param>
    /// <param name="shape">A line or a polygon.</param>
    /// <param name="value">The number of its value in a series.</param>
    public void Add(string? category, Geometry shape, int value)
    {
        if (_areas is null || shape.Dimension != Dimension.Surface)
        {
            return;
        }

        _vertices += shape.NumPoints;
        if (category is null || _areas.Count == MostAreas || _vertices > MostVertices)
        {
            _areas = null;
            return;
        }

        _areas.Add(new CategoryArea(category, shape));
        _values.Add(value);
    }
}
