using Microsoft.Data.Sqlite;
using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoPackages;

/// <summary>
/// One transaction on a GeoPackage, with the bookkeeping that the standard asks for. An existing file is changed in place, not
/// replaced, since a GIS may have it open and hold changes to other layers in its write-ahead log.
/// </summary>
internal sealed class GeoPackageEdit(string path, string file) : IPendingEdit
{
    public const string GeometryColumn = "geom";

    private const string CoreTables = """
        CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
            organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
        CREATE TABLE IF NOT EXISTS gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
            description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
            min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
        CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
            column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
            z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
        """;

    private const string StyleTable = """
        CREATE TABLE layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256),
            f_table_name TEXT(256), f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN,
            description TEXT, owner TEXT(30), ui TEXT(30), update_time DATETIME DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')));
        INSERT INTO gpkg_contents (table_name, data_type, identifier, srs_id) VALUES ('layer_styles', 'attributes', 'layer_styles', 0);
        """;

    private const string Wkt2Extension = """
        ALTER TABLE gpkg_spatial_ref_sys ADD COLUMN definition_12_063 TEXT NOT NULL DEFAULT 'undefined';
        CREATE TABLE IF NOT EXISTS gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL,
            definition TEXT NOT NULL, scope TEXT NOT NULL, CONSTRAINT ge_tce UNIQUE (table_name, column_name, extension_name));
        INSERT OR IGNORE INTO gpkg_extensions VALUES ('gpkg_spatial_ref_sys', 'definition_12_063', 'gpkg_crs_wkt',
            'http://www.geopackage.org/spec120/#extension_crs_wkt', 'read-write');
        """;

    private readonly SqliteConnection _database = Sql.Connect(file, SqliteOpenMode.ReadWriteCreate);

    private bool HasWkt2Column => _database.HasColumn("gpkg_spatial_ref_sys", "definition_12_063");

    /// <summary>Takes the lock at once, so that the commit cannot fail for want of it.</summary>
    public void Begin(bool isNew)
    {
        _database.Open();

        // A new file is thrown away whole if anything fails, so it needs no journal on the disk.
        _database.Run($"{(isNew ? "PRAGMA journal_mode = MEMORY;" : "")} BEGIN EXCLUSIVE");
        if (!isNew && !_database.HasTable("gpkg_contents"))
        {
            throw NotGeoPackage(path);
        }

        _database.Run(CoreTables);
        if (isNew)
        {
            // "GPKG", version 1.2.
            _database.Run("PRAGMA application_id = 0x47504B47; PRAGMA user_version = 10200");
            InsertSystem(-1, "Undefined Cartesian SRS", "NONE", -1, "undefined");
            InsertSystem(0, "Undefined geographic SRS", "NONE", 0, "undefined");
            InsertSystem(4326, "WGS 84", "EPSG", 4326, CoordinateSystem.Wgs84.Wkt);
        }
    }

    public static InputException NotGeoPackage(string path) =>
        new("not-a-geopackage", $"{path} exists and is not a GeoPackage. Remove it, or choose another name.");

    /// <summary>The file's number for the system, which is added if need be.</summary>
    public int Register(CoordinateSystem? system)
    {
        if (system is null)
        {
            return -1;
        }

        string? wkt = Wkt1.Of(system, prefersEsri: false);
        if (wkt is null && !HasWkt2Column)
        {
            _database.Run(Wkt2Extension);
        }

        var found = _database.Rows(
            $"SELECT srs_id FROM gpkg_spatial_ref_sys WHERE {(wkt is null ? "definition_12_063" : "definition")} = ?1 "
                + "OR (upper(organization) = 'EPSG' AND organization_coordsys_id = ?2)",
            wkt ?? system.Wkt, system.EpsgCode);
        if (found is [[string existing], ..])
        {
            return int.Parse(existing, CultureInfo.InvariantCulture);
        }

        int id = system.EpsgCode ?? 100_000;
        while (_database.Rows("SELECT 1 FROM gpkg_spatial_ref_sys WHERE srs_id = ?1", id).Count > 0)
        {
            id = Math.Max(id + 1, 100_000);
        }

        InsertSystem(id, system.Name, system.EpsgCode is null ? "NONE" : "EPSG", system.EpsgCode ?? id, wkt ?? "undefined");
        if (wkt is null)
        {
            _database.Run("UPDATE gpkg_spatial_ref_sys SET definition_12_063 = ?1 WHERE srs_id = ?2", system.Wkt, id);
        }

        return id;
    }

    /// <summary>Makes the layer anew. Each row is a geometry and then a value for each field, and may end with its key.</summary>
    public void ReplaceLayer(LayerOutline layer, IEnumerable<object?[]> rows)
    {
        Drop(layer.Name);
        var columns = layer.Fields.Select(field => $"{Sql.Name(field.Name)} {SqlType(field.Type)}");
        _database.Run($"CREATE TABLE {layer.Name} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, "
            + $"{GeometryColumn} {layer.GeometryType}, {string.Join(", ", columns)})");
        _database.Run(
            "INSERT INTO gpkg_contents (table_name, data_type, identifier, description, min_x, min_y, max_x, max_y, srs_id) "
                + "VALUES (?1, 'features', ?1, ?2, ?3, ?4, ?5, ?6, ?7)",
            layer.Name, layer.Description, layer.Bounds?.Left, layer.Bounds?.Bottom, layer.Bounds?.Right, layer.Bounds?.Top, layer.System);
        _database.Run(
            "INSERT INTO gpkg_geometry_columns VALUES (?1, ?2, ?3, ?4, 0, 0)",
            layer.Name, GeometryColumn, layer.GeometryType, layer.System);

        string slots = string.Join(", ", Enumerable.Range(1, layer.Fields.Count + 1).Select(slot => $"?{slot}"));
        _database.RunForEach($"INSERT INTO {layer.Name} VALUES (?{layer.Fields.Count + 2}, {slots})", rows);
    }

    /// <summary>Removes a layer if it is there, with the index and the records that a GIS may have added for it.</summary>
    public void Drop(string layer)
    {
        _database.Run($"DROP TABLE IF EXISTS {layer}; DROP TABLE IF EXISTS rtree_{layer}_{GeometryColumn}");
        string[] registers =
        [
            "gpkg_extensions", "gpkg_ogr_contents", "gpkg_data_columns", "gpkg_metadata_reference", "gpkg_geometry_columns",
            "gpkg_contents",
        ];
        foreach (string register in registers.Where(_database.HasTable))
        {
            _database.Run($"DELETE FROM {register} WHERE table_name = ?1 COLLATE NOCASE", layer);
        }
    }

    /// <summary>Stores the style that QGIS loads with the layer. Styles that the user saved under other names stay on offer.</summary>
    public void SetDefaultStyle(string layer, string qml)
    {
        if (!_database.HasTable("layer_styles"))
        {
            _database.Run(StyleTable);
        }

        _database.Run("DELETE FROM layer_styles WHERE f_table_name = ?1 AND styleName = 'Worbel'", layer);
        _database.Run("UPDATE layer_styles SET useAsDefault = 0 WHERE f_table_name = ?1", layer);
        _database.Run(
            "INSERT INTO layer_styles (f_table_catalog, f_table_schema, f_table_name, f_geometry_column, styleName, styleQML, styleSLD, "
                + "useAsDefault, description, owner, update_time) "
                + "VALUES ('', '', ?1, ?2, 'Worbel', ?3, '', 1, '', '', strftime('%Y-%m-%dT%H:%M:%fZ', 'now'))",
            layer, GeometryColumn, qml);
    }

    /// <summary>Stores the record in a table that is not listed among the contents, so that no GIS offers it as a layer.</summary>
    public void SetRecord(string record)
    {
        Drop(LabelWriter.RecordName);
        _database.Run($"CREATE TABLE {LabelWriter.RecordName} (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, record TEXT NOT NULL)");
        _database.Run($"INSERT INTO {LabelWriter.RecordName} (record) VALUES (?1)", record);
    }

    public void Commit() => Guard(() => _database.Run("COMMIT"));

    public void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode == SQLitePCL.raw.SQLITE_NOTADB
                ? NotGeoPackage(path) : StagedFile.Failure(path, Sql.Cause(error), error);
        }
    }

    // Closing rolls an open transaction back.
    public void Dispose() => _database.Dispose();

    private static string SqlType(FieldType type) => type switch
    {
        FieldType.Text => "TEXT",
        FieldType.Integer => "MEDIUMINT",
        FieldType.Real => "REAL",
        FieldType.Date => "DATE",
        _ => "BOOLEAN",
    };

    private void InsertSystem(int id, string name, string authority, int code, string wkt)
    {
        // The extension for version 2 of WKT adds a column that must be filled.
        var (column, value) = HasWkt2Column ? (", definition_12_063", ", 'undefined'") : ("", "");
        _database.Run(
            $"INSERT INTO gpkg_spatial_ref_sys (srs_id, srs_name, organization, organization_coordsys_id, definition{column}) "
                + $"VALUES (?1, ?2, ?3, ?4, ?5{value})",
            id, name, authority, code, wkt);
    }

    /// <summary>A layer of Worbel's own, whose name is a constant and so is safe in SQL.</summary>
    internal sealed record LayerOutline(
        string Name, string Description, string GeometryType, int System, Box? Bounds, IReadOnlyList<LabelField> Fields);
}
