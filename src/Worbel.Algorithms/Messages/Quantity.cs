namespace Worbel.Algorithms.Messages;

/// <summary>A number for a message: it prints as a reader wants it, and stays a number for a program.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Quantity
{
    private readonly string _text;

    /// <summary>A number with its thousands grouped.</summary>
    public Quantity(double value)
    {
        Value = value;
        _text = Wording.Number(value);
    }

    /// <summary>A count with its noun.</summary>
    public Quantity(long count, string one, string? many = null)
    {
        Value = count;
        _text = Wording.Count(count, one, many);
    }

    /// <summary>A noun with the number by which the user finds it, such as <c>row 1234</c>.</summary>
    public Quantity(string noun, long number)
    {
        Value = number;
        _text = FormattableString.Invariant($"{noun} {number}");
    }

    internal double Value { get; }

    /// <inheritdoc/>
    public override string ToString() => _text;
}
