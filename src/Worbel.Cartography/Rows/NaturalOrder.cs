using System.Globalization;

namespace Worbel.Cartography;

/// <summary>Orders values as a reader would: numbers by size, English months and weekdays by the calendar, and "2a" before "10a".</summary>
internal static class NaturalOrder
{
    private static readonly string[] Weekdays = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

    public static void Sort(List<string> values)
    {
        Func<string, double>? rank = values.TrueForAll(value => WrittenDate.MonthNamed(value) > 0) ? value => WrittenDate.MonthNamed(value)
            : values.TrueForAll(value => WeekdayOf(value) >= 0) ? value => WeekdayOf(value)
            : null;
        rank ??= NumberIn;
        values.Sort((one, other) => rank(one).CompareTo(rank(other)) is not 0 and int byRank ? byRank
            : Compare(one, other) is not 0 and int byText ? byText
            : string.CompareOrdinal(one, other));
    }

    /// <summary>The value as a number; infinity for text, which so comes last.</summary>
    public static double NumberIn(string value) =>
        double.TryParse(value.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number) ? number : double.PositiveInfinity;

    private static int WeekdayOf(string value) =>
        Array.FindIndex(Weekdays, day => value.Length >= 3 && day.StartsWith(value, StringComparison.OrdinalIgnoreCase));

    private static int Compare(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        while (!one.IsEmpty && !other.IsEmpty)
        {
            int digits = DigitsAt(one), otherDigits = DigitsAt(other);
            bool areNumbers = digits > 0 && otherDigits > 0;
            int order = areNumbers ? CompareNumbers(one[..digits].TrimStart('0'), other[..otherDigits].TrimStart('0'))
                : char.ToLowerInvariant(one[0]).CompareTo(char.ToLowerInvariant(other[0]));
            if (order != 0)
            {
                return order;
            }

            one = one[(areNumbers ? digits : 1)..];
            other = other[(areNumbers ? otherDigits : 1)..];
        }

        return one.Length.CompareTo(other.Length);
    }

    private static int CompareNumbers(ReadOnlySpan<char> one, ReadOnlySpan<char> other) =>
        one.Length != other.Length ? one.Length.CompareTo(other.Length) : one.SequenceCompareTo(other);

    private static int DigitsAt(ReadOnlySpan<char> text) => text.IndexOfAnyExceptInRange('0', '9') is >= 0 and int end ? end : text.Length;
}
