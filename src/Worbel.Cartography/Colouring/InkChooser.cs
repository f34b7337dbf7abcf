namespace Worbel.Cartography;

/// <summary>
/// Gives each category of the regions layout an ink whose tint is unlike those of the territories that it borders: greedily, largest
/// category first, and then by changes and swaps while they help. Each has an ink of its own as long as the inks last.
/// </summary>
internal sealed class InkChooser
{
    // With no more categories than this the order alone decides, so that their colours do not change with the layout.
    private const int Few = 6;
    private const int Rounds = 4;

    // The distances in Oklab below which two tints begin to look alike, to most readers and to those with a dichromacy.
    private const double Alike = 0.055;
    private const double AlikeToSome = 0.025;

    // Against the 1 of a border between equal tints, what it costs to use an ink once more.
    private const double ReuseCost = 0.015;

    // The first inks are the cleanest. This is what a later one costs, for a category that had all the words.
    private const double ChoiceCost = 30;

    private readonly List<Ink> _inks = [.. Ink.Automatic];
    private readonly Dictionary<int, double>[] _borders;
    private readonly double[] _shares;
    private readonly int[] _choices;
    private readonly double[]?[] _likeness;

    private InkChooser(Colour?[] given, IReadOnlyList<Layout> layouts)
    {
        _borders = Borders(layouts, given.Length);
        _shares = new double[given.Length];
        foreach (var layout in layouts)
        {
            foreach (var label in layout.Labels)
            {
                _shares[label.Category] += 1.0 / layout.Labels.Count / layouts.Count;
            }
        }

        _choices = Array.ConvertAll(given, colour => colour is null ? -1 : Add(Ink.Given(colour.Value)));
        _likeness = new double[]?[_inks.Count];

        int Add(Ink ink)
        {
            _inks.Add(ink);
            return _inks.Count - 1;
        }
    }

    private static Oklab[][] Seen { get; } = [.. Ink.Automatic.Select(ink => Oklab.AsSeen(ink.Wash.ToColour()))];

    /// <summary>The inks by category number, given the categories by falling size and any colours that the user set.</summary>
    public static Ink[] Choose(IReadOnlyList<int> largestFirst, Colour?[] given, IReadOnlyList<Layout> layouts, double strength)
    {
        var chooser = new InkChooser(given, layouts);
        var named = layouts.SelectMany(layout => layout.Labels).Select(label => label.Category).ToHashSet();
        int[] open = [.. largestFirst.Where(category => given[category] is null)];
        if (largestFirst.Count <= Few && open.Length == largestFirst.Count)
        {
            for (int i = 0; i < open.Length; i++)
            {
                chooser._choices[open[i]] = i;
            }
        }
        else
        {
            chooser.Assign([.. open.Where(named.Contains)], [.. open.Where(category => !named.Contains(category))]);
        }

        // A word may overhang its neighbours, so it must be legible on the darkest tint of all.
        var inks = Array.ConvertAll(chooser._choices, choice => chooser._inks[Math.Max(0, choice)]);
        var darkest = Ink.Automatic.Concat(inks).Distinct()
            .Select(ink => ink.Tint(Math.Max(strength, Ink.UsualStrength), 1)).MinBy(Oklab.Luminance);
        var legible = inks.Distinct().ToDictionary(ink => ink, ink => ink.LegibleOn(darkest));
        return Array.ConvertAll(inks, ink => legible[ink]);
    }

    /// <summary>For each category, how much it matters to tell it from each other: by the vertices that their territories share.</summary>
    private static Dictionary<int, double>[] Borders(IReadOnlyList<Layout> layouts, int categories)
    {
        Dictionary<int, double>[] borders = [.. Enumerable.Range(0, categories).Select(_ => new Dictionary<int, double>())];
        foreach (var layout in layouts)
        {
            Dictionary<Vertex, int> firstAt = [];
            foreach (var (label, territory) in layout.Labels.Zip(layout.Territories))
            {
                foreach (var ring in territory.Rings)
                {
                    foreach (var vertex in ring)
                    {
                        if (!firstAt.TryAdd(vertex, label.Category) && firstAt[vertex] is var other && other != label.Category)
                        {
                            borders[other][label.Category] = borders[label.Category][other] =
                                borders[other].GetValueOrDefault(label.Category) + 1;
                        }
                    }
                }
            }
        }

        foreach (var border in borders)
        {
            foreach (int other in (int[])[.. border.Keys])
            {
                border[other] = Math.Cbrt(border[other] / 20);
            }
        }

        return borders;
    }

    private void Assign(int[] named, int[] unnamed)
    {
        // The second shade of each hue comes in only when the first has run out.
        int inks = named.Length + unnamed.Length <= Ink.Automatic.Count / 2 ? Ink.Automatic.Count / 2 : Ink.Automatic.Count;
        int[] uses = new int[inks];
        bool isUnique = named.Length <= inks;
        for (int round = 0; round < Rounds; round++)
        {
            Array.ForEach(named, category => Pick(category, isUnique));
            for (int i = 0; i < named.Length && isUnique; i++)
            {
                Array.ForEach(named[..i], other => SwapIfBetter(named[i], other));
            }
        }

        Array.ForEach(unnamed, category => Pick(category, uses.Contains(0)));

        void Pick(int category, bool mustBeUnused)
        {
            if (_choices[category] >= 0)
            {
                uses[_choices[category]]--;
            }

            _choices[category] = Enumerable.Range(0, inks).Where(ink => !mustBeUnused || uses[ink] == 0)
                .MinBy(ink => Cost(category, ink) + (ReuseCost * (uses[ink] + (ink < Ink.Automatic.Count / 2 ? 0 : 1.5))));
            uses[_choices[category]]++;
        }
    }

    private void SwapIfBetter(int first, int second)
    {
        double before = Cost(first, _choices[first]) + Cost(second, _choices[second]);
        (_choices[first], _choices[second]) = (_choices[second], _choices[first]);
        if (Cost(first, _choices[first]) + Cost(second, _choices[second]) > before - 1e-9)
        {
            (_choices[first], _choices[second]) = (_choices[second], _choices[first]);
        }
    }

    private double Cost(int category, int ink)
    {
        double cost = _shares[category] * _shares[category] * (ink < Few ? 0 : ink < Ink.Automatic.Count / 2 ? 1 : 4) * ChoiceCost;
        foreach (var (other, border) in _borders[category])
        {
            cost += _choices[other] < 0 ? 0 : border * LikenessTo(_choices[other])[ink];
        }

        return cost;
    }

    /// <summary>From 0 to about 1, how like this ink's tint is to that of each automatic one.</summary>
    private double[] LikenessTo(int ink)
    {
        if (_likeness[ink] is null)
        {
            var own = Oklab.AsSeen(_inks[ink].Wash.ToColour());
            _likeness[ink] = Array.ConvertAll(Seen, other => Math.Exp(-Math.Pow(own[0].DistanceTo(other[0]) / Alike, 2))
                + (0.15 * Math.Exp(-Math.Pow(Palette.Difference(own, other) / AlikeToSome, 2))));
        }

        return _likeness[ink]!;
    }
}
