namespace Worbel.Formats.Tables;

/// <summary>Reads features from the rows of a text file or a sheet.</summary>
internal sealed class TableSource : FeatureSource
{
    private readonly Table _table;
    private readonly PositionColumns _position;
    private readonly NumberColumn?[] _numbers;
    private readonly Rows _rows;
    private readonly bool _areDegrees;
    private readonly int _srid;

    public TableSource(Table table, ReadOptions options)
        : base(table.Path, table.Format)
    {
        (_table, Fields, Layers, Layer) = (table, table.Top.Names, table.Sheets, table.Sheet);
        (IsEncodingAssumed, ExpectedCount) = (table.Text?.IsEncodingAssumed ?? false, table.Text?.ExpectedLines ?? 0);
        ChooseSystem(
            options, () => InputFile.ReadSidecar(Path, ".prj") is { Length: > 0 } wkt ? CoordinateSystem.FromFile(wkt, Path) : null);
        _position = PositionColumns.Choose(table, options, isProjected: System is { IsGeographic: false });
        if (System is null && options.Crs is null)
        {
            _srid = _position.Y < 0 ? FirstSrid() : 0;
            IsSystemImplied = _position.AreDegrees || (_position.Y >= 0 && HasWrittenDegrees());
            System = _srid > 0 ? CoordinateSystem.Parse($"EPSG:{_srid}") : IsSystemImplied ? CoordinateSystem.Wgs84 : null;
        }

        _areDegrees = System is { IsGeographic: true };
        _numbers = new NumberColumn?[Fields.Count];
        _rows = table.OpenBody();
    }

    public override string RowNoun => "row";

    public override bool IsUntyped => true;

    public override MessageText SwapCure => _position.Y < 0 ? base.SwapCure
        : $"If so, use [x] {Wording.Quote(Fields[_position.Y])} [y] {Wording.Quote(Fields[_position.X])}.";

    public override bool MoveNext()
    {
        do
        {
            if (!_rows.MoveNext())
            {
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
        else if (TryCoordinate(_position.X, isX: true, out double x) && TryCoordinate(_position.Y, isX: false, out double y))
        {
            Shape.AddPoint(x, y);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int field) => _rows[field];

    public override bool TryNumber(int field, out double value) =>
        (_numbers[field] ??= new NumberColumn(_table, field)).TryRead(_rows, out value);

    public override bool IsAttribute(int field) => field != _position.X && field != _position.Y && Fields[field].Length > 0;

    public override void Dispose() => _rows.Dispose();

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

    private bool TryCoordinate(int column, bool isX, out double value)
    {
        bool isText = _table.Text is not null || _rows.StoredNumber(column) is null;
        if (isText && _areDegrees && Angles.TryRead(_rows[column].Trim(), out value, out char hemisphere))
        {
            return hemisphere == '\0' || hemisphere is 'E' or 'W' == isX ? true : throw Swapped(column);
        }

        if (TryNumber(column, out value))
        {
            return true;
        }

        Shape.Fault = _rows[column].IsWhiteSpace() ? null : Wording.Quote(_rows[column]) + " is not a number";
        return false;
    }

    private InputException Swapped(int column) => new("swapped-axes", $"Longitude and latitude seem to be swapped in {Path}: row {Row} has "
        + $"{Wording.Quote(_rows[column])} in the column {Wording.Quote(Fields[column])}. {SwapCure}");
}
