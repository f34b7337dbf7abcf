namespace Worbel.Formats.Selecting;

/// <summary>A field that a condition names, and how its numbers and dates are read.</summary>
/// <param name="source">The features.</param>
/// <param name="index">Its place among the source's fields.</param>
/// <param name="slot">Its place among the fields that are named.</param>
/// <param name="cancellation">Stops a search for the order of day and month.</param>
internal sealed class TestedField(FeatureSource source, int index, int slot, CancellationToken cancellation)
{
    private DayOrder? _order;
    private Message[] _unordered = [];

    public int Index => index;

    public int Slot => slot;

    public string Name => source.Fields[index];

    public bool MayHaveLists { get; } = source.MayHaveLists;

    public IReadOnlyList<Message> Doubts => [.. _order?.Doubts ?? [], .. _unordered];

    /// <summary>Notes the first cell that is not a number or a date, where the value that it is compared with is one.</summary>
    public void NoteUnordered(ReadOnlySpan<char> cell, string value)
    {
        if (_unordered.Length == 0)
        {
            _unordered =
            [
                new("not-comparable", $"Some values of {Wording.Quote(Name)}, such as {Wording.Quote(cell)}, cannot be compared with "
                    + $"{value}, so [where] takes them as neither more nor less. Write numbers plainly, and dates as year-month-day."),
            ];
        }
    }

    /// <summary>The cell with its accents joined to their letters, as those of the expression are.</summary>
    public ReadOnlySpan<char> Composed(ReadOnlySpan<char> cell)
    {
        if (Ascii.IsValid(cell))
        {
            return cell;
        }

        return source.IsEncodingAssumed && cell.Contains('\uFFFD') ? throw TextEncodings.NotUtf8(source, cell)
            : cell.ContainsAnyInRange('\u0300', '\u036F') || cell.ContainsAny('\u3099', '\u309A') ? Accents.Compose(cell.ToString())
            : cell;
    }

    public bool TryNumber(ReadOnlySpan<char> cell, out double number) => source.TryNumber(index, cell, out number);

    public bool TryDate(ReadOnlySpan<char> cell, out DateTime time)
    {
        bool isDate = WrittenDate.TryRead(cell, out var date);
        if (isDate && (date.IfMonthFirst is not null || date.IsDayFirst is not null))
        {
            _order ??= FindOrder();
            _order.Note(date, cell);
            date = _order.Read(date);
        }

        time = date.Start;
        return isDate;
    }

    // The row that proves the order may come late, so another pass looks for it.
    private DayOrder FindOrder()
    {
        var order = new DayOrder(Name);
        using var again = source.OpenAgain();
        while (!order.IsProved && again.MoveNext())
        {
            cancellation.ThrowIfCancellationRequested();
            var cell = again.Text(index);
            if (WrittenDate.TryRead(cell, out var date))
            {
                order.Note(date, cell);
            }
        }

        return order;
    }
}
