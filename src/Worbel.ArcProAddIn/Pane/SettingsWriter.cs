namespace Worbel.ArcProAddIn;

/// <summary>Saves the pane's settings.</summary>
internal static class SettingsWriter
{
    /// <summary>Replaces a settings file in one step, and returns what went wrong, if anything.</summary>
    public static string? Write(string path, MapSettings settings)
    {
        try
        {
            string spare = $"{path}.{Guid.NewGuid():N}.tmp";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            try
            {
                File.WriteAllText(spare, SettingsFile.ToJson(settings));
                File.Move(spare, path, overwrite: true);
                return null;
            }
            finally
            {
                File.Delete(spare);
            }
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            return $"The settings cannot be saved in {path}: {problem.Message}";
        }
    }
}
