namespace Worbel.Cartography;

/// <summary>Points that lie together, far from the main body.</summary>
internal sealed class FarGroup
{
    private const int ManySpots = 20;

    private readonly HashSet<Vertex> _spots = [];
    private readonly Dictionary<int, int> _counts = [];

    public Box Bounds { get; private set; }

    /// <summary>The numbers of its points.</summary>
    public List<int> Points { get; } = [];

    /// <summary>On how many different spots they lie, counted as far as tells a place from strays.</summary>
    public int Spots => _spots.Count;

    public int CountOf(int category) => _counts.GetValueOrDefault(category);

    public void Add(PointSet points, int point)
    {
        var (spot, category) = (Box.At(points.X[point], points.Y[point]), points.Categories[point]);
        Bounds = Points.Count == 0 ? spot : Bounds.Union(spot);
        Points.Add(point);
        _counts[category] = CountOf(category) + 1;
        _ = _spots.Count < ManySpots && _spots.Add(new Vertex(spot.Left, spot.Bottom));
    }
}
