namespace Worbel.Formats.Reading;

/// <summary>A folder for unpacked and converted copies. It is made when first used, and deleted with all that it holds.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private DirectoryInfo? _folder;
    private int _files;

    public string NewFile(string extension) =>
        Path.Combine((_folder ??= Directory.CreateTempSubdirectory("worbel-")).FullName, $"{++_files}{extension}");

    public void Dispose()
    {
        try
        {
            _folder?.Delete(recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may hold a file. The system clears such folders, and the data has been read.
        }
    }
}
