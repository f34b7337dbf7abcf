namespace Worbel.Algorithms.Regions;

/// <summary>
/// What a word must win to be on the map, in the units of <see cref="BinnedPoints"/>. Higher prices give a calmer, less true map.
/// </summary>
internal sealed class Prices
{
    // A second word must win the mean weight of so many squares of the smallest word's height. In pure data that takes a real island.
    private const double SquaresIfPure = 20;
    private const double SquaresIfMixed = 1.9;

    // It must also win more points than chance would give, unless there are so few that this is a large share of them all.
    private const double LeastPoints = 2.4;
    private const double GreatestShare = 0.02;

    // A lobe's land has its category's tint anyway, so its word costs more: so many times each of the two above, and at least the weight
    // of a few cells, as a stack of points is only one piece of evidence.
    private const double LobeSquares = 3;
    private const double LobePoints = 3;
    private const double LobeSites = 3;

    // A category with more than this share is the map's ground, which a reader knows by its tint. Its lobes cost steeply more.
    private const double GroundShare = 0.4;
    private const double GroundMarkUp = 30;

    // The share of a second word's price that a first must hold in mixed data. Less gives words for single strays.
    private const double FirstIfMixed = 0.15;

    private readonly BinnedPoints _points;
    private readonly double _lobe;

    public Prices(Landscape landscape)
    {
        (_points, var raster, var texture) = (landscape.Points, landscape.Raster, landscape.Texture);
        double total = Math.Pow(landscape.Coarseness, 4) * _points.Total;
        double byArea = total * texture.Blend(SquaresIfPure, SquaresIfMixed) * raster.WordCells * raster.WordCells / raster.Count;
        double byChance = total * Math.Min(GreatestShare, LeastPoints / _points.Count);
        Second = Math.Max(byArea, byChance);
        _lobe = Math.Max(Math.Max(LobeSquares * byArea, LobePoints * byChance), LobeSites * total / Math.Max(1, _points.Sites.Length));

        // Below the usual detail, a first word too must earn its place.
        First = Second * Math.Max(texture.Blend(0, FirstIfMixed), 1 - (1 / landscape.Coarseness));
    }

    /// <summary>For a category's first word.</summary>
    public double First { get; }

    /// <summary>For another, on land that would have some other category's tint without it.</summary>
    public double Second { get; }

    /// <summary>For another, on land that its category has already.</summary>
    public double Lobe(int category) =>
        _lobe * (1 + (GroundMarkUp * Math.Max(0, ((double)_points.Totals[category] / _points.Total) - GroundShare)));
}
