namespace Worbel.Formats.Reading;

internal enum SkipReason
{
    NoPosition,
    BadPosition,
    OutOfRange,
    NoCategory,
    BadWeight,
}

/// <summary>Counts the rows that gave no point, and remembers the first few for each reason.</summary>
internal sealed class SkippedRows(FeatureSource source)
{
    private const int Examples = 3;

    private static readonly string[] Reasons =
    [
        "without a position", "with a position that cannot be read", "with a longitude or latitude out of range",
        "without a category", "without a weight of 0 or more",
    ];

    private readonly long[] _counts = new long[Reasons.Length];
    private readonly string?[] _examples = new string?[Reasons.Length];

    public long Total { get; private set; }

    public long this[SkipReason reason] => _counts[(int)reason];

    public void Add(SkipReason reason, ReadOnlySpan<char> detail = default)
    {
        Total++;
        if (++_counts[(int)reason] <= Examples)
        {
            string example = $"{source.RowNoun} {source.Row}{(detail.IsEmpty ? "" : $" ({detail})")}";
            _examples[(int)reason] = _examples[(int)reason] is { } earlier ? $"{earlier}, {example}" : example;
        }
    }

    public List<Message> Describe()
    {
        List<Message> sentences = [];
        for (int reason = 0; reason < Reasons.Length; reason++)
        {
            if (_counts[reason] > 0)
            {
                sentences.Add(new("rows-skipped", $"Skipped {new Quantity(_counts[reason], source.RowNoun)} {Reasons[reason]}: "
                    + $"{_examples[reason]}{(_counts[reason] > Examples ? " and more" : "")}."));
            }
        }

        return sentences;
    }
}
