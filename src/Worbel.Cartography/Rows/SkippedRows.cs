using System.Globalization;

namespace Worbel.Cartography;

/// <summary>Why a row gives no point.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum SkipReason
{
    /// <summary>It has no position.</summary>
    NoPosition,

    /// <summary>Its position cannot be read.</summary>
    BadPosition,

    /// <summary>Its longitude or latitude is out of range.</summary>
    OutOfRange,

    /// <summary>It has no category.</summary>
    NoCategory,

    /// <summary>Its weight is missing or negative.</summary>
    BadWeight,

    /// <summary>It has no value, or no date, that places it in a series.</summary>
    NoPeriod,

    /// <summary>One of its counts is negative or no number, or none is above 0.</summary>
    BadCounts,
}

/// <summary>Counts the rows that gave no point, and remembers the first few for each reason.</summary>
/// <param name="noun">What a row is called.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SkippedRows(string noun)
{
    private const int Examples = 3;

    private static readonly string[] Reasons =
    [
        "without a position", "with a position that cannot be read", "with a longitude or latitude out of range",
        "without a category", "without a weight of 0 or more", "without a value or a full enough date for the series",
        "without usable counts",
    ];

    private readonly long[] _counts = new long[Reasons.Length];
    private readonly MessageText?[] _examples = new MessageText?[Reasons.Length];

    /// <summary>How many rows were skipped.</summary>
    public long Total { get; private set; }

    /// <summary>Whether a point can have this weight.</summary>
    public static bool IsWeight(double weight) => weight is >= 0 and < 1e100;

    /// <summary>Counts a row, by the number with which the user finds it.</summary>
    public void Add(SkipReason reason, long row, ReadOnlySpan<char> detail = default)
    {
        Total++;
        _counts[(int)reason]++;
        if (_counts[(int)reason] <= Examples)
        {
            string limit = reason == SkipReason.BadWeight && IsTooHeavy(detail) ? ", but a weight must be below 1e100" : "";
            MessageText example = $"{new Quantity(noun, row)}{(detail.IsEmpty ? "" : $" ({detail}{limit})")}";
            _examples[(int)reason] = _examples[(int)reason] is { } earlier ? (MessageText)$"{earlier}, {example}" : example;
        }
    }

    /// <summary>A warning for each reason.</summary>
    public IReadOnlyList<Message> Describe() =>
        Total == 0 ? [] : [.. Sentences().Select(sentence => new Message("rows-skipped", sentence))];

    /// <summary>The refusal of a layer in which every row was skipped.</summary>
    public InputException NoneLeft(string layer) =>
        new("no-usable-point", Sentences().Aggregate((MessageText)$"{layer} has no usable point.", (earlier, next) => $"{earlier} {next}"));

    private static bool IsTooHeavy(ReadOnlySpan<char> quoted) =>
        double.TryParse(quoted.Trim('\''), NumberStyles.Float, CultureInfo.InvariantCulture, out double weight)
        && weight > 0 && !IsWeight(weight);

    private IEnumerable<MessageText> Sentences()
    {
        for (int reason = 0; reason < Reasons.Length; reason++)
        {
            if (_counts[reason] > 0)
            {
                string more = _counts[reason] > Examples ? " and more" : "";
                yield return $"Skipped {new Quantity(_counts[reason], noun)} {Reasons[reason]}: {_examples[reason]}{more}.";
            }
        }
    }
}
