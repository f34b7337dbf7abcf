namespace Worbel.Testing;

/// <summary>Finds what a test needs from outside. Where that is missing the test is skipped, but under CI it fails.</summary>
internal static class Needs
{
    public static string RepositoryRoot { get; } = FindRoot();

    // The quick lane runs what a machine with only the SDK does.
    private static bool IsQuickLane => Environment.GetEnvironmentVariable("WORBEL_QUICK") == "true";

    /// <summary>A file or folder of the reference data. Not everyone has that, so without any of it even CI skips the test.</summary>
    public static string Shared(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        if (!Directory.Exists(Path.Combine(RepositoryRoot, "..", "shared")))
        {
            Assert.Ignore("Needs the reference data, in a folder named shared beside the checkout.");
        }

        That(Path.Exists(path), $"the reference data {relativePath}");
        return path;
    }

    /// <summary>The full path of a program on the search path.</summary>
    public static string Program(string name)
    {
        string? path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        That(path is not null, $"the program {name}");
        return path!;
    }

    /// <summary>A file that a package installs.</summary>
    public static string Installed(string path)
    {
        That(File.Exists(path), $"the file {path}");
        return path;
    }

    public static void That(bool isPresent, string what)
    {
        if (IsQuickLane)
        {
            Assert.Ignore($"Left out of the quick lane, as it needs {what}.");
        }

        if (isPresent)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail($"CI must provide {what}.");
        }

        Assert.Ignore($"Needs {what}.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Worbel.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
