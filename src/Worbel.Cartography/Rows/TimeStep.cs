using System.Globalization;

namespace Worbel.Cartography;

/// <summary>The length of each period of a series: so many years, quarters, months, weeks or days.</summary>
internal sealed record TimeStep(int Count, string Unit)
{
    private static readonly string[] Units = ["year", "quarter", "month", "week", "day"];

    /// <summary>The steps that a reader expects, shortest first.</summary>
    public static IReadOnlyList<TimeStep> Usual { get; } =
    [
        new(1, "day"), new(1, "week"), new(1, "month"), new(1, "quarter"), new(1, "year"), new(2, "year"), new(5, "year"),
        new(10, "year"), new(25, "year"), new(50, "year"), new(100, "year"), new(1000, "year"),
    ];

    /// <summary>How much of a date must be written to tell its period.</summary>
    public DatePrecision Needs => Unit switch
    {
        "year" => DatePrecision.Year,
        "quarter" => DatePrecision.Quarter,
        "month" => DatePrecision.Month,
        _ => DatePrecision.Day,
    };

    /// <summary>Reads the likes of <c>year</c> and <c>5years</c>; null for anything else.</summary>
    public static TimeStep? Parse(string text)
    {
        text = text.Trim().ToLowerInvariant();
        int digits = text.Length - text.AsSpan().TrimStart("0123456789").Length;
        string unit = text[digits..].Trim().TrimEnd('s');
        int count = digits == 0 ? 1 : digits <= 4 ? int.Parse(text.AsSpan(0, digits), CultureInfo.InvariantCulture) : 0;
        return count == 0 ? null
            : unit == "decade" ? new TimeStep(10 * count, "year")
            : Units.Contains(unit) ? new TimeStep(count, unit)
            : null;
    }

    /// <summary>The period of a moment. Spans that do not fit the calendar are counted from the earliest moment of the series.</summary>
    public Period PeriodOf(DateTime time, DateTime earliest)
    {
        var (start, end) = Unit is "week" or "day" ? DaysAround(time, earliest) : MonthsAround(time, earliest);
        string name = Count == 1 ? NameOf(start) : $"{NameOf(start)}{(Unit == "year" ? "-" : " to ")}{NameOf(end.AddDays(-1))}";
        return new Period(name) { Start = start, End = end };
    }

    public override string ToString() => Count == 1 ? Unit : FormattableString.Invariant($"{Count}{Unit}s");

    private static DateTime Month(int number) =>
        number < 12 ? DateTime.MinValue : number >= 12 * 10_000 ? DateTime.MaxValue : new DateTime(number / 12, (number % 12) + 1, 1);

    private static DateTime Day(long number) => new(Math.Min(number * TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks));

    private (DateTime Start, DateTime End) MonthsAround(DateTime time, DateTime earliest)
    {
        int unit = Unit switch { "year" => 12, "quarter" => 3, _ => 1 };
        int length = Count * unit;
        int origin = 12 % length == 0 || length % 12 == 0 ? 0 : ((12 * earliest.Year) + earliest.Month - 1) / unit * unit;
        int start = origin + (((12 * time.Year) + time.Month - 1 - origin) / length * length);
        return (Month(start), Month(start + length));
    }

    // Day 0 is a Monday, on which ISO weeks begin.
    private (DateTime Start, DateTime End) DaysAround(DateTime time, DateTime earliest)
    {
        int unit = Unit == "week" ? 7 : 1;
        int length = Count * unit;
        long origin = earliest.Ticks / TimeSpan.TicksPerDay / unit * unit;
        long start = origin + (((time.Ticks / TimeSpan.TicksPerDay) - origin) / length * length);
        return (Day(start), Day(start + length));
    }

    private string NameOf(DateTime day) => Unit switch
    {
        "year" => day.Year.ToString(CultureInfo.InvariantCulture),
        "quarter" => FormattableString.Invariant($"{day.Year}-Q{(day.Month + 2) / 3}"),
        "month" => day.ToString("yyyy-MM", CultureInfo.InvariantCulture),
        "week" => FormattableString.Invariant($"{ISOWeek.GetYear(day)}-W{ISOWeek.GetWeekOfYear(day):00}"),
        _ => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
    };
}
