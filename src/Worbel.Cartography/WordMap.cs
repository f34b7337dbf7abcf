namespace Worbel.Cartography;

/// <summary>A finished word map or a series of them, at one scale or several.</summary>
public sealed record WordMap
{
    internal WordMap()
    {
    }

    /// <summary>The settings that it was made with, naming the layout that was used.</summary>
    public MapSettings Settings { get; internal init; } = null!;

    /// <summary>The points that it shows: those of the input, less any hidden categories.</summary>
    public PointSet Points { get; internal init; } = null!;

    /// <summary>What those points weigh; without weights, their number.</summary>
    public double Weight => Categories.Select(category => category.Weight).Order().Sum();

    /// <summary>How many points belong to hidden categories.</summary>
    public int Hidden { get; internal init; }

    /// <summary>The categories, by their numbers in <see cref="Points"/>.</summary>
    public IReadOnlyList<MapCategory> Categories { get; internal init; } = [];

    /// <summary>One sheet for each scale, in the order in which they were given. A series has one for each period of each scale.</summary>
    public IReadOnlyList<MapSheet> Sheets { get; internal init; } = [];

    /// <summary>What the user should know about this map.</summary>
    public IReadOnlyList<Message> Messages { get; internal init; } = [];

    /// <summary>The text of the <see cref="Messages"/>.</summary>
    public IReadOnlyList<string> Warnings => Messages.AsWarnings();
}

/// <summary>A category as a map shows it.</summary>
public sealed record MapCategory
{
    internal MapCategory(string name, string text, Colour colour, int points) =>
        (Name, Text, Colour, Points) = (name, text, colour, points);

    /// <summary>Its name in the data.</summary>
    public string Name { get; }

    /// <summary>The text of its words, on one line.</summary>
    public string Text { get; }

    /// <summary>The colour of its words.</summary>
    public Colour Colour { get; }

    /// <summary>The tint of its purest territories; null where the map is drawn without any.</summary>
    public Colour? Tint { get; internal init; }

    /// <summary>How many of the map's points it has; 0 where it is hidden.</summary>
    public int Points { get; }

    /// <summary>What those points weigh; without weights, their number.</summary>
    public double Weight { get; internal init; }
}

/// <summary>A word map at one scale.</summary>
public sealed record MapSheet
{
    private readonly Seams _seams;

    internal MapSheet(Page page, Layout layout, Seams seams, LabelSet labels)
    {
        Page = page;
        Layout = layout;
        Labels = labels;
        _seams = seams;
    }

    /// <summary>The paper and the scale.</summary>
    public Page Page { get; internal init; }

    /// <summary>The number of its paper, from 0. Maps of a series may share one, and are then drawn together.</summary>
    public int Paper { get; internal init; }

    /// <summary>The rectangles and their counts.</summary>
    public Layout Layout { get; }

    /// <summary>The fitted words, one for each label of the layout and in its order.</summary>
    public LabelSet Labels { get; internal init; }

    /// <summary>
    /// The framed maps of far groups and crowded spots that a drawing shows. <see cref="Labels"/> has the far words in their true places.
    /// </summary>
    public IReadOnlyList<MapInset> Insets { get; internal init; } = [];

    /// <summary>Whether a drawing shows the built-in land, sea and borders.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool HasBaseMap { get; internal init; }

    /// <summary>Whether the tints follow the user's polygons, beside which the base map's lines would wander.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool HasOwnOutlines { get; internal init; }

    /// <summary>The sentence that names the far points which neither the map nor an inset shows; null where there are none.</summary>
    internal MessageText? NotShown { get; init; }

    /// <summary>
    /// The lines round each of <see cref="LabelSet.WithTerritories"/>, without the seams between the parts of one that repeats its word.
    /// </summary>
    public IReadOnlyList<TerritoryBorder> Borders() => _seams.Borders;

    /// <summary>The built-in land, sea and borders in the view; null where they are not drawn.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public BaseMapView? BaseMap() => HasBaseMap ? new BaseMapView(Page, Page.View) : null;

    /// <summary>For a host that draws its own key: some round weights, and the size in points that each earns. Tiles have none.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IEnumerable<(double Weight, double Size)> SizeKey()
    {
        const double LargestSample = 32;
        if (Layout.Sizes is not { } sizes || Labels.Words.Count == 0)
        {
            return [];
        }

        sizes = sizes with { Least = sizes.Least / Page.UnitsPerPoint };
        double largest = Math.Min(LargestSample, Labels.Words.Max(word => word.FontSize));
        return KeySetter.RoundWeights(sizes, largest, Layout.Problem.Points.IsWeighted).Select(weight => (weight, sizes.SizeOf(weight)));
    }

    /// <summary>How many points lie in a territory of their category; null for tiles.</summary>
    public int? InTerritory =>
        Layout.Style == LayoutStyle.Regions ? Labels.WithTerritories.Sum(word => word.Territory!.PointsOf(word.Category)) : null;

    /// <summary>What those points weigh; null for tiles.</summary>
    public double? WeightInTerritory =>
        Layout.Style == LayoutStyle.Regions ? Labels.WithTerritories.Sum(word => word.Territory!.Weight) : null;
}
