namespace Worbel.Formats.Writing;

/// <summary>The one output of a batch that goes to a stream. It is staged like any other, so that a failed run sends nothing.</summary>
internal sealed class PipedOutput(Stream pipe) : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private string? _name;

    /// <summary>The file that stands in for it; null until it has been asked for.</summary>
    public string? Target { get; private set; }

    public string TargetOf(string name)
    {
        if (FilePaths.HasExtension(name, ".shp"))
        {
            throw new InputException("cannot-pipe", $"A Shapefile is several files, so it cannot go to standard output. Use -.gpkg.");
        }

        if (_name is not null && _name != name)
        {
            throw Twice();
        }

        _name = name;
        try
        {
            Target ??= FilePaths.Resolve(_folder.NewFile(".out"));
            return Target;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException("cannot-write", $"Cannot use the temporary folder {Path.GetTempPath()}. {error.Message}", error);
        }
    }

    public static InputException Twice() =>
        new("output-twice", $"Only one output can go to standard output. Give each of the others the name of a file.");

    public void Send(StagedFile file)
    {
        try
        {
            using var content = File.OpenRead(file.Temporary);
            content.CopyTo(pipe);
            pipe.Flush();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException("cannot-write", $"Cannot write to standard output: {error.Message}", error);
        }
    }

    public void Dispose() => _folder.Dispose();
}
