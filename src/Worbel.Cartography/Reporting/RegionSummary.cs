using static Worbel.Algorithms.Messages.Wording;

namespace Worbel.Cartography;

/// <summary>Says how far a map of regions can be trusted. With weights it speaks of weight, as the words do.</summary>
internal static class RegionSummary
{
    private const int MostInMakeUp = 5;

    /// <summary>What the weights are of; null where points are counted.</summary>
    public static string? MeasureOf(MapSettings settings, PointSet points) =>
        !points.IsWeighted ? null : string.IsNullOrWhiteSpace(settings.Weight) ? "weight" : Names([settings.Weight]);

    /// <summary>How much lies in a territory of its category, and how clearly the words lead there.</summary>
    public static IEnumerable<Message> Of(WordMap map, MapSheet sheet)
    {
        var words = sheet.Labels.Words;
        string? measure = MeasureOf(map.Settings, map.Points);
        double all = map.Weight;
        double right = sheet.WeightInTerritory ?? 0;
        yield return measure is null
            ? new Message("in-territory", $"{right:N0} ({Percent(right, all):0.#}%) in a territory of their category.")
            : new Message("weight-in-territory",
                $"By weight, {Percent(right, all):0.#}% lies in a territory of its category: "
                + $"{new Quantity(right)} of {new Quantity(all)} {measure}.");

        var unlocked = sheet.Layout.Labels.Zip(words).Where(word => !word.First.IsLocked);
        double[] shares = [.. unlocked.Select(word => word.Second.Territory!.Share)];
        if (shares.Length > 0)
        {
            string which = shares.Length < words.Count ? "Each word that was free to move" : "Each word";
            double least = Math.Floor(100 * shares.Min());
            double most = Math.Floor(100 * shares.Max());
            MessageText range = least == most ? (MessageText)$"{least}%" : $"{least}% to {most}%";
            yield return new Message("leads", $"{which} leads in its territory, with {range} of the {measure ?? "points"} there.");
        }

        int callouts = sheet.Layout.Labels.Count(label => label.Leader is not null);
        if (callouts > 0)
        {
            yield return callouts == 1
                ? new Message("callouts", $"{new Quantity(callouts, "word")} is a callout, on a leader beside its territory.")
                : new Message("callouts", $"{new Quantity(callouts, "word")} are callouts, on leaders beside their territories.");
        }
    }

    /// <summary>The warning that a map shows no regions, with the make-up of all that it does show.</summary>
    public static Message NoPattern(MapPlan plan, Layout layout)
    {
        var categories = plan.Categories;
        double all = layout.MakeUps.Sum(territory => territory.Weight);
        var shown = layout.MakeUps.SelectMany(territory => territory.Parts)
            .GroupBy(part => categories.Names[part.Category])
            .Select(own => new { Name = own.Key, Weight = own.Sum(part => part.Weight) })
            .OrderByDescending(category => category.Weight)
            .ThenBy(category => category.Name, StringComparer.Ordinal)
            .ToList();
        var makeUp = shown.Take(MostInMakeUp)
            .Select(MessageText (category) => $"{Percent(category.Weight, all):0.#}% {Names([category.Name])}")
            .Aggregate((earlier, next) => $"{earlier}, {next}");
        int others = shown.Count - MostInMakeUp;
        if (others > 0)
        {
            makeUp = $"{makeUp} and {new Quantity(others, "other category", "other categories")}";
        }

        string measure = MeasureOf(plan.Settings, categories.Points) is { } name ? $"by {name}" : "by number";
        return new Message("no-pattern", $"The categories lie as they might by chance, so the map has no regions and names only the "
            + $"commonest. Overall, {measure}: {makeUp}.");
    }

    private static double Percent(double part, double all) => all > 0 ? 100 * part / all : 0;
}
