namespace Worbel.Formats.Reading;

/// <summary>Finds text encodings by the names that users and .cpg files give them.</summary>
internal static class TextEncodings
{
    public static MessageText Cure => $"Name the file's encoding with [encoding]: windows-1252 (Western Europe and the Americas), "
        + $"windows-1250 (Central Europe), windows-1251 (Cyrillic), shift_jis, gbk, big5, euc-kr or another; "
        + $"or utf-8 to accept damaged text.";

    public static InputException NotUtf8(FeatureSource source, ReadOnlySpan<char> value) =>
        new("not-utf8", $"{source.Path}, {source.RowNoun} {source.Row}: {Wording.Quote(value)} is not UTF-8 text. {Cure}");

    public static Encoding Utf8 { get; } = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

    public static Encoding? FromOption(string? name) =>
        name is null ? null : Find(name) ?? throw new InputException("unknown-encoding",
            $"The encoding {Wording.Quote(name)} is not known. {Cure}");

    public static Encoding? Find(string name)
    {
        string key = FieldNames.Key(name);
        foreach (string prefix in (ReadOnlySpan<string>)["ansi", "oem", "cp", "windows", "win", "iso"])
        {
            key = key.StartsWith(prefix, StringComparison.Ordinal) ? key[prefix.Length..] : key;
        }

        return key switch
        {
            "utf8" or "utf8sig" or "utf8bom" => Utf8,
            "big5" => FromCodePage(950),
            "sjis" or "shiftjis" => FromCodePage(932),
            "macroman" => FromCodePage(10000),

            // Files that claim Latin-1 hold the quotes and the euro sign of its superset.
            "latin1" or "88591" => FromCodePage(1252),
            ['8', '8', '5', '9', .. var part] when int.TryParse(part, out int number) => FromCodePage(28590 + number),
            _ when int.TryParse(key, out int page) => FromCodePage(page),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(name.Trim()) ?? BuiltIn(() => Encoding.GetEncoding(name.Trim())),
        };
    }

    public static Encoding? FromCodePage(int page) =>
        page is <= 0 or > ushort.MaxValue ? null
        : CodePagesEncodingProvider.Instance.GetEncoding(page) ?? BuiltIn(() => Encoding.GetEncoding(page));

    /// <summary>The encoding that a byte-order mark, or the zero bytes of UTF-16, give away.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start) => start switch
    {
        [0xEF, 0xBB, 0xBF, 0xEF, 0xBB, 0xBF, ..] => (Utf8, 6),
        [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (start.Contains((byte)0) ? UnmarkedUtf16(start) : null, 0),
    };

    /// <summary>The encoding that an XML declaration names, unless that is UTF-8, which programs claim by habit.</summary>
    public static Encoding? DeclaredInXml(ReadOnlySpan<byte> start) =>
        start.StartsWith("<?xml"u8) && start.IndexOf("?>"u8) is > 0 and < 200 and int end
        && Encoding.ASCII.GetString(start[..end]).Split("encoding") is [_, var rest] && rest.Split('"', '\'') is [_, var name, ..]
        && Find(name) is { } found && found is not (UTF8Encoding or UnicodeEncoding) ? found : null;

    /// <summary>The text of a small file such as a .prj.</summary>
    public static string ReadSmall(Stream stream)
    {
        byte[] bytes = new byte[stream.CanSeek ? Math.Min(stream.Length, Limits.SidecarSize) : Limits.SidecarSize];
        var content = bytes.AsSpan(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
        var (encoding, mark) = Detect(content);
        return (encoding ?? Utf8).GetString(content[mark..]).Trim().Trim('\0');
    }

    public static MessageText HintFor(IEnumerable<string> names) =>
        names.Any(name => name.Contains('\uFFFD')) ? $" Some of these names are not UTF-8 text. {Cure}" : default(MessageText);

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        return Math.Max(zeros[0], zeros[1]) < Math.Max(start.Length / 6, Math.Min(zeros[0], zeros[1]) * 8) ? null
            : zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    private static Encoding? BuiltIn(Func<Encoding> find)
    {
        try
        {
            return find();
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
