namespace Worbel.Cartography;

/// <summary>
/// Gives each category of the regions layout an ink. It looks at the points alone, so no page, font or detail changes a colour. Each name
/// has its own order of favourites, and takes the first that is unlike the inks of the heavier categories near it. So a change in the rows
/// changes a colour only if it changes a conflict.
/// </summary>
internal sealed class InkChooser
{
    // The first inks are the cleanest, and are tried first.
    private const int Cleanest = 6;

    // A category looks only at so many of those before it.
    private const int MostCompared = 500;

    // The distances in Oklab below which two tints begin to look alike, to most readers and to those with a dichromacy.
    private const double Alike = 0.055;
    private const double AlikeToSome = 0.025;

    // Up to the first separation two categories count as neighbours, and from the second as far apart.
    private const double Touching = 2;
    private const double Apart = 4.4;

    // The share of the weight from which a category is heavy, and what likeness to it costs for each unit of its share.
    private const double HeavyShare = 0.1;
    private const double HeavyCost = 4;

    // Below this share, or this number of points, a category is light.
    private const double LightShare = 0.01;
    private const double FewPoints = 50;

    // Against the 1 of neighbours with one tint: what it costs to use an ink again, what a greyer one costs, and how much worse a
    // favourite may be than the best.
    private const double ReuseCost = 0.4;
    private const double GreyCost = 0.35;
    private const double Slack = 0.1;

    private readonly CategoryList _categories;
    private readonly CategorySpread[] _spreads;
    private readonly bool _isDistinctive;
    private readonly double _total;
    private readonly Ink?[] _inks;
    private readonly List<(int Category, double Share, double[] Likeness)> _earlier = [];
    private readonly Dictionary<Ink, double[]> _likeness = [];
    private readonly bool[] _isUsed = new bool[Ink.Automatic.Count];

    private InkChooser(CategoryList categories, CategorySpread[] spreads, bool isDistinctive)
    {
        _categories = categories;
        _isDistinctive = isDistinctive;
        _spreads = spreads;
        _total = Math.Max(categories.Weights.Sum(), double.Epsilon);
        _inks = new Ink?[categories.Names.Count];
    }

    private static Oklab[][] Seen { get; } = [.. Ink.Automatic.Select(ink => Oklab.AsSeen(ink.Wash.ToColour()))];

    /// <summary>The inks by category number. A colour that the user set stays.</summary>
    /// <param name="categories">The categories.</param>
    /// <param name="spreads">Where each lies.</param>
    /// <param name="distinctive">
    /// Under distinctive naming, the categories that have words; otherwise null. They choose first, as the heaviest may have none.
    /// </param>
    /// <param name="earlier">For some categories, the number of the automatic ink that they keep.</param>
    /// <param name="strength">The strength of the tints.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static Ink[] Choose(
        CategoryList categories, CategorySpread[] spreads, HashSet<int>? distinctive, Dictionary<int, int> earlier, double strength,
        CancellationToken cancellation)
    {
        var chooser = new InkChooser(categories, spreads, distinctive is not null);

        // Near ties in weight would swap places whenever a row changed. Within a factor of three, the name decides.
        var order = Enumerable.Range(0, categories.Names.Count)
            .OrderBy(category => categories.Styles[category].Colour is null)
            .ThenBy(category => !earlier.ContainsKey(category))
            .ThenBy(category => categories.Counts[category] == 0)
            .ThenBy(category => distinctive?.Contains(category) == false)
            .ThenByDescending(chooser.RoughShare)
            .ThenBy(category => categories.Names[category], StringComparer.Ordinal);
        foreach (int category in order)
        {
            cancellation.ThrowIfCancellationRequested();
            chooser.Assign(category, earlier.GetValueOrDefault(category, -1), strength);
        }

        // A word may overhang its neighbours, so it must be legible on the darkest tint of all.
        var distinct = chooser._inks.OfType<Ink>().Distinct().ToList();
        var darkest = DarkestTint(Ink.Automatic.Concat(distinct), strength);
        var legible = distinct.ToDictionary(ink => ink, ink => ink.LegibleOn(darkest));
        return Array.ConvertAll(chooser._inks, ink => legible[ink!]);
    }

    /// <summary>The colour of the words of each automatic ink, by its number.</summary>
    public static List<Colour> WordColours(double strength)
    {
        var darkest = DarkestTint(Ink.Automatic, strength);
        return [.. Ink.Automatic.Select(ink => ink.LegibleOn(darkest).Word)];
    }

    private static Colour DarkestTint(IEnumerable<Ink> inks, double strength) =>
        inks.Select(ink => ink.Tint(Math.Max(strength, Ink.UsualStrength), 1)).MinBy(Oklab.Luminance);

    /// <summary>A number that depends on a name and an ink alone: FNV-1a, with the finishing step of SplitMix64.</summary>
    private static ulong Liking(string name, int ink)
    {
        ulong hash = 14695981039346656037 + (ulong)ink;
        foreach (char letter in name)
        {
            hash = (hash ^ letter) * 1099511628211;
        }

        hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9;
        return (hash ^ (hash >> 27)) * 0x94D049BB133111EB;
    }

    /// <summary>How like this ink's tint is to that of each automatic one: up to about 1, and more for the very same.</summary>
    private static double[] LikenessOf(Ink ink)
    {
        var own = Oklab.AsSeen(ink.Wash.ToColour());
        return Array.ConvertAll(Seen, other => Math.Exp(-Math.Pow(own[0].DistanceTo(other[0]) / Alike, 2))
            + (0.15 * Math.Exp(-Math.Pow(Palette.Difference(own, other) / AlikeToSome, 2)))
            + (own[0] == other[0] ? 0.5 : 0));
    }

    /// <summary>
    /// A category's share of the weight, as the nearest power of three. A few rows seldom change it, as all the light categories, whose
    /// shares they do change, count alike.
    /// </summary>
    private double RoughShare(int category)
    {
        double light = Math.Clamp(FewPoints / _categories.Points.Count, LightShare, HeavyShare / 3);
        return Math.Pow(3, Math.Round(Math.Log(Math.Max(light, _categories.Weights[category] / _total), 3)));
    }

    /// <summary>1 for neighbours, and 0 or less for categories that are far apart.</summary>
    private double Nearness(int one, int other) =>
        Math.Min(1, (Apart - _spreads[one].SeparationFrom(_spreads[other])) / (Apart - Touching));

    private void Assign(int category, int earlier, double strength)
    {
        var ink = _categories.Styles[category] switch
        {
            { Colour: { } colour, IsColourOfSymbols: true } => Ink.OfSymbols(colour, strength),
            { Colour: { } colour } => Ink.Given(colour),
            _ => Ink.Automatic[Use(earlier >= 0 ? earlier : Pick(category))],
        };
        _inks[category] = ink;
        if (_earlier.Count < MostCompared && _categories.Counts[category] > 0)
        {
            _likeness[ink] = _likeness.GetValueOrDefault(ink) ?? LikenessOf(ink);
            _earlier.Add((category, RoughShare(category), _likeness[ink]));
        }
    }

    private int Pick(int category)
    {
        // The heaviest get an ink each. To spread the inks over the rest too would let any change ripple across the map.
        int hues = _isUsed.Length / 2;
        double[] costs = Array.ConvertAll(_isUsed, isUsed => isUsed && _earlier.Count < hues ? ReuseCost : 0);

        // Only the worst likeness counts, so once every ink is taken nearby, the light categories no longer sway one another.
        double[] worst = new double[costs.Length];
        foreach (var (other, share, likeness) in _earlier)
        {
            double nearness = Nearness(category, other);

            // A heavy category borders on much, so there even a slight likeness counts. That leaves the light ones few inks. Under
            // distinctive naming they have most of the words, so they only avoid the very same ink.
            double heaviness = share >= HeavyShare ? HeavyCost * share : 0;
            for (int i = 0; i < costs.Length && nearness > 0; i++)
            {
                worst[i] = Math.Max(worst[i], nearness * likeness[i]);
                costs[i] += nearness * heaviness * (_isDistinctive ? Math.Max(0, likeness[i] - 1) : Math.Sqrt(likeness[i]));
            }
        }

        // The second shade of a hue is greyer, and is taken only where it clearly helps. On the largest areas it would look muddy.
        double greyCost = _earlier.Count < hues ? 1 : GreyCost;
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] += worst[i] + (i < hues ? 0 : greyCost);
        }

        double least = costs.Min();
        return Enumerable.Range(0, costs.Length).Where(i => costs[i] <= least + Slack)
            .MinBy(i => (i >= Cleanest && !_isDistinctive, Liking(_categories.Names[category], i)));
    }

    private int Use(int ink)
    {
        _isUsed[ink] = true;
        return ink;
    }
}
