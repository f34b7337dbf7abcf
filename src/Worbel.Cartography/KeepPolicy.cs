namespace Worbel.Cartography;

/// <summary>What earlier labels mean for a new map: its scales, which of them each sheet keeps, and its frame.</summary>
internal static class KeepPolicy
{
    // Kept labels suit only the scale that they were made for, so that scale lasts unless the user asks for another or another page.
    public static double?[] Scales(MapInput input, MapSettings settings, PagePlanner planner)
    {
        if (settings.Scale.Count > 0)
        {
            return [.. settings.Scale.Select(scale => (double?)scale)];
        }

        double?[] earlier = [.. input.Keep.Select(label => label.Scale).Where(scale => scale > 0).Distinct()];
        if (earlier is not [{ } only])
        {
            return earlier.Length == 0 ? [null] : earlier;
        }

        bool suitsPage = settings.Page is null ? input.Frame is null : only / planner.Plan(null).Scale is >= 1 and < 1.2;
        return suitsPage ? earlier : [null];
    }

    public static KeptLabel[] Kept(MapInput input, CategoryList categories, Page page, int sheets)
    {
        var numbers = categories.Names.Zip(categories.ShownAs).Where(entry => entry.Second >= 0).ToDictionary(StringComparer.Ordinal);
        double? nearest = input.Keep.Where(label => label.Scale > 0)
            .MinBy(label => Math.Abs(Math.Log(label.Scale!.Value / page.Scale)))?.Scale;
        bool suits = sheets == 1 || Math.Abs((nearest / page.Scale) - 1 ?? 0) < 1e-6;
        return [.. input.Keep
            .Where(label => numbers.ContainsKey(label.Category) && (!(label.Scale > 0) || (label.Scale == nearest && suits)))
            .Select(label => label.ToKept(numbers[label.Category]))];
    }

    // A changed outermost point shifts the map a little, which must not cost the labels along its edge: they may reach into the margin.
    public static Box WithRoomFor(KeptLabel[] kept, Page page)
    {
        double margin = 2 * page.ViewLeft * page.UnitsPerPoint;
        var paper = Box.Around(page.Frame.CentreX, page.Frame.CentreY, page.Frame.Width + margin, page.Frame.Height + margin);
        return kept.Select(label => new TurnedBox(label.Box, label.Slant).Bounds).Where(paper.Contains)
            .Aggregate(page.Frame, (frame, box) => frame.Union(box));
    }
}
