using System.Runtime.InteropServices;

namespace Worbel.Algorithms.Regions;

/// <summary>How two regions meet: along so many sides of cells, or else across a gap of so many cells.</summary>
internal readonly record struct Link(int Border, double Gap)
{
    /// <summary>Orders links from the widest gap to the longest border.</summary>
    public double Closeness => Border - Gap;

    public Link With(Link other) => new(Border + other.Border, Math.Min(Gap, other.Gap));
}

/// <summary>A node of a <see cref="RegionGraph"/>: some land, and the points on it.</summary>
internal sealed class Region(int number, Composition points, int area)
{
    public int Number => number;

    /// <summary>The category that it is named for.</summary>
    public int Category { get; set; }

    /// <summary>The territory of the wider map that it lies in; see <see cref="Nesting"/>.</summary>
    public int Parent { get; set; } = Nesting.NoParent;

    public Composition Points => points;

    /// <summary>The number of its cells.</summary>
    public int Area { get; set; } = area;

    /// <summary>Its neighbours, by their numbers.</summary>
    public Dictionary<int, Link> Links { get; } = [];

    /// <summary>The cells of water between it and the nearest region; 0 where it touches one.</summary>
    public double Gap => Links.Count == 0 ? double.PositiveInfinity : Links.Values.Min(link => link.Gap);
}

/// <summary>A region adjacency graph, in which neighbours can be merged.</summary>
internal sealed class RegionGraph
{
    private readonly int[] _labels;
    private readonly Region?[] _regions;
    private readonly int[] _mergedInto;

    /// <param name="survey">The points.</param>
    /// <param name="labels">The number of each cell's region, or -1.</param>
    /// <param name="count">The number of regions.</param>
    /// <param name="straits">The links across the water.</param>
    /// <param name="families">A number for each cell. If it is given, only regions with the same number are neighbours.</param>
    public RegionGraph(Survey survey, int[] labels, int count, List<Strait> straits, int[]? families = null)
    {
        _labels = labels;
        _mergedInto = [.. Enumerable.Range(0, count)];
        int[][] cells = Components.CellsOf(labels, count);
        _regions = [.. cells.Select((own, number) => new Region(number, survey.Points.CompositionOf(own), own.Length))];
        FirstCells = Array.ConvertAll(cells, own => own[0]);
        for (int cell = 0; cell < labels.Length; cell++)
        {
            for (int side = 0; side < 2 && labels[cell] >= 0; side++)
            {
                int next = survey.Raster.Beside(cell, side);
                if (next >= 0 && labels[next] != labels[cell])
                {
                    LinkCells(cell, next, new Link(1, 0));
                }
            }
        }

        straits.ForEach(strait => LinkCells(strait.From, strait.To, new Link(0, strait.Gap)));

        void LinkCells(int from, int to, Link link)
        {
            if (labels[from] >= 0 && labels[to] >= 0 && labels[from] != labels[to] && families?[from] == families?[to])
            {
                Connect(this[labels[from]], this[labels[to]], link);
            }
        }
    }

    /// <summary>For each region as it was at first, one of its cells.</summary>
    public int[] FirstCells { get; }

    /// <summary>The regions that remain.</summary>
    public IEnumerable<Region> Regions => _regions.OfType<Region>();

    public Region this[int number] => _regions[number]!;

    /// <summary>The graph of the connected cells of each category. With parents, those of each parent are apart.</summary>
    public static RegionGraph Of(Survey survey, int[] categories, int[]? parents = null)
    {
        int[] kinds = parents is null ? categories : Kinds(categories, parents);
        int[] labels = Components.Of(survey.Raster, cell => kinds[cell], out int count);
        var graph = new RegionGraph(survey, labels, count, survey.Straits);
        foreach (var region in graph.Regions)
        {
            int cell = graph.FirstCells[region.Number];
            region.Category = categories[cell];
            region.Parent = parents?[cell] ?? Nesting.NoParent;
        }

        return graph;
    }

    public bool Has(Region region) => _regions[region.Number] is not null;

    /// <summary>Gives a region's land, points and neighbours to another.</summary>
    public void Merge(Region region, Region host)
    {
        host.Points.Add(region.Points);
        host.Area += region.Area;
        host.Parent = host.Parent == Nesting.NoParent ? region.Parent : host.Parent;
        foreach (var (number, link) in region.Links)
        {
            this[number].Links.Remove(region.Number);
            if (number != host.Number)
            {
                Connect(host, this[number], link);
            }
        }

        _regions[region.Number] = null;
        _mergedInto[region.Number] = host.Number;
    }

    /// <summary>For each cell, the place of its region among <see cref="Regions"/>, or -1.</summary>
    public int[] Labels()
    {
        int[] places = new int[_regions.Length];
        int next = 0;
        foreach (var region in Regions)
        {
            places[region.Number] = next++;
        }

        for (int number = 0; number < places.Length; number++)
        {
            int last = number;
            while (_mergedInto[last] != last)
            {
                last = _mergedInto[last];
            }

            _mergedInto[number] = last;
            places[number] = places[last];
        }

        return Array.ConvertAll(_labels, label => label < 0 ? -1 : places[label]);
    }

    /// <summary>For each cell, a number for its pair of category and parent; -1 off the land.</summary>
    private static int[] Kinds(int[] categories, int[] parents)
    {
        Dictionary<(int, int), int> numbers = [];
        int[] kinds = new int[categories.Length];
        for (int cell = 0; cell < kinds.Length; cell++)
        {
            var pair = (categories[cell], parents[cell]);
            numbers.TryAdd(pair, numbers.Count);
            kinds[cell] = categories[cell] < 0 ? -1 : numbers[pair];
        }

        return kinds;
    }

    private static void Connect(Region one, Region other, Link link)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(one.Links, other.Number, out bool exists);
        known = exists ? known.With(link) : link;
        other.Links[one.Number] = known;
    }
}
