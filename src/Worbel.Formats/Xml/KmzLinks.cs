using System.IO.Compression;

namespace Worbel.Formats.Xml;

/// <summary>
/// Follows the links of a KMZ to the other KML files in it, each once. Nothing outside the archive is ever opened.
/// The archive stays open, as one made of tiles has thousands of files.
/// </summary>
internal sealed class KmzLinks(InputFile main, string mainEntry) : IDisposable
{
    private readonly HashSet<string> _seen = new([Plain(mainEntry)], StringComparer.OrdinalIgnoreCase);
    private readonly Queue<(ZipArchiveEntry Entry, string? Name)> _waiting = [];
    private ZipArchive? _archive;
    private Dictionary<string, ZipArchiveEntry>? _entries;

    /// <summary>The entry that is being read.</summary>
    public string Current { get; private set; } = mainEntry;

    /// <summary>The name of the link that led to it.</summary>
    public string? CurrentName { get; private set; }

    /// <summary>The KML files to which no link has led.</summary>
    public List<string> Unlinked => [.. Entries.Where(entry => !_seen.Contains(entry.Key)).Select(entry => entry.Value.FullName)];

    private Dictionary<string, ZipArchiveEntry> Entries => _entries ??= ListEntries();

    /// <summary>Notes a link for later, and says whether it leads to a KML file in the archive.</summary>
    public bool Follow(string address, string? name)
    {
        // An address is relative to the file that has it, but some programs write it from the archive's root.
        string folder = Current[..(Current.AsSpan().LastIndexOfAny('/', '\\') + 1)];
        string unescaped = Uri.UnescapeDataString(address);
        string[] readings = [Plain(folder + address), Plain(folder + unescaped), Plain(address), Plain(unescaped)];
        if (Array.Find(readings, Entries.ContainsKey) is not { } found)
        {
            return false;
        }

        bool isNew = _seen.Add(found);
        if (isNew)
        {
            _waiting.Enqueue((Entries[found], name ?? CurrentName));
        }

        return true;
    }

    /// <summary>The text of the next linked file; null after the last.</summary>
    public TextReader? OpenNext()
    {
        if (_waiting.Count == 0)
        {
            return null;
        }

        var (entry, name) = _waiting.Dequeue();
        Current = entry.FullName;
        CurrentName = name;
        return new StreamReader(new MeteredStream(entry.Open(), null, main.Cancellation, null), DeclaredIn(entry) ?? main.Encoding);
    }

    public void Dispose() => _archive?.Dispose();

    private static Encoding? DeclaredIn(ZipArchiveEntry entry)
    {
        using var content = entry.Open();
        Span<byte> start = stackalloc byte[200];
        return TextEncodings.DeclaredInXml(start[..content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
    }

    // The path without its dots. One that leads out of the archive keeps them, and so matches no entry.
    private static string Plain(string path)
    {
        List<string> steps = [];
        foreach (string step in path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == ".." && steps is [.., not ".."])
            {
                steps.RemoveAt(steps.Count - 1);
            }
            else if (step != ".")
            {
                steps.Add(step);
            }
        }

        return string.Join('/', steps);
    }

    private Dictionary<string, ZipArchiveEntry> ListEntries()
    {
        _archive = Archive.Open(main.Location);
        Dictionary<string, ZipArchiveEntry> entries = new(StringComparer.OrdinalIgnoreCase);
        foreach (var entry in _archive.Entries.Where(entry => Archive.IsFile(entry) && ZippedLayers.IsKml(entry.FullName)))
        {
            entries.TryAdd(Plain(entry.FullName), entry);
        }

        return entries;
    }
}
