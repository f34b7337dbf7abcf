using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.CompilerServices;

namespace Worbel.Formats.Reading;

internal enum FileKind
{
    Text,
    Zip,
    OldWorkbook,
    Sqlite,
    Shapefile,
}

/// <summary>A file, or an entry of a zip file, that can be read from its start any number of times, unpacked if it is gzipped.</summary>
internal sealed class InputFile
{
    private const int StartLength = 1 << 16;
    private const int UsualSearch = 4 << 20;

    private readonly long _length;
    private readonly long _expectedLength;
    private readonly int _markLength;
    private readonly string? _entry;
    private string? _startText;

    // Without this switch, a gzip file that was cut short just ends early.
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <param name="path">The file as the user knows it.</param>
    /// <param name="encoding">The encoding that the user named.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="location">Where a copy in another form lies.</param>
    /// <param name="entry">The entry to read, of a zip file.</param>
    public InputFile(string path, string? encoding, CancellationToken cancellation, string? location = null, string? entry = null)
    {
        (Path, Location, _entry, Cancellation) = (path, location ?? path, entry, cancellation);
        if (!File.Exists(Location))
        {
            throw Directory.Exists(path)
                ? new InputException("input-is-folder", $"{path} is a folder. Name a file in it.")
                : new InputException("no-such-file", $"The file {path} does not exist.");
        }

        using (var file = OpenShared(Location))
        {
            _length = file.CanSeek ? file.Length
                : throw new InputException("input-is-device", $"{path} is a pipe or a device. Save the data to a file first.");
            IsGzipped = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B;
            _expectedLength = entry is not null ? 0 : IsGzipped ? UnpackedLength(file) : _length;
        }

        using var content = Open();
        byte[] start = new byte[StartLength];
        Start = start.AsMemory(0, content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        var named = TextEncodings.FromOption(encoding);
        (var marked, _markLength) = TextEncodings.Detect(Start.Span[..Math.Min(Start.Length, 1024)]);
        var stated = marked ?? named ?? TextEncodings.DeclaredInXml(Start.Span)
            ?? (Sidecar(".cpg") is { } page ? TextEncodings.Find(page) : null);
        (Encoding, IsEncodingAssumed) = (stated ?? TextEncodings.Utf8, stated is null);
    }

    public string Path { get; }

    public string Location { get; }

    /// <summary>Told how many lines a tightly packed file has, before much of it is read.</summary>
    public Action<long>? OnSurvey { get; set; }

    /// <summary>The first bytes of the content.</summary>
    public ReadOnlyMemory<byte> Start { get; }

    public Encoding Encoding { get; private set; }

    public bool IsEncodingAssumed { get; private set; }

    public bool IsGzipped { get; }

    public CancellationToken Cancellation { get; }

    public FileKind Kind => Start.Span switch
    {
        [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..] => FileKind.Zip,
        [0xD0, 0xCF, 0x11, 0xE0, ..] => FileKind.OldWorkbook,
        [0, 0, 0x27, 0x0A, ..] => FileKind.Shapefile,
        var start => start.StartsWith("SQLite format 3\0"u8) ? FileKind.Sqlite : FileKind.Text,
    };

    /// <summary>The first characters of the content.</summary>
    public string StartText => _startText ??= Encoding.GetString(Start.Span[_markLength..]);

    /// <summary>A little more than the number of lines, judged from the start; 0 where the length is unknown.</summary>
    public long ExpectedLines => Start.IsEmpty ? 0 : (long)(1.1 * _expectedLength / Start.Length * (Start.Span.Count((byte)'\n') + 1));

    /// <summary>Runs a reader, and turns the ways in which a file can fail into a message that names it.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (EndOfStreamException error)
        {
            throw new InputException("file-cut-short", $"Cannot read {path}. It ends too early: copy or export it again.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException("unreadable-file", $"Cannot read {path}. {error.Message}", error);
        }
    }

    /// <summary>Opens a file that a spreadsheet or a GIS may have open too.</summary>
    public static FileStream OpenShared(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);

    /// <summary>The file beside this one with another extension, in either case; null if there is none.</summary>
    public static string? FindSidecar(string path, string extension) =>
        Array.Find(
            [System.IO.Path.ChangeExtension(path, extension), System.IO.Path.ChangeExtension(path, extension.ToUpperInvariant())],
            File.Exists);

    /// <summary>A table's .prj or .cpg file. Beside a Shapefile of the same name, perhaps an output, they are that one's.</summary>
    public static string? FindTableSidecar(string path, string extension) =>
        FindSidecar(path, ".shp") is null ? FindSidecar(path, extension) : null;

    /// <summary>The text of the .prj or .cpg file that goes with this one.</summary>
    public string? Sidecar(string extension)
    {
        using var stream = _entry is not null ? Archive.OpenEntry(Location, System.IO.Path.ChangeExtension(_entry, extension))
            : FindTableSidecar(Location, extension) is { } sidecar ? OpenShared(sidecar) : null;
        return stream is null ? null : TextEncodings.ReadSmall(stream);
    }

    /// <summary>Takes another encoding if the text names none and is not UTF-8, and says whether it did.</summary>
    public bool GuessEncoding(bool searchesAll)
    {
        // The sample may end within a character.
        if (!IsEncodingAssumed
            || !(searchesAll || StartText.AsSpan().TrimEnd(Start.Length < StartLength ? "" : "\uFFFD").Contains('\uFFFD')))
        {
            return false;
        }

        using var content = Open();
        if (EncodingGuess.Of(content, searchesAll ? long.MaxValue : UsualSearch) is { } guess)
        {
            (Encoding, IsEncodingAssumed, _startText) = (guess, false, null);
        }

        return !IsEncodingAssumed;
    }

    /// <summary>Goes through the content without keeping any, so that a file past a limit is refused in little time and memory.</summary>
    public void Survey()
    {
        using var content = Open(onTightPacking: null);
        byte[] buffer = new byte[1 << 18];
        for (long lines = 0; content.Read(buffer) is > 0 and int count;)
        {
            OnSurvey?.Invoke(lines += buffer.AsSpan(0, count).Count((byte)'\n'));
        }
    }

    public Stream Open() => Open(Survey);

    public TextReader OpenText() => new StreamReader(OpenAfterMark(), Encoding, detectEncodingFromByteOrderMarks: false, 1 << 16);

    public Stream OpenUtf8() =>
        Encoding is UTF8Encoding ? OpenAfterMark() : Encoding.CreateTranscodingStream(OpenAfterMark(), Encoding, TextEncodings.Utf8);

    // A gzip file ends with its length. That of a damaged one may be anything, so it is believed only up to a usual ratio.
    private static long UnpackedLength(FileStream file)
    {
        Span<byte> end = stackalloc byte[sizeof(uint)];
        file.Position = Math.Max(0, file.Length - end.Length);
        file.ReadAtLeast(end, end.Length, throwOnEndOfStream: false);
        return Math.Min(BinaryPrimitives.ReadUInt32LittleEndian(end), MeteredStream.TightRatio * file.Length);
    }

    // Apart, so that the compression library is loaded only for a file that needs it.
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1859", Justification = "The concrete type would load its library.")]
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Stream Unpack(Stream file) => new GZipStream(file, CompressionMode.Decompress);

    private MeteredStream Open(Action? onTightPacking)
    {
        if (_entry is not null)
        {
            return new MeteredStream(Archive.OpenEntry(Location, _entry)!, () => _length, Cancellation, onTightPacking);
        }

        var file = OpenShared(Location);
        return new MeteredStream(IsGzipped ? Unpack(file) : file, IsGzipped ? () => file.Position : null, Cancellation, onTightPacking);
    }

    private Stream OpenAfterMark()
    {
        var stream = Open();
        stream.ReadExactly(stackalloc byte[_markLength]);
        return stream;
    }
}
