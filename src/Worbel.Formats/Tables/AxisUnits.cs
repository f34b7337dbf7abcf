namespace Worbel.Formats.Tables;

/// <summary>What turns a table's numbers into coordinates: a minus before a column's name, or the E7 at its end.</summary>
/// <param name="X">What x is divided by.</param>
/// <param name="Y">What y is divided by.</param>
internal readonly record struct AxisUnits(double X, double Y)
{
    public bool ArePlain => X == 1 && Y == 1;

    public bool AreScaled => Math.Abs(X) > 1 || Math.Abs(Y) > 1;

    public static AxisUnits Of(Table table, PositionColumns columns, ReadOptions options, bool areDegrees)
    {
        double Divisor(string? option, int column) => column < 0 ? 1
            : (CoordinateNames.IsReversed(table.Top.Names, option) ? -1 : 1) * (areDegrees ? PowerOf(table, column) : 1);
        return new(Divisor(options.X, columns.X), Divisor(options.Y, columns.Y));
    }

    /// <summary>The warning that y seems to count an image's rows; null where it does not, or the user has given its sign.</summary>
    public static Message? ImageWarning(Table table, PositionColumns columns, ReadOptions options)
    {
        if (columns.Y < 0 || columns.Y == columns.X || options.Y is ['-' or '+', ..]
            || !CoordinateNames.IsOfImage(table.Top.Names[columns.Y]))
        {
            return null;
        }

        string x = table.Top.Names[columns.X], y = table.Top.Names[columns.Y];
        return new("image-rows", $"{Wording.Quote(y)} seems to count the rows of an image, which run downwards, so the map would be "
            + $"upside down. To turn it, use [x] {Wording.Quote(x)} [y=]'{"-" + y}'. To keep it as it is, write a plus for the minus.");
    }

    public Position Apply(double x, double y) => new(Divided(x, X), Divided(y, Y));

    // Google's exports have some negative degrees as unsigned numbers of 32 bits. Adding 0 makes -0 plain.
    private static double Divided(double value, double divisor)
    {
        bool isWrapped = Math.Abs(divisor) == 1e7 && value is > int.MaxValue and <= uint.MaxValue;
        return ((isWrapped ? value - (1L << 32) : value) / divisor) + 0.0;
    }

    // A column that has been converted may have kept its name.
    private static double PowerOf(Table table, int column) =>
        FieldNames.Key(table.Top.Names[column]) is [.., 'e', >= '5' and <= '9' and var digit]
        && table.Top.Sample.Exists(cells => column < cells.Length && Numbers.TryPlain(cells[column], out double value)
            && Math.Abs(value) > 360)
            ? Math.Pow(10, digit - '0') : 1;
}
