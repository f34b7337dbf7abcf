namespace Worbel.Cartography;

/// <summary>
/// Gives each category a colour: its own as long as the palette lasts, and one unlike those of the words next to its words.
/// </summary>
internal static class ColourChooser
{
    // Against the 1 of neighbours that look alike: using a colour again, an unsafe one for the first category, and equal neighbours.
    private const double ReuseCost = 0.02, UnsafeCost = 0.5, SameCost = 20;

    // The difference below which colours look alike. More parts neighbours further, and uses the palette less evenly.
    private const double Alike = 0.08;

    /// <summary>The colours by category number, given the categories by falling size and any colours that the user set.</summary>
    public static Colour[] Choose(IReadOnlyList<int> largestFirst, Colour?[] given, IReadOnlyList<Layout> layouts)
    {
        Colour?[] colours = [.. given];
        var contacts = Contacts(layouts, given.Length);
        var labelled = layouts.SelectMany(layout => layout.Labels).Select(label => label.Category).ToHashSet();
        int choices = Math.Clamp(largestFirst.Count, Palette.SafeCount, Palette.Colours.Count);
        int[] uses = [.. Palette.Colours.Take(choices).Select(colour => given.Count(other => other == colour))];
        var confusions = new Dictionary<Colour, double[]>();

        // With few categories the order alone decides, so that their colours do not change with the layout.
        bool isFew = largestFirst.Count <= Palette.SafeCount;
        foreach (int category in largestFirst.Where(category => given[category] is null)
            .OrderBy(category => !isFew && !labelled.Contains(category)))
        {
            bool hasUnused = uses.Contains(0);
            int best = Enumerable.Range(0, choices).Where(i => !hasUnused || uses[i] == 0).MinBy(i =>
                (ReuseCost * uses[i]) + (i < Palette.SafeCount ? 0 : UnsafeCost / (1 + uses.Sum()))
                + contacts[category].Sum(contact => colours[contact.Key] is { } other && (!isFew || given[contact.Key] is not null)
                    ? Math.Sqrt(contact.Value) * ConfusionWith(other)[i]
                    : 0));
            colours[category] = Palette.Colours[best];
            uses[best]++;
        }

        return [.. colours.Select(colour => colour ?? Palette.Colours[0])];

        double[] ConfusionWith(Colour other) => confusions.TryGetValue(other, out double[]? known) ? known
            : confusions[other] = [.. Palette.Colours.Select(colour =>
                colour == other ? SameCost : Math.Exp(-Math.Pow(Palette.Difference(colour, other) / Alike, 2)))];
    }

    /// <summary>For each category, how often one of its words lies within a word's height of one of each other category.</summary>
    private static SortedDictionary<int, int>[] Contacts(IReadOnlyList<Layout> layouts, int categories)
    {
        SortedDictionary<int, int>[] contacts = [.. Enumerable.Range(0, categories).Select(_ => new SortedDictionary<int, int>())];
        foreach (var layout in layouts)
        {
            (Box Reach, int Category)[] words =
                [.. layout.Labels.Select(label => (Reach: Reach(label.Rectangle.Bounds), label.Category)).OrderBy(word => word.Reach.Left)];
            for (int i = 0; i < words.Length; i++)
            {
                for (int j = i + 1; j < words.Length && words[j].Reach.Left <= words[i].Reach.Right; j++)
                {
                    var (a, b) = (words[i].Category, words[j].Category);
                    if (a != b && words[i].Reach.Meets(words[j].Reach))
                    {
                        contacts[a][b] = contacts[b][a] = contacts[a].GetValueOrDefault(b) + 1;
                    }
                }
            }
        }

        return contacts;
    }

    private static Box Reach(Box box)
    {
        double margin = Math.Min(box.Width, box.Height);
        return Box.Around(box.CentreX, box.CentreY, box.Width + margin, box.Height + margin);
    }
}
