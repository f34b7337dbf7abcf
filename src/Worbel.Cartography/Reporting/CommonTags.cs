namespace Worbel.Cartography;

/// <summary>Finds the tags that nearly every row has, such as the town's own name on its photos. They lead everywhere.</summary>
internal static class CommonTags
{
    private const int FewestPlaces = 10;
    private const double LeastShare = 0.75;

    /// <summary>The warning that such tags have taken words from the others; null where there are none.</summary>
    public static Message? Warning(MapPlan plan, Layout[] layouts)
    {
        var categories = plan.Categories;

        // Columns of counts put every category at every place too, but their weights differ.
        bool mayBeCounts = categories.Points.IsWeighted && string.IsNullOrEmpty(plan.Settings.Split) && !plan.Settings.FreeText;
        if (mayBeCounts || categories.LargestFirst.Count < 3 || layouts.Any(layout => layout.Problem.UsualShares is not null))
        {
            return null;
        }

        var (places, shared, placesWith) = Count(categories.Points, categories.Names.Count);
        int[] common = [.. categories.LargestFirst.Where(category => placesWith[category] >= LeastShare * places)];
        var words = layouts.SelectMany(layout => layout.Labels).ToList();
        if (places < FewestPlaces || 2 * shared < places || 2 * common.Length > categories.LargestFirst.Count
            || 2 * words.Count(word => common.Contains(word.Category)) <= words.Count)
        {
            return null;
        }

        double share = Math.Floor(100.0 * common.Min(category => placesWith[category]) / places);
        string names = Wording.List([.. common.Select(category => categories.Names[category])], 5);
        return new("tag-everywhere", $"{names} {(common.Length == 1 ? "is" : "are")} at {share}% of the places, and so "
            + $"{(common.Length == 1 ? "crowds" : "crowd")} out the other words. To leave out such a tag, give it 'hide' in a "
            + $"[category-table]. Or, to see what each place is known for, use [naming=distinctive].");
    }

    // The points of one row follow one another, so a place is a run of points at one position.
    private static (int Places, int Shared, int[] PlacesWith) Count(PointSet points, int categories)
    {
        int[] placesWith = new int[categories], lastPlace = new int[categories];
        int places = 0, shared = 0, here = 0;
        var xs = points.X;
        var ys = points.Y;
        for (int point = 0; point < points.Count; point++)
        {
            if (point == 0 || xs[point] != xs[point - 1] || ys[point] != ys[point - 1])
            {
                places++;
                here = 0;
            }

            int category = points.Categories[point];
            if (lastPlace[category] != places)
            {
                lastPlace[category] = places;
                placesWith[category]++;
                here++;
                shared += here == 2 ? 1 : 0;
            }
        }

        return (places, shared, placesWith);
    }
}
