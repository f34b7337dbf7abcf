using System.Text.RegularExpressions;

namespace Worbel.Cartography;

/// <summary>
/// Sets the legend in columns across the foot of the page. A long one is for looking names up, so it is in alphabetical order, and takes
/// smaller type and more of the page before it leaves out its smallest categories.
/// </summary>
internal sealed class LegendSetter
{
    /// <summary>With more categories, the automatic colours repeat.</summary>
    public const int Few = 24;

    private const string Key = "No swatch: no word";
    private const double ColumnGap = 1.5;
    private const int MostRows = 50;

    // The plain letter for each from U+00C0 to U+017F. The command runs without ICU, which would know them.
    private const string Unaccented = "AAAAAAACEEEEIIIIDNOOOOOXOUUUUYTSAAAAAAACEEEEIIIIDNOOOOO/OUUUUYTYAAAAAACCCCCCCCDDDDEEEEEEEEEEGGGG"
        + "GGGGHHHHIIIIIIIIIIIIJJKKKLLLLLLLLLLNNNNNNNNNOOOOOOOORRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS";

    // The type's size against the other small text, its leading, and the share of the page's height that the legend may take.
    private static readonly (double Size, double Leading, double Share)[] Settings =
        [(1, 1.45, 0.2), (0.875, 1.35, 0.27), (0.75, 1.3, 0.36)];

    private readonly Func<string, double> _ems;
    private readonly double _room;
    private readonly bool _isLong;
    private readonly List<Entry> _entries = [];
    private readonly int _rows;
    private readonly double _size;
    private readonly double _pitch;

    /// <param name="legend">The categories, the largest first.</param>
    /// <param name="ems">The length of a text.</param>
    /// <param name="textSize">The size of the page's small text.</param>
    /// <param name="room">The width between the margins.</param>
    /// <param name="height">The page's height.</param>
    /// <param name="mostHeight">The height that was kept for the legend, where the page is planned already.</param>
    public LegendSetter(
        IReadOnlyList<(int Category, string Text)> legend,
        Func<string, double> ems,
        double textSize,
        double room,
        double height,
        double mostHeight = double.MaxValue)
    {
        (_ems, _room, _isLong) = (ems, room, legend.Count > Few);
        foreach (var (size, leading, share) in Settings)
        {
            (_size, _pitch) = (size * textSize, leading * size * textSize);
            int mostRows = Math.Clamp((int)((Math.Min(share * height, mostHeight) / _pitch) + 1e-9), 1, MostRows);
            int listed = Math.Min(
                legend.Count, mostRows * Math.Clamp((int)(room / ((Marginalia.SwatchRoom + ColumnGap) * _size)), 1, 1000));
            List<Entry> all = [.. legend.Take(listed).Select(entry => EntryOf(entry.Category, entry.Text))];
            _entries = Arranged(all, legend.Count - listed);
            _rows = Enumerable.Range(1, mostRows).FirstOrDefault(rows => listed == legend.Count && Fits(_entries, rows));
            if (_rows > 0)
            {
                return;
            }

            while (size == Settings[^1].Size && listed > 0 && !Fits(_entries, mostRows))
            {
                listed -= 1 + (listed / 50);
                _entries = Arranged(all[..listed], legend.Count - listed);
            }

            _rows = Math.Min(mostRows, _entries.Count);
        }
    }

    /// <summary>From the first baseline to one line below the last.</summary>
    public double Height => _rows * _pitch;

    public List<LegendEntry> Place(double left, double lastBaseline)
    {
        List<LegendEntry> placed = [];
        double x = left + (Marginalia.SwatchRoom * _size), top = lastBaseline - Height + _pitch;
        foreach (var column in _entries.Chunk(_rows))
        {
            placed.AddRange(
                column.Select((entry, row) => new LegendEntry(entry.Category, new Caption(entry.Text, x, top + (row * _pitch), entry.Size))
                {
                    SwatchSize = _size,
                    IsKey = entry is { Category: null, Text: Key },
                }));
            x += column.Max(entry => entry.Width);
        }

        return placed;
    }

    // Numbers count by their value, so that "Zone 2" comes before "Zone 10", and accents do not count.
    private static string SortKey(string text) => string.Concat(Regex.Replace(text, "[0-9]+", number => number.Value.PadLeft(12, '0'))
        .Select(letter => letter >= 'À' && letter - 'À' < Unaccented.Length ? Unaccented[letter - 'À'] : char.ToUpperInvariant(letter)));

    private List<Entry> Arranged(List<Entry> listed, int unlisted) =>
    [
        .. _isLong ? listed.OrderBy(entry => entry.SortKey, StringComparer.Ordinal) : listed.AsEnumerable(),
        .. unlisted > 0 ? [EntryOf(null, $"and {Wording.Number(unlisted)} more")] : Array.Empty<Entry>(),
        .. _isLong && listed.Count > 0 ? [EntryOf(null, Key)] : Array.Empty<Entry>(),
    ];

    private Entry EntryOf(int? category, string text)
    {
        double size = Math.Min(_size, (_room - (Marginalia.SwatchRoom * _size)) / Math.Max(1, _ems(text)));
        return new Entry(category, text, SortKey(text), size, ((Marginalia.SwatchRoom + ColumnGap) * _size) + (_ems(text) * size));
    }

    private bool Fits(List<Entry> entries, int rows) =>
        entries.Count <= rows || entries.Chunk(rows).Sum(column => column.Max(entry => entry.Width)) <= _room + (ColumnGap * _size);

    /// <summary>An entry before it has a place. Its width takes in its swatch and the gap after it.</summary>
    private sealed record Entry(int? Category, string Text, string SortKey, double Size, double Width);
}
