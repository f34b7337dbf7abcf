using System.Globalization;

namespace Worbel.Cartography;

/// <summary>How much of a date is written.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum DatePrecision
{
    /// <summary>Only the year.</summary>
    Year,

    /// <summary>The year and its quarter.</summary>
    Quarter,

    /// <summary>The year and the month.</summary>
    Month,

    /// <summary>The whole date.</summary>
    Day,

    /// <summary>The date and a time of day.</summary>
    Second,
}

/// <summary>A date as it stands in a cell. A time zone is ignored, so that a row belongs to the day that is written in it.</summary>
/// <param name="Start">Its first moment. Where day and month could be either way round, the day is taken to come first.</param>
/// <param name="Precision">How much of it is written.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct WrittenDate(DateTime Start, DatePrecision Precision)
{
    // A year of two digits below this is in the twenty-first century.
    private const int Pivot = 50;

    private static readonly string[] Months =
        ["january", "february", "march", "april", "may", "june", "july", "august", "september", "october", "november", "december"];

    /// <summary>The other reading of a date such as 03/04/2019; null where it has only one.</summary>
    public DateTime? IfMonthFirst { get; private init; }

    /// <summary>The order that it proves, as 25/12/2019 does; null if it proves none.</summary>
    public bool? IsDayFirst { get; private init; }

    /// <summary>The first moment after it.</summary>
    public DateTime End => Precision switch
    {
        _ when Start.Year == DateTime.MaxValue.Year => DateTime.MaxValue,
        DatePrecision.Year => Start.AddYears(1),
        DatePrecision.Quarter => Start.AddMonths(3),
        DatePrecision.Month => Start.AddMonths(1),
        DatePrecision.Day => Start.AddDays(1),
        _ => Start.AddSeconds(1),
    };

    /// <summary>The date as it reads where the month comes first.</summary>
    public WrittenDate MonthFirst() => new(IfMonthFirst ?? Start, Precision);

    /// <summary>Reads a date in figures or with an English month, perhaps with a time; or a number that programs use for a date.</summary>
    public static bool TryRead(ReadOnlySpan<char> text, out WrittenDate date)
    {
        text = text.Trim();
        if (text is [_, _, _, _, '-', _, _, '-', _, _, ..] && Digits(text[..4]) is >= 0 and int year)
        {
            return TryDay(year, Digits(text[5..7]), Digits(text[8..10]), text[10..], out date);
        }

        return double.TryParse(text, NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture,
            out double number) ? TryNumber(number, out date) : TryParts(text, out date);
    }

    /// <summary>The number, from 1, of the month with this English name or the start of one; 0 for none.</summary>
    internal static int MonthNamed(ReadOnlySpan<char> word)
    {
        for (int month = 0; month < Months.Length && word.Length >= 3; month++)
        {
            if (Months[month].AsSpan().StartsWith(word, StringComparison.OrdinalIgnoreCase))
            {
                return month + 1;
            }
        }

        return 0;
    }

    // The size of a number tells what it counts.
    private static bool TryNumber(double number, out WrittenDate date)
    {
        date = default;
        if (number is >= 10_000 and < 100_000)
        {
            date = At(new DateTime(1899, 12, 30).AddSeconds(Math.Round(number * 86_400)));
            return true;
        }

        if (Math.Abs(number) is >= 1e8 and < 1e13)
        {
            date = At(DateTime.UnixEpoch.AddSeconds(Math.Floor(Math.Abs(number) < 1e10 ? number : number / 1000)));
            return true;
        }

        int whole = double.IsInteger(number) && number is > 0 and < 1e8 ? (int)number : 0;
        return whole switch
        {
            < 10_000 => TryMonth(whole, 1, DatePrecision.Year, out date),
            < 1_000_000 => TryMonth(whole / 100, whole % 100, DatePrecision.Month, out date),
            _ => whole >= 10_000_000 && TryDay(whole / 10_000, whole / 100 % 100, whole % 100, [], out date),
        };
    }

    private static WrittenDate At(DateTime time) => new(
        DateTime.SpecifyKind(time, DateTimeKind.Unspecified), time.TimeOfDay == TimeSpan.Zero ? DatePrecision.Day : DatePrecision.Second);

    private static bool TryParts(ReadOnlySpan<char> text, out WrittenDate date)
    {
        date = default;
        Span<int> numbers = stackalloc int[3];
        Span<int> lengths = stackalloc int[3];
        int count = 0, month = 0;
        bool isQuarter = false;
        while (!text.IsEmpty && count + Math.Sign(month) < 3)
        {
            int length = RunAt(text);
            var run = text[..length];
            text = text[length..];
            if (char.IsAsciiDigit(run[0]))
            {
                lengths[count] = length;
                numbers[count++] = length <= 4 ? Digits(run) : -1;
            }
            else if (month == 0 && MonthNamed(run) is > 0 and int named)
            {
                month = named;
            }
            else if (run is "Q" or "q")
            {
                isQuarter = true;
            }
            else if (!IsFiller(run))
            {
                return false;
            }
        }

        // The year stands first or last.
        bool isYearFirst = lengths[0] == 4;
        int last = Math.Max(0, count - 1);
        int year = isYearFirst ? numbers[0]
            : lengths[last] == 4 ? numbers[last]
            : lengths[last] == 2 && count + Math.Sign(month) == 3 ? numbers[last] + (numbers[last] < Pivot ? 2000 : 1900)
            : -1;
        int other = numbers[isYearFirst ? 1 : 0];
        return (count, month) switch
        {
            (2, 0) when isQuarter => TryMonth(year, (3 * other) - 2, DatePrecision.Quarter, out date),
            _ when isQuarter => false,
            (1, > 0) => TryMonth(year, month, DatePrecision.Month, out date),
            (2, > 0) => TryDay(year, month, other, text, out date),
            (2, 0) => TryMonth(year, other, DatePrecision.Month, out date),
            (3, 0) when isYearFirst => TryDay(year, numbers[1], numbers[2], text, out date),
            (3, 0) => TryEitherOrder(year, numbers[0], numbers[1], text, out date),
            _ => false,
        };
    }

    // The length of the digits or the Latin letters at the start, or else of one character.
    private static int RunAt(ReadOnlySpan<char> text)
    {
        int length = 1;
        while (length < text.Length && ((char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[length]))
            || (char.IsAsciiLetter(text[0]) && char.IsAsciiLetter(text[length]))))
        {
            length++;
        }

        return length;
    }

    private static bool IsFiller(ReadOnlySpan<char> run) => run is " " or "-" or "/" or "." or "," or "年" or "月" or "년" or "월"
        or "st" or "nd" or "rd" or "th" or "Mon" or "Tue" or "Wed" or "Thu" or "Fri" or "Sat" or "Sun";

    private static bool TryEitherOrder(int year, int first, int second, ReadOnlySpan<char> rest, out WrittenDate date)
    {
        bool mayBeDayFirst = TryDay(year, second, first, rest, out var dayFirst);
        bool mayBeMonthFirst = TryDay(year, first, second, rest, out var monthFirst);
        date = mayBeDayFirst && mayBeMonthFirst ? dayFirst with { IfMonthFirst = first == second ? null : monthFirst.Start }
            : (mayBeDayFirst ? dayFirst : monthFirst) with { IsDayFirst = mayBeDayFirst };
        return mayBeDayFirst || mayBeMonthFirst;
    }

    private static bool TryMonth(int year, int month, DatePrecision precision, out WrittenDate date)
    {
        bool isValid = year is >= 1 and <= 9999 && month is >= 1 and <= 12;
        date = isValid ? new WrittenDate(new DateTime(year, month, 1), precision) : default;
        return isValid;
    }

    private static bool TryDay(int year, int month, int day, ReadOnlySpan<char> rest, out WrittenDate date)
    {
        date = default;
        if (year is < 1 or > 9999 || month is < 1 or > 12 || day < 1 || (day > 28 && day > DateTime.DaysInMonth(year, month)))
        {
            return false;
        }

        date = new WrittenDate(new DateTime(year, month, day), DatePrecision.Day);
        rest = rest.IsEmpty ? rest : rest.TrimStart("T ,.日일");
        if (rest is [] or ['Z'] or ['+' or '-', _, _, ':', _, _])
        {
            return true;
        }

        int seconds = SecondsOf(rest);
        date = new WrittenDate(date.Start.AddTicks(Math.Max(0, seconds) * TimeSpan.TicksPerSecond), DatePrecision.Second);
        return seconds >= 0;
    }

    // The seconds since midnight of 9:30, 09:30:15.250+01:00 or 9:30:15 PM; -1 for anything else.
    private static int SecondsOf(ReadOnlySpan<char> time)
    {
        int colon = time.IndexOf(':');
        if (colon is not (1 or 2) || time.Length < colon + 3)
        {
            return -1;
        }

        int hour = Digits(time[..colon]);
        int minute = Digits(time.Slice(colon + 1, 2));
        int second = time[(colon + 3)..] is [':', _, _, ..] ? Digits(time.Slice(colon + 4, 2)) : 0;
        int half = time.LastIndexOfAny('M', 'm');
        if (half > 0 && time[half - 1] is 'A' or 'a' or 'P' or 'p')
        {
            hour = (hour % 12) + (time[half - 1] is 'P' or 'p' ? 12 : 0);
        }

        bool isValid = hour is >= 0 and <= 24 && minute is >= 0 and < 60 && second is >= 0 and <= 60;
        return isValid ? Math.Min(86_399, (hour * 3600) + (minute * 60) + second) : -1;
    }

    private static int Digits(ReadOnlySpan<char> text)
    {
        int value = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return -1;
            }

            value = (value * 10) + digit - '0';
        }

        return value;
    }
}
