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
        string? measure = MeasureOf(map.Settings, map.Points);
        double all = map.Weight;
        double right = sheet.WeightInTerritory ?? 0;
        double named = sheet.Layout.MakeUps.Sum(territory => territory.Weight);
        yield return map.Settings.Naming == Naming.Distinctive
            ? new Message("in-distinctive", $"The named places hold {Percent(named, all):0.#}% of the {measure ?? "points"}.")
            : measure is null
            ? new Message("in-territory", $"{right:N0} ({Percent(right, all):0.#}%) in a territory of their category.")
            : new Message("weight-in-territory",
                $"By weight, {Percent(right, all):0.#}% lies in a territory of its category: "
                + $"{new Quantity(right)} of {new Quantity(all)} {measure}.");

        foreach (var message in Leads(map, [sheet]))
        {
            yield return message;
        }

        int callouts = sheet.Layout.Labels.Count(label => label.Leader is not null);
        if (callouts > 0)
        {
            yield return callouts == 1
                ? new Message("callouts", $"{new Quantity(callouts, "word")} is a callout, on a leader beside its territory.")
                : new Message("callouts", $"{new Quantity(callouts, "word")} are callouts, on leaders beside their territories.");
        }
    }

    /// <summary>How clearly the words of some sheets lead in their territories, or stand out there.</summary>
    public static IEnumerable<Message> Leads(WordMap map, IReadOnlyList<MapSheet> sheets)
    {
        var words = sheets.SelectMany(sheet => sheet.Layout.Labels.Zip(sheet.Labels.Words)).ToList();
        var unlocked = words.Where(word => !word.First.IsLocked).Select(word => word.Second).ToList();
        if (unlocked.Count == 0)
        {
            yield break;
        }

        string which = unlocked.Count < words.Count ? "Each word that was free to move" : "Each word";
        if (map.Settings.Naming == Naming.Commonest)
        {
            double least = Math.Floor(100 * unlocked.Min(word => word.Territory!.Share));
            double most = Math.Floor(100 * unlocked.Max(word => word.Territory!.Share));
            MessageText range = least == most ? (MessageText)$"{least}%" : $"{least}% to {most}%";
            string measure = MeasureOf(map.Settings, map.Points) ?? "points";
            yield return new Message("leads", $"{which} leads in its territory, with {range} of the {measure} there.");
            yield break;
        }

        double lowest = Lift.Rounded(unlocked.Min(word => word.Territory!.Lift!.Value));
        double highest = Lift.Rounded(unlocked.Max(word => word.Territory!.Lift!.Value));
        MessageText lifts = lowest == highest ? (MessageText)$"{lowest:#,0.#}" : $"{lowest:#,0.#} to {highest:#,0.#}";
        yield return new Message("lifts",
            $"{which} has {lifts} times its usual share in its territory, and need not be the commonest there.");
        var strongest = unlocked.OrderByDescending(word => word.Territory!.Weight * Math.Log(word.Territory.Lift!.Value))
            .DistinctBy(word => word.Category).Take(MostInMakeUp)
            .Select(MessageText (word) => $"{Names([word.Category])}, {Lift.Rounded(word.Territory!.Lift!.Value):#,0.#} times");
        yield return new Message("strongest", $"The strongest: {strongest.Aggregate((earlier, next) => $"{earlier}; {next}")}.");
    }

    /// <summary>The warning that one category's territories hide most of the others' points; null where none does.</summary>
    public static Message? Dominance(MapPlan plan, Layout layout)
    {
        if (layout is not { HasPattern: true, Problem.UsualShares: null } || plan.Categories.LargestFirst.Count < 3)
        {
            return null;
        }

        int category = plan.Categories.HeaviestFirst[0];
        var own = layout.Labels.Zip(layout.MakeUps).Where(word => word.First.Category == category).Select(word => word.Second).ToList();
        double all = layout.MakeUps.Sum(territory => territory.Weight);
        double others = all - layout.MakeUps.Sum(territory => territory.WeightOf(category));
        double hidden = own.Sum(territory => territory.Weight - territory.WeightOf(category));
        string measure = MeasureOf(plan.Settings, plan.Categories.Points) ?? "points";
        return 2 * hidden <= others ? null : new Message("dominant", $"{Names([plan.Categories.Names[category]])} dominates this map: its "
            + $"territories hold {Percent(own.Sum(territory => territory.Weight), all):0}% of the {measure}. "
            + $"To see what each place is known for, use [naming=distinctive].");
    }

    /// <summary>The warning that a map shows no regions, with the make-up of all that it does show.</summary>
    public static Message NoPattern(MapPlan plan, Layout[] layouts)
    {
        var categories = plan.Categories;
        var territories = layouts.SelectMany(layout => layout.MakeUps).ToList();
        double all = territories.Sum(territory => territory.Weight);
        var shown = territories.SelectMany(territory => territory.Parts)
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
