namespace Worbel.Formats.Writing;

/// <summary>One word of one set: a feature of an output layer.</summary>
internal sealed record LabelFeature(int Id, PlacedWord Word, LabelSet Set)
{
    /// <summary>The place of its period in the series, from 1.</summary>
    public int PeriodNumber { get; init; }

    /// <summary>The em size in map units.</summary>
    public double FontUnits => Word.FontSize * Set.UnitsPerPoint;

    public string FontFamily => Word.Edit?.FontFamily ?? Set.FontFamily;

    public bool IsBold => Word.Edit?.IsBold ?? Set.IsBold;

    /// <summary>The words that have a territory, and then the deleted ones that still do. Those have the number 0.</summary>
    public static List<LabelFeature> WithTerritories(IReadOnlyList<LabelSet> sets) =>
    [
        .. Of(sets).Where(label => label.Word.Territory is not null),
        .. sets.SelectMany(set => set.Deleted.Where(word => word.Territory?.Shape.Pieces.Count > 0)
            .Select(word => new LabelFeature(0, word, set) { PeriodNumber = NumberOf(set, sets) })),
    ];

    /// <summary>The words of all sets, numbered from 1.</summary>
    public static List<LabelFeature> Of(IReadOnlyList<LabelSet> sets)
    {
        List<LabelFeature> features = [];
        foreach (var set in sets)
        {
            int period = NumberOf(set, sets);
            foreach (var word in set.Words)
            {
                features.Add(new LabelFeature(features.Count + 1, word, set) { PeriodNumber = period });
            }
        }

        return features;
    }

    private static int NumberOf(LabelSet set, IReadOnlyList<LabelSet> sets) =>
        1 + sets.TakeWhile(other => other.Period != set.Period).Count();
}

internal enum FieldType
{
    Text,
    Integer,
    Real,
    Boolean,

    /// <summary>A day, as text such as <c>2019-03-01</c>.</summary>
    Date,
}

/// <summary>An attribute of the output layers. Its value is a string, an int, a double, a bool or null.</summary>
internal sealed record LabelField(string Name, FieldType Type, Func<LabelFeature, object?> ValueOf)
{
    /// <summary>
    /// The exact box in map units, before any slant. A trip through degrees, or a slant, blurs what the geometry says of it.
    /// </summary>
    public static LabelField MapBox { get; } = new("map_box", FieldType.Text, label => Wording.Edges(label.Word.Box));

    /// <summary>A line such as <c>34.2% oak</c> for each of the heaviest categories of a territory.</summary>
    public static LabelField MakeUp { get; } = new("make_up", FieldType.Text, label =>
    {
        const int Most = 8;
        var weights = label.Word.Territory!.Weights;
        double total = weights.Sum(part => part.Weight);
        return string.Join('\n', weights.Where(part => part.Weight > 0).Take(Most)
            .Select(part => Invariant($"{100 * part.Weight / total:0.#}% {Wording.Clean(part.Category)}")));
    });

    /// <summary>The attributes that every format has.</summary>
    public static IReadOnlyList<LabelField> Common { get; } =
    [
        new("label", FieldType.Integer, label => label.Id),
        new("category", FieldType.Text, label => label.Word.Category),
        new("text", FieldType.Text, label => label.Word.Text),
        new("font_size", FieldType.Real, label => label.Word.FontSize),
        new("font_units", FieldType.Real, label => label.FontUnits),
        new("angle", FieldType.Integer, label => label.Word.Angle),
        new("represented", FieldType.Integer, label => label.Word.Represented),
        new("misrepresented", FieldType.Integer, label => label.Word.Misrepresented),
        new("colour", FieldType.Text, label => label.Word.Colour.ToString()),
        new("font", FieldType.Text, label => label.FontFamily),
        new("bold", FieldType.Boolean, label => label.IsBold),
        new("halo", FieldType.Real, label => label.Set.Halo),
        new("locked", FieldType.Boolean, label => label.Word.IsLocked),
        new("scale", FieldType.Real, label => label.Set.Scale),
        new("scale_from", FieldType.Real, label => label.Set.VisibleFrom),
        new("scale_to", FieldType.Real, label => label.Set.VisibleTo),
        new("layout", FieldType.Text, label => label.Set.Layout.Name()),
    ];

    /// <summary>A copy of what the user may edit, and which values are theirs already. From these a later run sees the edits.</summary>
    public static IReadOnlyList<LabelField> AsMade { get; } =
    [
        .. LabelRow.Editable.Select(pair => Common.Single(field => field.Name == pair.Name) with { Name = pair.Made }),
        new("edited", FieldType.Text, label => LabelRow.NamesIn(label.Word.Edit)),
    ];

    /// <summary>How a word is curved and spaced, and the ends of its leader in map units.</summary>
    public static IReadOnlyList<LabelField> OfLettering { get; } =
    [
        new("callout", FieldType.Boolean, label => label.Word.Leader is not null),
        new("curved", FieldType.Boolean, label => label.Word.Bend != 0),
        new("bend", FieldType.Integer, label => label.Word.Bend),
        new("spacing", FieldType.Real, label => label.Word.Spacing),
        new("foot_x", FieldType.Real, label => label.Word.Leader?.Foot.X),
        new("foot_y", FieldType.Real, label => label.Word.Leader?.Foot.Y),
        new("head_x", FieldType.Real, label => label.Word.Leader?.Head.X),
        new("head_y", FieldType.Real, label => label.Word.Leader?.Head.Y),
    ];

    /// <summary>What a distinctive word says of its territory.</summary>
    public static IReadOnlyList<LabelField> OfLift { get; } =
    [
        new("lift", FieldType.Real, label => label.Word.Territory?.Lift),
        new("meaning", FieldType.Text, label => label.Word.Territory?.Lift is { } lift ? Lift.InWords(lift) : null),
    ];

    /// <summary>The period of a word in a series.</summary>
    public static IReadOnlyList<LabelField> OfSeries { get; } =
    [
        new("series", FieldType.Text, label => label.Set.Period?.Name),
        new("series_no", FieldType.Integer, label => label.PeriodNumber),
        new("date_from", FieldType.Date, label => Period.DayOf(label.Set.Period?.Start)),
        new("date_to", FieldType.Date, label => Period.DayOf(label.Set.Period?.End)),
    ];

    /// <summary>The attributes of a territory.</summary>
    public static IReadOnlyList<LabelField> OfTerritories { get; } =
    [
        .. Common.Where(field => field.Name is "label" or "category"),
        new("points", FieldType.Integer, label => label.Word.Territory!.Points),
        new("share", FieldType.Real, label => label.Word.Territory!.Share),
        new("colour", FieldType.Text, label => label.Word.Territory!.Colour.ToString()),
        .. Common.Where(field => field.Name.StartsWith("scale", StringComparison.Ordinal)),
        new("weight", FieldType.Real, label => label.Word.Territory!.Weight),
        new("runner_up", FieldType.Text, label => label.Word.Territory!.RunnerUp),
        new("runner_up_share", FieldType.Real, label => label.Word.Territory!.RunnerUpShare),
    ];
}
