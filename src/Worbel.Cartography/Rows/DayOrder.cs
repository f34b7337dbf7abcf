namespace Worbel.Cartography;

/// <summary>Finds out whether a field's dates have the day or the month first, from those that can be read in only one way.</summary>
/// <param name="name">The field's name.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DayOrder(string name)
{
    private string? _dayFirst;
    private string? _monthFirst;
    private string? _doubtful;

    // Monthly figures are dated the first of each month, which shows where the day is.
    private bool _isFirstAlwaysOne = true;
    private bool _isSecondAlwaysOne = true;
    private bool _hasOnlyStops = true;

    /// <summary>Whether a date has proved the order.</summary>
    public bool IsProved => (_dayFirst ?? _monthFirst) is not null;

    /// <summary>The order, as far as the dates tell.</summary>
    public bool IsMonthFirst => IsProved ? _monthFirst is not null : _isSecondAlwaysOne && !_hasOnlyStops;

    /// <summary>The warning where the order is a guess.</summary>
    public IReadOnlyList<Message> Doubts => IsProved || _doubtful is null || _hasOnlyStops ? [] :
    [
        new("day-order-assumed", $"The dates in {Wording.Quote(name)}, such as {_doubtful}, were read with the "
            + $"{(IsMonthFirst ? "month" : "day")} first{(_isFirstAlwaysOne || _isSecondAlwaysOne ? ", as the first of each month" : "")}. "
            + $"If that is wrong, write them as year-month-day."),
    ];

    /// <summary>Takes one date of the field into account.</summary>
    /// <exception cref="InputException">The field has dates in both orders.</exception>
    public void Note(WrittenDate date, ReadOnlySpan<char> text)
    {
        if (date.IsDayFirst == true)
        {
            _dayFirst ??= Wording.Quote(text);
        }
        else if (date.IsDayFirst == false)
        {
            _monthFirst ??= Wording.Quote(text);
        }
        else if (date.IfMonthFirst is not null)
        {
            _doubtful ??= Wording.Quote(text);
            _isFirstAlwaysOne &= date.Start.Day == 1;
            _isSecondAlwaysOne &= date.Start.Month == 1;
            _hasOnlyStops &= !text.ContainsAny('/', '-');
        }

        if (_dayFirst is not null && _monthFirst is not null)
        {
            throw new InputException("mixed-dates", $"The field {Wording.Quote(name)} has dates with the day first, such as {_dayFirst}, "
                + $"and with the month first, such as {_monthFirst}. Write them all as year-month-day.");
        }
    }

    /// <summary>The date as it reads in this order.</summary>
    public WrittenDate Read(WrittenDate date) => IsMonthFirst ? date.MonthFirst() : date;
}
