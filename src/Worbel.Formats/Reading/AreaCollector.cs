using NetTopologySuite.Geometries;

namespace Worbel.Formats.Reading;

/// <summary>Keeps the polygons of a layer for the territories to follow, unless there are too many to be told apart on a page.</summary>
internal sealed class AreaCollector
{
    private const int MostAreas = 5000;
    private const int MostVertices = 2_000_000;

    private List<CategoryArea>? _areas = [];
    private long _vertices;

    public IReadOnlyList<CategoryArea> All => _areas ?? [];

    /// <param name="category">Its category; null where it has several, so that no one tint can follow it.</param>
    /// <param name="shape">A line or a polygon.</param>
    public void Add(string? category, Geometry shape)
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
    }
}
