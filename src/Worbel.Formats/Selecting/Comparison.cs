namespace Worbel.Formats.Selecting;

/// <summary>Where a cell lies beside a value.</summary>
[Flags]
internal enum Sides
{
    /// <summary>They cannot be compared.</summary>
    None = 0,
    Below = 1,
    Equal = 2,
    Above = 4,
}

/// <summary>Compares a field with a value: numbers by size, dates by time, and any other text without regard to case.</summary>
internal sealed class Comparison : CellTest
{
    private readonly Sides _wanted;
    private readonly string _text;
    private readonly double? _number;

    // A date stands for all its moments, so that 2022-03 equals every day of that month.
    private readonly DateTime? _start;
    private readonly DateTime _end;

    // The same, where the value is of whole days; else 0.
    private readonly int _firstDay;
    private readonly int _endDay;

    /// <param name="field">The field.</param>
    /// <param name="wanted">Where a cell must lie.</param>
    /// <param name="text">The value.</param>
    /// <param name="isQuoted">Whether it is in quotes, so that '007' is not 7.</param>
    public Comparison(TestedField field, Sides wanted, string text, bool isQuoted)
        : base(field)
    {
        _wanted = wanted;
        _text = text;
        bool isNumber = Numbers.TryPlain(text, out double number);
        bool isCode = isQuoted && wanted == Sides.Equal && text is ['0', not '.', ..];
        _number = isNumber && !isCode ? number : null;
        bool mayBeDate = !isNumber || (text.Length == 4 && number >= 1000);
        if (mayBeDate && WrittenDate.TryRead(text, out var date))
        {
            IsDoubtfulDate = date.IfMonthFirst is not null;
            _start = IsDoubtfulDate ? null : date.Start;
            _end = date.End;
            if (!IsDoubtfulDate && date.Precision <= DatePrecision.Day)
            {
                _firstDay = IsoDay.Of(date.Start);
                _endDay = _end == DateTime.MaxValue ? int.MaxValue : IsoDay.Of(_end);
            }
        }
    }

    /// <summary>Whether the value is a date whose day and month could be either way round.</summary>
    public bool IsDoubtfulDate { get; }

    /// <summary>Whether the value is neither a number nor a date.</summary>
    public bool IsText => _number is null && _start is null;

    protected override bool HoldsFor(ReadOnlySpan<char> cell)
    {
        int day = _firstDay > 0 ? IsoDay.At(cell) : 0;
        var side = day == 0 ? SideOf(cell) : day < _firstDay ? Sides.Below : day < _endDay ? Sides.Equal : Sides.Above;
        return (side & _wanted) != 0;
    }

    private static Sides Side(int order) => order < 0 ? Sides.Below : order > 0 ? Sides.Above : Sides.Equal;

    private Sides SideOf(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
        {
            return _text.Length == 0 ? Sides.Equal : Sides.None;
        }

        if (_number is { } number && Field.TryNumber(cell, out double value))
        {
            // Long keys differ in digits that a double lacks.
            bool areLongKeys = value == number && cell.Length > 15 && cell.Length == _text.Length && double.IsInteger(number);
            return Side(areLongKeys ? cell.SequenceCompareTo(_text) * Math.Sign(number) : value.CompareTo(number));
        }

        if (_start is { } start && Field.TryDate(cell, out var time))
        {
            return time < start ? Sides.Below : time < _end ? Sides.Equal : Sides.Above;
        }

        cell = Field.Composed(cell);
        if (_wanted == Sides.Equal)
        {
            return cell.Equals(_text, StringComparison.OrdinalIgnoreCase) ? Sides.Equal : Sides.None;
        }

        if (IsText)
        {
            return Side(cell.CompareTo(_text, StringComparison.OrdinalIgnoreCase));
        }

        Field.NoteUnordered(cell, _text);
        return Sides.None;
    }
}
