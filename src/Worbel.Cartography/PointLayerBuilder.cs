namespace Worbel.Cartography;

/// <summary>Collects points by category name, numbering the names in the order in which they first appear.</summary>
public sealed class PointLayerBuilder
{
    private readonly PointSetBuilder _points = new();
    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];

    /// <summary>The number of points added so far.</summary>
    public int Count => _points.Count;

    /// <inheritdoc cref="PointSetBuilder.Add"/>
    public void Add(double x, double y, string category, double weight = 1)
    {
        bool isKnown = _numbers.TryGetValue(category, out int number);
        _points.Add(x, y, isKnown ? number : _names.Count, weight);
        if (!isKnown)
        {
            _numbers.Add(category, _names.Count);
            _names.Add(category);
        }
    }

    /// <summary>The points added so far.</summary>
    public PointLayer Build() => new(_points.Build(), _names);
}
