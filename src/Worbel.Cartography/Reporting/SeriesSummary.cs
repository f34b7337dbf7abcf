using static Worbel.Algorithms.Messages.Wording;

namespace Worbel.Cartography;

/// <summary>Says what the maps of a series have in common, and what changed.</summary>
internal static class SeriesSummary
{
    // The report has them all.
    private const int MostChanges = 24;

    private static readonly string[] Directions =
        ["east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"];

    /// <summary>The lines for the sheets of one scale.</summary>
    public static IEnumerable<Message> Of(WordMap map, IReadOnlyList<MapSheet> sheets)
    {
        var page = sheets[0].Page;
        int papers = sheets.DistinctBy(sheet => sheet.Paper).Count();
        MessageText which = sheets.Count == 1 ? (MessageText)$"{NameOf(sheets[0])}" : $"{NameOf(sheets[0])} to {NameOf(sheets[^1])}";
        yield return new("series", $"{new Quantity(sheets.Count, "map")}, {which}, for {new Quantity(map.Points.Count, "point")} "
            + $"at 1:{new Quantity(page.Scale)}, on {new Quantity(papers, "page")} of "
            + $"{page.Width / PageSize.PointsPerMillimetre:N0} x {page.Height / PageSize.PointsPerMillimetre:N0} mm.");

        var points = Range(sheets.Select(sheet => sheet.Layout.Problem.Points.Count), "point");
        var words = Range(sheets.Select(sheet => sheet.Labels.Words.Count), "word");
        int common = sheets[0].Labels.Words.Count(word => sheets.All(sheet => sheet.Labels.Words.Any(other => IsInPlace(word, other))));
        yield return new("series-words", $"Each has {points} and {words}. Words in the same place on all of them: {common:N0}.");
        if (sheets[0].Layout.Style == LayoutStyle.Regions)
        {
            foreach (var message in RegionSummary.Leads(map, sheets).Concat(Changes(map, sheets, common)))
            {
                yield return message;
            }
        }

        foreach (var (category, least, most) in OverallShares.Shifts(map, sheets))
        {
            yield return new("overall-change", $"Over the whole map, {Names([map.Categories[category].Name])} has from "
                + $"{100 * least.Share:0.#}% in {NameOf(least.Sheet)} to {100 * most.Share:0.#}% in {NameOf(most.Sheet)}.");
        }

        int locked = sheets.Sum(sheet => sheet.Labels.Words.Count(word => word.IsLocked));
        foreach (var message in MapSummary.Edits(locked, sheets.Sum(sheet => sheet.Layout.Deleted.Count)))
        {
            yield return message;
        }

        if (sheets[0].NotShown is { } notShown)
        {
            yield return new("off-page", notShown);
        }
    }

    private static IEnumerable<Message> Changes(WordMap map, IReadOnlyList<MapSheet> sheets, int common)
    {
        var changes = sheets.SelectMany(sheet => sheet.Layout.Changes.Select((change, rank) => (Sheet: sheet, Change: change, Rank: rank)));
        var told = changes.OrderBy(each => each.Rank).Take(MostChanges).ToHashSet();
        foreach (var (sheet, change, _) in changes.Where(told.Contains))
        {
            yield return new("change", $"{NameOf(sheet)}: {Describe(change, map, sheet.Page)}.");
        }

        int untold = changes.Count() - told.Count;
        if (untold > 0)
        {
            yield return new("more-changes", $"The report has {new Quantity(untold, "more change")}.");
        }

        string[] unchanged = [.. sheets.Where(sheet => sheet.Layout.Changes.Count == 0).Select(sheet => sheet.Labels.Period!.Name)];
        if (unchanged.Length > 0 && sheets.Count > (told.Count == 0 ? 1 : 2))
        {
            MessageText rest = sheets.Any(sheet => sheet.Labels.Words.Count > common) && told.Count == 0
                ? (MessageText)$" A word that moves or is missing would be false in that period, but that may be chance."
                : $"";
            yield return told.Count == 0 ? new("no-change", $"No place changes its name beyond chance.{rest}")
                : new("no-change", $"No place changes its name beyond chance in {Names(unchanged)}.");
        }
    }

    private static MessageText Describe(SeriesChange change, WordMap map, Page page)
    {
        string where = PlaceOf(change.Middle, page.View);
        if (change.Points == 0)
        {
            return $"no points in the {where}, where other maps have them";
        }

        string category = change.Category < 0 ? "" : Names([map.Categories[change.Category].Name]);
        string before = change.Before < 0 ? "" : Names([map.Categories[change.Before].Name]);
        MessageText what = change.Category < 0 ? (MessageText)$"{before} no longer stands out"
            : change.Before < 0 ? (MessageText)$"{category} stands out"
            : $"{category} takes the place of {before}";
        MessageText of = map.Points.IsWeighted ? (MessageText)$"the weight of " : $"";
        return $"{what} in the {where}, with {100 * change.Share:0}% of {of}{new Quantity(change.Points, "point")}, "
            + $"against {100 * change.ShareInOthers:0}% in the other maps";
    }

    private static string PlaceOf(Vertex spot, Box view)
    {
        double across = (spot.X - view.CentreX) / view.Width;
        double up = (spot.Y - view.CentreY) / view.Height;
        int eighth = (int)Math.Round(4 * Math.Atan2(up, across) / Math.PI);
        return double.Hypot(across, up) < 0.15 ? "middle" : Directions[(eighth + Directions.Length) % Directions.Length];
    }

    private static bool IsInPlace(PlacedWord word, PlacedWord other) => word.Category == other.Category
        && double.Hypot(word.Box.CentreX - other.Box.CentreX, word.Box.CentreY - other.Box.CentreY)
            <= Math.Min(word.Box.Width, word.Box.Height) / 2;

    private static MessageText NameOf(MapSheet sheet) => $"{Names([sheet.Labels.Period!.Name])}";

    private static MessageText Range(IEnumerable<int> counts, string noun) => counts.Min() == counts.Max()
        ? (MessageText)$"{new Quantity(counts.Max(), noun)}"
        : $"{counts.Min():N0} to {new Quantity(counts.Max(), noun)}";
}
