namespace Worbel.Cartography;

/// <summary>The lines that part one word's territory from those of other categories, and from blank paper.</summary>
/// <param name="Lines">Each line's vertices, in map units. One that is closed ends with its first vertex.</param>
public sealed record TerritoryBorder(IReadOnlyList<IReadOnlyList<Vertex>> Lines);

/// <summary>Finds the edges that territories of one category share. A reader should take such territories for one.</summary>
internal sealed class Seams
{
    // Cutting to an outline may move the two sides of a seam apart by a rounding error, which is far less than this many points.
    private const double Tolerance = 1e-4;

    private readonly Layout _layout;
    private readonly int[] _categories;
    private readonly double _step;
    private readonly Dictionary<Edge, int> _owners = [];

    public Seams(Layout layout, Page page)
    {
        _layout = layout;
        _step = Tolerance * page.UnitsPerPoint;
        _categories = [.. layout.Labels.Concat(layout.Deleted).Select(label => label.Category)];
        var repeated = _categories.GroupBy(category => category).Where(own => own.Count() > 1).Select(own => own.Key).ToHashSet();
        Wholes = [.. Enumerable.Range(0, layout.Territories.Count)];
        foreach (int number in Enumerable.Range(0, Wholes.Length).Where(number => repeated.Contains(_categories[number])))
        {
            foreach (var ring in layout.Territories[number].Rings)
            {
                for (int i = 1; i < ring.Count; i++)
                {
                    _owners[EdgeOf(number, ring[i - 1], ring[i])] = number;
                    int other = _owners.GetValueOrDefault(EdgeOf(number, ring[i], ring[i - 1]), number);
                    Join(Wholes[number], Wholes[other]);
                }
            }
        }
    }

    /// <summary>For each territory, a number that it shares with those of its category that it touches.</summary>
    public int[] Wholes { get; }

    public IReadOnlyList<TerritoryBorder> Borders => field ??=
        [.. _layout.Territories.Select((territory, number) =>
            new TerritoryBorder([.. territory.Rings.SelectMany(ring => Lines(number, ring))]))];

    private IEnumerable<IReadOnlyList<Vertex>> Lines(int number, IReadOnlyList<Vertex> ring)
    {
        List<List<Vertex>> lines = [[ring[0]]];
        for (int i = 1; i < ring.Count; i++)
        {
            if (_owners.GetValueOrDefault(EdgeOf(number, ring[i], ring[i - 1]), number) != number)
            {
                lines.Add([]);
            }

            lines[^1].Add(ring[i]);
        }

        return lines.Where(line => line.Count > 1);
    }

    private void Join(int one, int other)
    {
        for (int i = 0; i < Wholes.Length && one != other; i++)
        {
            Wholes[i] = Wholes[i] == Math.Max(one, other) ? Math.Min(one, other) : Wholes[i];
        }
    }

    private Edge EdgeOf(int number, Vertex from, Vertex to) => new(_categories[number], Rounded(from), Rounded(to));

    private Vertex Rounded(Vertex vertex) => new(Math.Round(vertex.X / _step), Math.Round(vertex.Y / _step));

    private sealed record Edge(int Category, Vertex From, Vertex To);
}
