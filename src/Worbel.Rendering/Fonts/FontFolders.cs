namespace Worbel.Rendering;

/// <summary>Where each operating system keeps its fonts and the user's.</summary>
internal static class FontFolders
{
    public static IEnumerable<string> OfThisMachine()
    {
        string home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string userData = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData);
        if (OperatingSystem.IsWindows())
        {
            return [Environment.GetFolderPath(Environment.SpecialFolder.Fonts), Path.Combine(userData, "Microsoft", "Windows", "Fonts")];
        }

        if (OperatingSystem.IsMacOS())
        {
            return ["/System/Library/Fonts", "/Library/Fonts", Path.Combine(home, "Library", "Fonts")];
        }

        string[] shared = (Environment.GetEnvironmentVariable("XDG_DATA_DIRS") ?? "").Split(':');
        return shared.Concat(["/usr/share", "/usr/local/share", userData]).Select(folder => Path.Combine(folder, "fonts"))
            .Append(Path.Combine(home, ".fonts")).Where(Path.IsPathRooted);
    }

    /// <summary>The font files in and under the folders, in an order that does not depend on the file system.</summary>
    public static IEnumerable<string> FilesIn(IEnumerable<string> folders)
    {
        // The depth is bounded because a link can lead back to its own folder.
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 6, AttributesToSkip = 0 };
        return folders.Distinct().Where(Directory.Exists).SelectMany(folder => Directory.EnumerateFiles(folder, "*", options))
            .Where(FontFile.HasFontExtension).Distinct().Order(StringComparer.Ordinal);
    }
}
