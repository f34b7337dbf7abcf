namespace Worbel.Cartography;

/// <summary>A piece of the key to sizes and tints: a heading, a sample word, or a figure with the tint of its swatch.</summary>
/// <param name="Caption">Its text.</param>
/// <param name="Swatch">The tint that stands before the text, if there is one.</param>
public sealed record KeyEntry(Caption Caption, Colour? Swatch = null)
{
    /// <summary>Whether it stands for a word, and so is set in the words' face.</summary>
    public bool IsSample { get; init; }
}

/// <summary>What the key of a map of regions explains.</summary>
/// <param name="Sizes">The scale of sizes, in points on the page.</param>
/// <param name="Largest">The size of the largest word.</param>
/// <param name="Measure">What the weights are of; null where points are counted.</param>
/// <param name="HasLockedWords">Whether a word is larger than the scale allows, which only a locked one can be.</param>
/// <param name="TintOf">The tint of a share; null where the map has no tints.</param>
internal sealed record KeySubject(SizeScale Sizes, double Largest, string? Measure, bool HasLockedWords, Func<double, Colour>? TintOf)
{
    /// <summary>Whether the tints show lift, and not share.</summary>
    public bool IsDistinctive { get; init; }
}

/// <summary>Sets the key to the sizes of words and the tints of territories: side by side, or stacked on a narrow page.</summary>
/// <param name="ems">The length of a text.</param>
/// <param name="wordEms">Its length in the words' face.</param>
/// <param name="textSize">The size of the page's small text.</param>
/// <param name="room">The width between the margins.</param>
internal sealed class KeySetter(Func<string, double> ems, Func<string, double> wordEms, double textSize, double room)
{
    private const string Sample = "Aa";

    // In ems of the small text: the largest sample, the room for it below its heading, a line, and the gap between entries.
    private const double LargestSample = 4;
    private const double SampleRoom = 3.6;
    private const double Line = 1.45;
    private const double Gap = 1.2;

    // The width from which the two keys stand side by side, and the share of it that the sizes then have.
    private const double Wide = 58;
    private const double SizesShare = 0.58;

    private static readonly double[] Shares = [0.25, 0.5, 0.75, 1];

    /// <summary>From one line above the first baseline to the last.</summary>
    public double Height => textSize * (Line + SampleRoom + (IsWide ? 0 : 2.3 * Line));

    private bool IsWide => room >= Wide * textSize;

    /// <summary>Up to three round weights, rising to about that of the largest sample, whose sizes can be told apart.</summary>
    public static List<double> RoundWeights(SizeScale sizes, double largest, bool isWeighted)
    {
        double most = Math.Max(sizes.WeightOf(largest), sizes.UnitWeight / 2);
        List<double> weights = [RoundedDown(isWeighted ? most : Math.Max(1, most))];
        while (weights.Count < 3 && sizes.SizeOf(weights[0]) > 1.25 * sizes.Least && (isWeighted || weights[0] >= 2))
        {
            weights.Insert(0, RoundedDown(weights[0] * (!isWeighted && weights[0] < 5 ? 0.5 : 0.25)));
        }

        return weights;
    }

    public List<KeyEntry> Place(KeySubject subject, double left, double lastBaseline)
    {
        double top = lastBaseline - Height + (Line * textSize);
        double width = IsWide ? Math.Min(SizesShare * room, Wide * textSize) : room;
        List<KeyEntry> entries = [.. Sizes(subject, left, top, width - (IsWide ? Gap * textSize : 0))];
        if (subject.TintOf is { } tintOf)
        {
            double heading = IsWide ? top : lastBaseline - (Line * textSize);
            entries.AddRange(Tints(tintOf, subject, IsWide ? left + width : left, heading, IsWide ? room - width : room));
        }

        return entries;
    }

    /// <summary>The greatest of 1, 2, 5, 10 and so on that is no greater than a value.</summary>
    private static double RoundedDown(double value)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(value)));
        return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
    }

    private List<KeyEntry> Sizes(KeySubject subject, double left, double top, double width)
    {
        string what = subject.Measure is { } measure ? $"this much {measure}" : "this many points";
        string exception = subject.HasLockedWords ? ", unless it is locked" : "";
        List<KeyEntry> entries = [Heading($"Size: a word stands for at least {what} of its category{exception}", left, top, width)];

        var sizes = subject.Sizes;
        var weights = RoundWeights(sizes, Math.Min(subject.Largest, LargestSample * textSize), isWeighted: subject.Measure is not null);
        double x = left;
        double baseline = top + (SampleRoom * textSize);
        foreach (double weight in weights.Where(weight => sizes.SizeOf(weight) <= LargestSample * textSize))
        {
            double size = sizes.SizeOf(weight);
            string figure = Wording.Number(weight);
            double start = x + (wordEms(Sample) * size) + (0.4 * textSize);
            if (start + (ems(figure) * textSize) <= left + width)
            {
                entries.Add(new KeyEntry(new Caption(Sample, x, baseline, size)) { IsSample = true });
                entries.Add(new KeyEntry(new Caption(figure, start, baseline, textSize)));
            }

            x = start + ((ems(figure) + Gap) * textSize);
        }

        // Where even the smallest words are too large to show, a figure gives their size.
        if (entries.Count == 1)
        {
            string text = $"{Wording.Number(Math.Ceiling(sizes.SizeOf(weights[^1])))} pt: {Wording.Number(weights[^1])}";
            entries.Add(Heading(text, left, baseline, width));
        }

        return entries;
    }

    private IEnumerable<KeyEntry> Tints(Func<double, Colour> tintOf, KeySubject subject, double left, double top, double width)
    {
        string meaning = subject.IsDistinctive ? "how many times its usual share it has"
            : $"its share of the {subject.Measure ?? "points"}";
        yield return Heading($"Tint: {meaning} in its territory", left, top, width);
        double step = Marginalia.SwatchRoom + ems("100%") + (Gap / 2);
        double size = Math.Min(textSize, width / (Shares.Length * step));
        for (int i = 0; i < Shares.Length; i++)
        {
            double x = left + (((i * step) + Marginalia.SwatchRoom) * size);
            string figure = subject.IsDistinctive ? $"{Wording.Number(Lift.InKey[i])}×" : $"{Wording.Number(100 * Shares[i])}%";
            var caption = new Caption(figure, x, top + ((IsWide ? SampleRoom : Line) * textSize), size);
            yield return new KeyEntry(caption, tintOf(subject.IsDistinctive ? Lift.Depth(Lift.InKey[i]) : Shares[i]));
        }
    }

    private KeyEntry Heading(string text, double x, double y, double width) =>
        new(new Caption(text, x, y, Math.Min(textSize, width / ems(text))));
}
