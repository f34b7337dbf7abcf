using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Worbel.Formats.GeoPackages;

/// <summary>Reads one feature table of a GeoPackage, without changing the file or leaving any beside it.</summary>
internal sealed class GeoPackageSource : FeatureSource
{
    private const string FormatName = "GeoPackage";

    private readonly SqliteConnection _database;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenRegistration _interruption;
    private readonly SqliteCommand _query;
    private readonly SqliteDataReader _rows;
    private readonly string[] _types;
    private readonly int _key;
    private readonly bool _isUtf8;
    private char[] _text = new char[256];

    private GeoPackageSource(SqliteConnection database, InputFile file, ReadOptions options, LayerPurpose purpose)
        : base(file.Path, FormatName)
    {
        (_database, _cancellation) = (database, file.Cancellation);
        if (!database.HasTable("gpkg_contents") || !database.HasTable("gpkg_geometry_columns"))
        {
            throw new InputException("not-a-geopackage",
                $"{Path} is an SQLite database, but not a GeoPackage with features. Save it as {FeatureSources.Formats}.");
        }

        var layers = database.Rows(
            "SELECT table_name, column_name, upper(geometry_type_name), srs_id FROM gpkg_geometry_columns ORDER BY table_name");
        Layers = layers.ConvertAll(layer => layer[0]);
        Layer = FieldNames.ChooseLayer(Path, Format, Layers, Suitable(layers, purpose), options.Layer);
        string[] chosen = layers.Find(layer => layer[0] == Layer)!;
        ChooseSystem(options, () => ReadSystem(chosen[3]));

        var columns = database.Rows(
            "SELECT name, upper(type), pk FROM pragma_table_info(?1) WHERE name <> ?2 COLLATE NOCASE", Layer, chosen[1]);
        (Fields, _types) = (columns.ConvertAll(column => column[0]), [.. columns.Select(column => column[1])]);
        _key = columns.FindIndex(column => column is [_, "INTEGER", "1"]);
        _isUtf8 = database.Rows("PRAGMA encoding")[0][0] == "UTF-8";
        _query = database.Command($"SELECT {string.Join(", ", Fields.Append(chosen[1]).Select(Sql.Name))} FROM {Sql.Name(Layer)}");
        _interruption = _cancellation.Register(() => raw.sqlite3_interrupt(database.Handle));
        try
        {
            _rows = _query.ExecuteReader();
        }
        catch
        {
            _interruption.Dispose();
            throw;
        }
    }

    public static bool IsOtherDatabase(InputFile file) => Ask(file, database => !database.HasTable("gpkg_contents"));

    public static bool HasFeatures(InputFile file) =>
        Ask(file, database => database.HasTable("gpkg_geometry_columns") && database.Rows("SELECT 1 FROM gpkg_geometry_columns").Count > 0);

    /// <summary>Whether none of its layers and tables has a row.</summary>
    public static bool IsEmpty(InputFile file) => Ask(file, database => database.Rows("SELECT table_name FROM gpkg_contents")
        .All(table => !database.HasTable(table[0]) || database.Rows($"SELECT 1 FROM {Sql.Name(table[0])} LIMIT 1").Count == 0));

    public static GeoPackageSource Open(InputFile file, ReadOptions options, LayerPurpose purpose) =>
        Connect(file, database => new GeoPackageSource(database, file, options, purpose));

    public override IEnumerable<CategoryStyle> MeaningsOf(int field)
    {
        try
        {
            return !_database.HasTable("gpkg_data_columns") || !_database.HasTable("gpkg_data_column_constraints") ? [] : _database.Rows(
                "SELECT value, codes.description FROM gpkg_data_columns JOIN gpkg_data_column_constraints codes USING (constraint_name) "
                    + "WHERE constraint_type = 'enum' AND table_name = ?1 COLLATE NOCASE AND column_name = ?2 COLLATE NOCASE LIMIT ?3",
                Layer, Fields[field], Limits.Categories).Select(row => new CategoryStyle(row[0], row[1]));
        }
        catch (SqliteException error)
        {
            throw Failure(error, _cancellation);
        }
    }

    public override string? ReadRecord()
    {
        try
        {
            return _database.HasTable(LabelWriter.RecordName)
                ? _database.Rows($"SELECT record FROM {LabelWriter.RecordName}").FirstOrDefault()?[0]
                : Layer == LabelWriter.LabelLayer ? DeletedAnchors.RecordOf(_database, System) : null;
        }
        catch (SqliteException error)
        {
            throw Failure(error, _cancellation);
        }
    }

    private static bool Ask(InputFile file, Func<SqliteConnection, bool> question) => Connect(file, database =>
    {
        using (database)
        {
            return question(database);
        }
    });

    private static T Connect<T>(InputFile file, Func<SqliteConnection, T> use)
    {
        // A reader of a file in write-ahead mode leaves two files beside it, unless it is told that nobody is writing.
        string path = Writing.FilePaths.Resolve(file.Location);
        bool isIdle = file.Start.Length > 18 && file.Start.Span[18] == 2 && !File.Exists(path + "-wal");
        string[] steps = path.Split(global::System.IO.Path.DirectorySeparatorChar);
        string uri = "file:///" + string.Join('/', steps.Select(Uri.EscapeDataString)).TrimStart('/');
        var database = Sql.Connect(isIdle && !path.StartsWith('\\') ? uri + "?immutable=1" : path, SqliteOpenMode.ReadOnly);
        try
        {
            database.Open();
            return use(database);
        }
        catch (Exception error)
        {
            database.Dispose();
            if (error is SqliteException failure)
            {
                throw Failure(failure, file.Cancellation);
            }

            throw;
        }
    }

    public override bool MoveNext()
    {
        try
        {
            if (!_rows.Read())
            {
                return false;
            }
        }
        catch (SqliteException error)
        {
            throw Failure(error, _cancellation);
        }

        Row = _key < 0 ? Row + 1 : raw.sqlite3_column_int64(_rows.Handle, _key);
        Shape.Clear();
        GeometryBlobs.Read(raw.sqlite3_column_blob(_rows.Handle, Fields.Count), Shape);
        return true;
    }

    public override ReadOnlySpan<char> Text(int field)
    {
        switch (raw.sqlite3_column_type(_rows.Handle, field))
        {
            case raw.SQLITE_INTEGER when _types[field] == "BOOLEAN":
                return _rows.GetBoolean(field) ? "true" : "false";
            case raw.SQLITE_INTEGER:
                _rows.GetInt64(field).TryFormat(_text, out int length, default, CultureInfo.InvariantCulture);
                return _text.AsSpan(0, length);
            case raw.SQLITE_FLOAT when _types[field] == "FLOAT":
                // A single-precision 0.1 is stored as 0.10000000149011612.
                return Numbers.Tidy(_rows.GetFloat(field).ToString(CultureInfo.InvariantCulture), _text);
            case raw.SQLITE_FLOAT:
                return Numbers.Print(_rows.GetDouble(field), _text);
            case raw.SQLITE_TEXT when _isUtf8:
                var bytes = raw.sqlite3_column_blob(_rows.Handle, field);
                _text = bytes.Length > _text.Length ? new char[bytes.Length] : _text;
                return _text.AsSpan(0, Encoding.UTF8.GetChars(bytes, _text));
            case raw.SQLITE_TEXT:
                return _rows.GetString(field);
            default:
                return default;
        }
    }

    public override bool IsAttribute(int field) => field != _key && _types[field] != "BLOB";

    protected override void Close()
    {
        _interruption.Dispose();
        _rows.Dispose();
        _query.Dispose();
        _database.Dispose();
    }

    private static Exception Failure(SqliteException error, CancellationToken cancellation) => cancellation.IsCancellationRequested
        ? new OperationCanceledException(cancellation)
        : new InvalidDataException($"SQLite reports: {Sql.Cause(error)}. Close any program that is writing it, or export it again.", error);

    private static List<string> Suitable(List<string[]> layers, LayerPurpose purpose)
    {
        var others = layers.FindAll(layer =>
            layer[0] is not (LabelWriter.LabelLayer or LabelWriter.AnchorLayer or LabelWriter.TerritoryLayer));
        return (purpose switch
        {
            LayerPurpose.Labels when layers.Exists(layer => layer[0] == LabelWriter.LabelLayer) => [[LabelWriter.LabelLayer]],
            LayerPurpose.Points => others.FindAll(layer => layer[2] is "POINT" or "MULTIPOINT" or "GEOMETRY" or "GEOMETRYCOLLECTION")
                is [_, ..] points ? points : others,
            LayerPurpose.Outlines when others.Count == 0 =>
                layers.FindAll(layer => layer[0] == LabelWriter.LabelLayer || layers.Count == 1),
            _ => others.FindAll(layer => layer[2] is not ("POINT" or "MULTIPOINT")),
        }).ConvertAll(layer => layer[0]);
    }

    private CoordinateSystem? ReadSystem(string id)
    {
        string second = _database.HasColumn("gpkg_spatial_ref_sys", "definition_12_063") ? "definition_12_063" : "''";
        var rows = _database.Rows(
            $"SELECT upper(organization), organization_coordsys_id, srs_name, definition, {second} "
            + "FROM gpkg_spatial_ref_sys WHERE srs_id = ?1", id);
        if (rows is not [[var authority, var code, var name, .. var definitions]]
            || name.StartsWith("Undefined", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        bool isKnown = authority == "EPSG" && int.TryParse(code, out int number) && (number == 4326 || EpsgTable.Find(number) is not null);
        return (isKnown ? code : Array.Find(definitions, text => text.Contains('['))) is { } text
            ? CoordinateSystem.FromFile(text, Path) : null;
    }
}
