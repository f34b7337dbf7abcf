using System.Buffers.Binary;
using System.IO.Compression;
using System.Security;
using System.Text;
using Microsoft.Data.Sqlite;

namespace Worbel.Formats.Tests.Support;

/// <summary>Builds small binary files from their specifications, without the product's writers.</summary>
internal static class Fixtures
{
    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Values in little-endian order, one after another.</summary>
    public static byte[] Pack(params object[] values) => [.. values.SelectMany(value => value switch
    {
        byte one => [one],
        short number => BitConverter.GetBytes(number),
        int number => BitConverter.GetBytes(number),
        double number => BitConverter.GetBytes(number),
        string text => Utf8(text),
        _ => (byte[])value,
    })];

    public static byte[] Gzip(byte[] content)
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionLevel.Optimal))
        {
            stream.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] entries)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in entries)
            {
                using var stream = archive.CreateEntry(name).Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    /// <summary>A .shp file and its index.</summary>
    public static (byte[] Shapes, byte[] Index) Shapes(int type, params byte[][] records)
    {
        static int Big(int value) => BinaryPrimitives.ReverseEndianness(value);
        byte[] Whole(List<byte> body) =>
            Pack(Big(9994), new byte[20], Big(50 + (body.Count / 2)), 1000, type, new byte[64], body.ToArray());
        List<byte> shapes = [], index = [];
        foreach (var (number, record) in records.Index())
        {
            index.AddRange(Pack(Big(50 + (shapes.Count / 2)), Big(record.Length / 2)));
            shapes.AddRange(Pack(Big(number + 1), Big(record.Length / 2), record));
        }

        return (Whole(shapes), Whole(index));
    }

    /// <summary>A .dbf table with the one field "kind". A value that starts with "deleted" marks its record so.</summary>
    public static byte[] Dbase(char type, byte driver, Encoding encoding, params string[] values)
    {
        const byte Width = 24;
        byte[] Record(string value) =>
            Pack(value.StartsWith("deleted", StringComparison.Ordinal) ? "*" : " ", encoding.GetBytes(value.PadRight(Width))[..Width]);
        return Pack(
            3, values.Length, (short)65, (short)(Width + 1), new byte[17], driver, new byte[2],
            "kind", new byte[7], (byte)type, 0, Width, new byte[15], "\r", values.SelectMany(Record).ToArray(), "\u001a");
    }

    /// <summary>A workbook. Cells are strings, numbers or null; a decimal is a number shown with three digits, as in 007.</summary>
    public static byte[] Workbook(params (string Name, object?[][] Rows)[] sheets)
    {
        const string Schemas = "http://schemas.openxmlformats.org";
        const string Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'", Links = $"{Schemas}/officeDocument/2006/relationships";
        static string Cell(object? value) => value switch
        {
            null => "<c/>",
            string text => $"<c t='inlineStr'><is><t xml:space='preserve'>{SecurityElement.Escape(text)}</t></is></c>",
            _ => Invariant($"<c s='{(value is decimal ? 1 : 0)}'><v>{value}</v></c>"),
        };
        string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, sheets.Length).Select(part));
        return Zip(
        [
            ("xl/workbook.xml", Utf8($"<workbook {Main} xmlns:r='{Links}'><sheets>"
                + Each(i => $"<sheet name='{sheets[i].Name}' sheetId='{i + 1}' r:id='s{i}'/>") + "</sheets></workbook>")),
            ("xl/_rels/workbook.xml.rels", Utf8($"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
                + Each(i => $"<Relationship Id='s{i}' Type='{Links}/worksheet' Target='worksheets/s{i}.xml'/>")
                + $"<Relationship Id='styles' Type='{Links}/styles' Target='styles.xml'/></Relationships>")),
            ("xl/styles.xml", Utf8($"<styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='000'/></numFmts>"
                + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>")),
            .. sheets.Select((sheet, i) => ($"xl/worksheets/s{i}.xml", Utf8($"<worksheet {Main}><sheetData>"
                + string.Concat(sheet.Rows.Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>")) + "</sheetData></worksheet>"))),
        ]);
    }

    /// <summary>A GeoPackage's geometry: a header without an envelope, then well-known binary.</summary>
    public static byte[] Blob(int type, params object[] body) => Pack(["GP", (byte)0, (byte)1, 4326, (byte)1, type, .. body]);

    /// <summary>Adds a layer in longitude and latitude with the field "kind", making the file if need be.</summary>
    public static string AddLayer(string path, string name, string type, params (byte[]? Geometry, object? Kind)[] rows)
    {
        string table = $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        Sql(path, $"""
            CREATE TABLE IF NOT EXISTS gpkg_spatial_ref_sys (srs_name, srs_id INTEGER PRIMARY KEY, organization,
                organization_coordsys_id, definition);
            INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES ('WGS 84', 4326, 'EPSG', 4326, '');
            CREATE TABLE IF NOT EXISTS gpkg_contents (table_name TEXT PRIMARY KEY, data_type, identifier, description,
                min_x, min_y, max_x, max_y, srs_id);
            CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m);
            INSERT INTO gpkg_contents (table_name, data_type) VALUES ($0, 'features');
            INSERT INTO gpkg_geometry_columns VALUES ($0, 'shape', $1, 4326, 0, 0);
            CREATE TABLE {table} (fid INTEGER PRIMARY KEY, shape, kind);
            """, name, type);
        Array.ForEach(rows, row => Sql(path, $"INSERT INTO {table} VALUES (NULL, $0, $1)", row.Geometry, row.Kind));
        return path;
    }

    public static SqliteConnection Connect(string path)
    {
        var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        database.Open();
        return database;
    }

    /// <summary>Runs statements with the parameters $0, $1 and so on, and returns the first value that they select.</summary>
    public static object? Sql(string path, string sql, params object?[] values)
    {
        using var database = Connect(path);
        return database.Sql("PRAGMA synchronous = OFF;" + sql, values);
    }

    public static object? Sql(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(values.Select((value, i) => new SqliteParameter($"${i}", value ?? DBNull.Value)));
        return command.ExecuteScalar();
    }
}
