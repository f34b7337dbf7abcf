namespace Worbel.Formats.Instances;

/// <summary>Reads a benchmark instance in the format of the paper's authors: comments, a list of names, a frame, then points.</summary>
internal sealed class InstanceSource : FeatureSource
{
    private readonly Tables.DelimitedRows _lines;
    private string[] _names = [];
    private long _announced;
    private long _seen;
    private int _category;

    public InstanceSource(InputFile file)
        : base(file.Path, "benchmark instance")
    {
        _lines = new Tables.DelimitedRows(file.OpenText(), Tables.DelimitedRows.WholeLines);
        (Fields, IsEncodingAssumed, ExpectedCount) = (["category"], file.IsEncodingAssumed, file.ExpectedLines);
    }

    public override string RowNoun => "line";

    public static bool Recognises(ReadOnlySpan<char> start)
    {
        // Not EnumerateLines, whose search tables take longer to set up than an instance takes to read.
        for (var text = start; !text.IsEmpty;)
        {
            var line = text.IndexOfAny('\r', '\n') is >= 0 and int end ? text[..(end + 1)] : text;
            text = text[line.Length..];
            switch (line.Trim())
            {
                case ['p', ' ' or '\t', .. var rest]:
                    return rest.TrimStart() is [>= '0' and <= '9' or '-', ..];
                case not ([] or ['c'] or ['l'] or ['c' or 'l', ' ' or '\t', ..]):
                    return false;
            }
        }

        // Nothing but comments and names, which can be longer than the sample.
        return start.StartsWith("l ") || start.Contains("\nl ", StringComparison.Ordinal);
    }

    public override bool MoveNext()
    {
        while (_lines.MoveNext())
        {
            Row = _lines.Number;
            var line = _lines[0].Trim();
            switch (line)
            {
                case [] or ['c'] or ['l'] or ['c', ' ' or '\t', ..]:
                    break;
                case ['l', ' ' or '\t', ..]:
                    _names = line[1..].ToString().Split(',', StringSplitOptions.TrimEntries);
                    break;
                case ['p', ' ' or '\t', ..]:
                    ReadFrame(line[1..]);
                    break;
                default:
                    ReadPoint(line);
                    return true;
            }
        }

        if (Frame is null)
        {
            throw new InvalidDataException("It has no line 'p WIDTH HEIGHT POINTS CATEGORIES'.");
        }

        if (_seen != _announced)
        {
            Warnings.Add(new("instance-count", $"{Path} announces {new Quantity(_announced, "point")} but lists {_seen}."));
        }

        return false;
    }

    public override ReadOnlySpan<char> Text(int field) => _names[_category];

    protected override void Close() => _lines.Dispose();

    private static bool TryNumbers(ReadOnlySpan<char> line, out double first, out double second, out double third)
    {
        Span<Range> parts = stackalloc Range[4];
        first = second = third = 0;
        return line.SplitAny(parts, " \t", StringSplitOptions.RemoveEmptyEntries) >= 3 && Numbers.TryPlain(line[parts[0]], out first)
            && Numbers.TryPlain(line[parts[1]], out second) && Numbers.TryPlain(line[parts[2]], out third);
    }

    private void ReadFrame(ReadOnlySpan<char> line)
    {
        if (!TryNumbers(line, out double width, out double height, out double count) || width <= 0 || height <= 0)
        {
            throw new InvalidDataException($"Line {Row} should be 'p WIDTH HEIGHT POINTS CATEGORIES', with a width and height above 0.");
        }

        (Frame, _announced) = (new Box(0, 0, width, height), (long)count);
    }

    private void ReadPoint(ReadOnlySpan<char> line)
    {
        _seen++;
        Shape.Clear();
        if (!TryNumbers(line, out double x, out double y, out double category))
        {
            Shape.Fault = $"{Wording.Quote(line)} is not 'X Y CATEGORY 0'";
        }
        else if (!double.IsInteger(category) || category < 0 || category >= _names.Length)
        {
            Shape.Fault = Invariant($"the 'l' line names no category {category}");
        }
        else
        {
            _category = (int)category;
            Shape.AddPoint(x, y);
        }
    }
}
