using NetTopologySuite.Geometries;

namespace Worbel.Cartography;

/// <summary>A polygon of the input.</summary>
/// <param name="Category">The name of its category.</param>
/// <param name="Shape">Its outline, in the units of the points.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record CategoryArea(string Category, Geometry Shape)
{
    /// <summary>Its period, in a series.</summary>
    public Period? Period { get; init; }
}
