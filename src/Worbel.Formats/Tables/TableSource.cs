namespace Worbel.Formats.Tables;

/// <summary>Reads features from the rows of a text file or a sheet.</summary>
internal sealed class TableSource : FeatureSource
{
    private readonly Table _table;
    private readonly PositionColumns _position;
    private readonly NumberColumn?[] _numbers;
    private readonly Rows _rows;
    private readonly bool _areDegrees;
    private readonly bool _isXFirst;
    private readonly AngleHabits _habits;
    private readonly AxisUnits _units;
    private readonly int _srid;

    public TableSource(Table table, ReadOptions options)
        : base(table.Path, table.Format)
    {
        (_table, Fields, Layers, Layer) = (table, WithNumbersForNames(table), table.Sheets, table.Sheet);
        (IsEncodingAssumed, ExpectedCount) = (
            table.Text?.IsEncodingAssumed ?? table.Records?.IsEncodingAssumed ?? false, table.Text?.ExpectedLines ?? 0);
        MayHaveLists = table.Records is not null;
        Warnings.AddRange(table.Records?.Warnings ?? []);
        Warnings.AddRange(table.Top.AreRowNamesGuessed ? [RowNames.Warning(table.Top.Names)] : []);
        ChooseSystem(options, () => table.File.Sidecar(".prj") is { Length: > 0 } wkt ? CoordinateSystem.FromFile(wkt, Path) : null);
        _position = PositionColumns.Choose(table, options, isProjected: System is { IsGeographic: false });
        if (System is null && options.Crs is null)
        {
            _srid = _position.Y < 0 ? FirstSrid() : 0;
            IsSystemImplied = _position.AreDegrees || (_position.Y >= 0 && HasWrittenDegrees());
            System = _srid > 0 ? CoordinateSystem.Parse($"EPSG:{_srid}") : IsSystemImplied ? CoordinateSystem.Wgs84 : null;
        }

        _areDegrees = System is { IsGeographic: true };
        if (_position.PassedOver is { } empty)
        {
            Warnings.Add(new("empty-position-columns", $"The positions are taken from {Wording.Quote(Fields[_position.X])}, as "
                + $"{Wording.Quote(Fields[empty.X])} is mostly empty. To choose the columns, use [x] and [y]."));
        }

        var habits = new PositionHabits(table, _position, Warnings);
        _isXFirst = _position.X != _position.Y || habits.IsXFirst(_areDegrees);
        _units = AxisUnits.Of(table, _position, options, _areDegrees);
        _habits = _areDegrees && _position.Y >= 0 && !_units.AreScaled ? habits.OfAngles(_isXFirst, IsSystemImplied) : default;
        if (options.X is null && _position.Y >= 0 && _position.X != _position.Y && System is { IsGeographic: false }
            && habits.IsXNorthing(System))
        {
            _position = _position with { X = _position.Y, Y = _position.X };
        }

        if (System is null && AxisUnits.ImageWarning(table, _position, options) is { } upsideDown)
        {
            Warnings.Add(upsideDown);
        }

        if (_position.Y < 0 && !_units.ArePlain)
        {
            throw new InputException("bad-position-columns", $"A minus in [x] reverses a column of numbers, and not one of geometries.");
        }

        table.Text?.OnSurvey = lines => _ = lines <= Limits.Points + table.Top.Row ? 0 : throw Limits.TooManyPoints(Path);
        if (ExpectedCount > Limits.Points)
        {
            table.Text!.Survey();
        }

        _numbers = new NumberColumn?[Fields.Count];
        _rows = table.OpenBody();
    }

    /// <summary>Whether the names of the columns show that the points have no place on the Earth.</summary>
    public bool IsOnPlane => System is null && _position.Y >= 0
        && (EmbeddingColumns.IsAxis(Fields[_position.Y]) || CoordinateNames.IsOfImage(Fields[_position.Y]));

    public override string RowNoun => _table.Records is null ? "row" : "record";

    public override bool IsUntyped => true;

    public override MessageText SwapCure => _position.Y < 0 ? base.SwapCure
        : $"If so, use {new PositionHabits(_table, _position, []).Swapping(_isXFirst)}.";

    public override bool MoveNext()
    {
        do
        {
            if (!_rows.MoveNext())
            {
                Warnings.AddRange(_rows is not DelimitedRows { StrayQuote: { } row } ? []
                    : [new("stray-quote", $"A quote (\") that is not closed in its cell was read as text, first in row {row}. "
                        + $"If it should hold several cells or lines together, save the table as a workbook.")]);
                return false;
            }
        }
        while (_rows.IsBlankFrom(0));

        Row = _rows.Number;
        Shape.Clear();
        if (_rows.Count > _numbers.Length && _table.Text is not null && !_rows.IsBlankFrom(Fields.Count))
        {
            // An unquoted delimiter has shifted the cells, so any of them may be in the wrong column.
            Shape.Fault = $"it has {_rows.Count} cells, and the header {Fields.Count}";
        }
        else if (_position.Y < 0)
        {
            ReadWkt();
        }
        else if (_position.X == _position.Y)
        {
            ReadPair();
        }
        else if (TryCoordinate(_position.X, isX: true, out double x) && TryCoordinate(_position.Y, isX: false, out double y))
        {
            AddPoint(x, y);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int field) => _rows[field];

    public override bool TryNumber(int field, out double value) => NumbersOf(field).TryRead(_rows, out value);

    // A sheet's numbers are printed with a point, whatever its text has.
    public override bool TryNumber(int field, ReadOnlySpan<char> text, out double value) =>
        (_table.Text is null && Numbers.TryPlain(text, out value)) || NumbersOf(field).TryRead(text, _rows.Number, out value);

    /// <summary>Has the rest scanned for plain lines; null where the rows are not text with a number for each coordinate.</summary>
    public DelimitedRows? ScanAhead(int category, int weight, int[] others, bool mayUseThread)
    {
        if (_rows is not DelimitedRows rows || _position.Y < 0 || _position.X == _position.Y || _habits.PackedParts > 0
            || !_units.ArePlain || _table.Delimiter == ' ')
        {
            return null;
        }

        var (x, y) = (NumbersOf(_position.X), NumbersOf(_position.Y));
        var weights = weight < 0 ? null : NumbersOf(weight);
        rows.ScanAhead(new(_table.Delimiter, Fields.Count, x, y, category, weights) { Others = others }, mayUseThread);
        return rows;
    }

    public override bool IsArray(int field) => _table.Records?.IsArray(field) ?? false;

    public override bool IsAttribute(int field) => field != _position.X && field != _position.Y && Fields[field].Length > 0;

    /// <summary>Whether the header leaves the column's name empty.</summary>
    public bool IsNameless(int field) => _table.Top.Names[field].Length == 0;

    public override int Require(string name, string key) =>
        FieldNames.Find(Fields, name) < 0 && NumberedColumns.Find(Fields, name) is >= 0 and int numbered ? numbered
            : base.Require(name, key);

    protected override void Close() => _rows.Dispose();

    // A column without a name mostly numbers the rows. One that holds classes is a field, and goes by its number.
    private static string[] WithNumbersForNames(Table table)
    {
        string[] names = [.. table.Top.Names];
        for (int column = Array.IndexOf(names, ""); column >= 0; column = Array.IndexOf(names, "", column + 1))
        {
            var survey = new FieldSurvey();
            table.Top.Sample.ForEach(cells => survey.Add(cells.ElementAtOrDefault(column)));
            names[column] = survey.HasClasses && !table.Top.Names.Contains($"{column + 1}") ? $"{column + 1}" : "";
        }

        return names;
    }

    private void AddPoint(double x, double y)
    {
        var point = _units.ArePlain ? new Position(x, y) : _units.Apply(x, y);
        Shape.AddPoint(point.X, point.Y);
    }

    private NumberColumn NumbersOf(int field) => _numbers[field] ??= new NumberColumn(_table, field);

    private IEnumerable<string> SampleOf(int column) =>
        _table.Top.Sample.Where(cells => column < cells.Length && cells[column].Length > 0).Select(cells => cells[column]);

    private int FirstSrid()
    {
        WktShapes.WithoutSrid(SampleOf(_position.X).FirstOrDefault(), out int srid);
        return srid;
    }

    private bool HasWrittenDegrees() =>
        SampleOf(_position.X).FirstOrDefault() is { } text && Angles.TryRead(text, out double degrees, out char letter)
        && (letter != '\0' || text.Contains('°')) && Math.Abs(degrees) <= 360;

    private void ReadWkt()
    {
        WktShapes.Read(WktShapes.WithoutSrid(_rows[_position.X], out int srid), Shape);
        if (_srid > 0 && srid > 0 && srid != _srid)
        {
            Shape.Fault = $"its SRID is {srid}, and the first row's {_srid}";
        }
    }

    private void ReadPair()
    {
        var cell = _rows[_position.X];
        if (PositionPairs.TrySplit(cell, out var first, out var second)
            && TryAngle(_isXFirst ? first : second, _position.X, isX: true, out double x)
            && TryAngle(_isXFirst ? second : first, _position.X, isX: false, out double y))
        {
            AddPoint(x, y);
        }
        else if (!cell.IsWhiteSpace())
        {
            Shape.Fault = Wording.Quote(cell) + " is not two coordinates";
        }
    }

    private bool TryAngle(ReadOnlySpan<char> text, int column, bool isX, out double value) =>
        Angles.TryRead(text, out value, out char hemisphere, _habits) && (hemisphere == '\0' || IsOnItsAxis(hemisphere, column, isX));

    private bool IsOnItsAxis(char hemisphere, int column, bool isX) => hemisphere is 'E' or 'W' or 'O' != isX ? throw Swapped(column)
        : hemisphere != 'O' ? true
        : throw new InputException("ambiguous-hemisphere",
        $"{Path}, row {Row}: the O of {Wording.Quote(_rows[column])} could be west (oeste, "
            + $"ouest) or east (Ost, oost). Rename the column longitud for west or Laenge for east, or write W or E.");

    private bool TryCoordinate(int column, bool isX, out double value)
    {
        bool isText = _table.Text is not null || _rows.StoredNumber(column) is null;
        bool isPacked = _habits.PackedParts > 0;
        if (((isText || isPacked) && _areDegrees && TryAngle(_rows[column].Trim(), column, isX, out value))
            || (TryNumber(column, out value) && !isPacked))
        {
            return true;
        }

        Shape.Fault = _rows[column].IsWhiteSpace() ? null : Wording.Quote(_rows[column]) + " is not a number";
        return false;
    }

    private InputException Swapped(int column) => new("swapped-axes", $"Longitude and latitude seem to be swapped in {Path}: row {Row} has "
        + $"{Wording.Quote(_rows[column])} in the column {Wording.Quote(Fields[column])}. {SwapCure}");
}
