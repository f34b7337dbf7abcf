namespace Worbel.Cli;

/// <summary>The file that a command reads. For a dash that is a copy of standard input, as the readers go over it twice.</summary>
internal sealed class InputSource : IDisposable
{
    private const long MostBytes = 16L << 30;

    private DirectoryInfo? _folder;

    private InputSource(string path) => Path = path;

    public string Path { get; private set; }

    /// <summary>What messages call it; null for its path.</summary>
    public string? Name => _folder is null ? null : "standard input";

    public static InputSource Open(string argument, Terminal terminal, CancellationToken cancellation)
    {
        var source = new InputSource(argument);
        try
        {
            if (argument == "-")
            {
                source.Receive(terminal, cancellation);
            }

            return source;
        }
        catch
        {
            source.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        try
        {
            _folder?.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may hold the copy. The system clears such folders.
        }
    }

    private static void Copy(Stream input, FileStream copy)
    {
        byte[] buffer = new byte[1 << 16];
        int count = input.ReadAtLeast(buffer, sizeof(int), throwOnEndOfStream: false);
        if (buffer is [0, 0, 0x27, 0x0A, ..])
        {
            throw new InputException("part-of-shapefile", $"Standard input holds only the .shp of a Shapefile. Send a zip of its parts.");
        }

        for (; count > 0; count = input.Read(buffer))
        {
            copy.Write(buffer, 0, count);
            if (copy.Position > MostBytes)
            {
                throw new InputException("input-too-large", $"Standard input goes on past the limit of {MostBytes >> 30} GB.");
            }
        }
    }

    private void Receive(Terminal terminal, CancellationToken cancellation)
    {
        var input = terminal.OpenInputBytes()
            ?? throw new InputException("misuse", $"A dash stands for standard input, but nothing is piped in. Name a file, or pipe one.");
        try
        {
            _folder = Directory.CreateTempSubdirectory("worbel-");
            Path = System.IO.Path.Join(_folder.FullName, "input");
            using var copy = new FileStream(Path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);

            // A pipe that is waiting for its writer cannot be interrupted, so it is left behind.
            Task.Run(() => Copy(input, copy), cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            throw new InputException("unreadable-file",
                $"Cannot copy standard input to the temporary folder {System.IO.Path.GetTempPath()}. {error.Message}", error);
        }
    }
}
