using Worbel.Algorithms.Checking;

namespace Worbel.Cartography;

/// <summary>Finds whose territory a point is in, just as the verifier does. Several threads may use it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TerritoryIndex
{
    private readonly PointLocator _locator;

    /// <summary>Prepares for about so many points.</summary>
    public TerritoryIndex(IReadOnlyList<Territory?> territories, int points) => _locator = new PointLocator(territories, points);

    /// <summary>The number of the territory that holds the point, or -1.</summary>
    public int Holding(double x, double y) => _locator.Holding(x, y);
}
