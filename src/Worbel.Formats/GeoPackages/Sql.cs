using Microsoft.Data.Sqlite;
using SQLitePCL;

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

    /// <summary>Runs a statement for each row of values. A command would look each parameter up by name, for every row anew.</summary>
    public static void RunForEach(this SqliteConnection database, string sql, IEnumerable<object?[]> rows)
    {
        Check(raw.sqlite3_prepare_v2(database.Handle, sql, out var statement));
        using (statement)
        {
            foreach (object?[] row in rows)
            {
                for (int slot = 1; slot <= row.Length; slot++)
                {
                    Check(row[slot - 1] switch
                    {
                        null => raw.sqlite3_bind_null(statement, slot),
                        string text => raw.sqlite3_bind_text(statement, slot, text),
                        double number => raw.sqlite3_bind_double(statement, slot, number),
                        byte[] blob => raw.sqlite3_bind_blob(statement, slot, blob),
                        long number => raw.sqlite3_bind_int64(statement, slot, number),
                        var whole => raw.sqlite3_bind_int64(statement, slot, whole is bool isSet ? isSet ? 1 : 0 : (int)whole),
                    });
                }

                Check(raw.sqlite3_step(statement));
                Check(raw.sqlite3_reset(statement));
            }
        }

        void Check(int result) => SqliteException.ThrowExceptionForRC(result, database.Handle);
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
    public static string Cause(SqliteException error) => raw.sqlite3_errstr(error.SqliteErrorCode).utf8_to_string();
}
