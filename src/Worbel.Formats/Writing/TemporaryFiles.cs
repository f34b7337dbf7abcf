using System.Diagnostics;

namespace Worbel.Formats.Writing;

/// <summary>Names the hidden files in which outputs are staged, and finds those that a killed run has left.</summary>
internal static class TemporaryFiles
{
    private const string Pattern = ".worbel-*.tmp";

    public static string Beside(string target) =>
        Path.Join(Path.GetDirectoryName(target), Invariant($".worbel-{Environment.ProcessId}-{Random.Shared.NextInt64():x}.tmp"));

    // They are not deleted: one may be the only copy of a file that was being replaced, or belong to a run on another computer.
    public static Message? LeftIn(string folder)
    {
        try
        {
            int count = Directory.EnumerateFiles(folder, Pattern).Count(file => !IsOfRunningProcess(file));
            return count == 0 ? null : new("leftover-files", $"{folder} has {new Quantity(count, "hidden file")} named {Pattern}, as a "
                + $"run leaves when it is killed. Unless another computer is writing there, such files can be deleted.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder may take files without showing them.
            return null;
        }
    }

    private static bool IsOfRunningProcess(string file)
    {
        if (Path.GetFileName(file).Split('-') is not [_, var number, _] || !int.TryParse(number, NumberStyles.None, null, out int id))
        {
            return false;
        }

        try
        {
            using var process = Process.GetProcessById(id);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }
}
