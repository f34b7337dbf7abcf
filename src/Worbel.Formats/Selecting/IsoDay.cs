using System.Runtime.CompilerServices;

namespace Worbel.Formats.Selecting;

/// <summary>Days as numbers such as 20220131, which order the usual way of writing a date far sooner than a calendar does.</summary>
internal static class IsoDay
{
    public static int Of(DateTime day) => (day.Year * 10_000) + (day.Month * 100) + day.Day;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MayStart(ReadOnlySpan<char> cell) => cell is [_, _, _, _, '-', _, _, '-', _, _, ..];

    /// <summary>The day that a cell starts with, before any time; 0 if it does not start with year-month-day.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At(ReadOnlySpan<char> cell)
    {
        if (!MayStart(cell) || (cell.Length > 10 && cell[10] is not (' ' or 'T')))
        {
            return 0;
        }

        uint century = Pair(cell[0], cell[1]), year = Pair(cell[2], cell[3]), month = Pair(cell[5], cell[6]), day = Pair(cell[8], cell[9]);
        bool isDay = century < 100 && year < 100 && month is >= 1 and <= 12 && day is >= 1 and <= 31;
        return isDay ? (int)((century * 1_000_000) + (year * 10_000) + (month * 100) + day) : 0;
    }

    // Two digits as a number, or else 100.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Pair(char tens, char ones) =>
        char.IsAsciiDigit(tens) && char.IsAsciiDigit(ones) ? (uint)((10 * (tens - '0')) + ones - '0') : 100;
}
