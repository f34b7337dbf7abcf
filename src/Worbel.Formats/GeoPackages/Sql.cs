using Microsoft.Data.Sqlite;

namespace Worbel.Formats.GeoPackages;

/// <summary>Short forms for SQLite. Values always go in as the parameters ?1, ?2 and so on.</summary>
internal static class Sql
{
    private const int SecondsToWaitForLock = 2;

    public static SqliteConnection Connect(string source, SqliteOpenMode mode) => new(
        new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = SecondsToWaitForLock }
            .ToString());

    public static string Name(string identifier) => $"\"{identifier.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    public static SqliteCommand Command(this SqliteConnection database, string sql, params object?[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"?{i + 1}", values[i] ?? DBNull.Value);
        }

        return command;
    }

    public static void Run(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.Command(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>All the rows of a small result, as text; null is empty.</summary>
    public static List<string[]> Rows(this SqliteConnection database, string sql, params object?[] values)
    {
        using var command = database.Command(sql, values);
        using var reader = command.ExecuteReader();
        List<string[]> rows = [];
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(column => reader.IsDBNull(column) ? "" : reader.GetString(column))]);
        }

        return rows;
    }

    public static bool HasTable(this SqliteConnection database, string table) =>
        database.Rows("SELECT 1 FROM sqlite_master WHERE type IN ('table', 'view') AND name = ?1 COLLATE NOCASE", table).Count > 0;

    public static bool HasColumn(this SqliteConnection database, string table, string column) =>
        database.Rows("SELECT 1 FROM pragma_table_info(?1) WHERE name = ?2", table, column).Count > 0;

    /// <summary>SQLite's own words for a failure, such as "database or disk is full".</summary>
    public static string Cause(SqliteException error) => SQLitePCL.raw.sqlite3_errstr(error.SqliteErrorCode).utf8_to_string();
}
