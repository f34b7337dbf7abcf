namespace Worbel.Cartography;

/// <summary>What one map of a series shows: a value of a field, or a span of time.</summary>
/// <param name="Name">The value, or the span as in <c>2019</c>, <c>2019-03</c> or <c>2015-2019</c>.</param>
public sealed record Period(string Name)
{
    /// <summary>Its first moment; null where it is no span of time.</summary>
    public DateTime? Start { get; init; }

    /// <summary>The first moment after it; null where it is no span of time.</summary>
    public DateTime? End { get; init; }

    /// <summary>The day of a moment as layers and reports have it, such as <c>2019-03-01</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static string? DayOf(DateTime? moment) => moment?.ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture);
}
