using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>The installed fonts. The folders are read on the first question, which most maps never ask.</summary>
internal sealed class FontCatalogue(Func<IEnumerable<string>> folders, bool wantsBold) : IDisposable
{
    // Plain sans-serif families that sit well beside the default, by the start of their names: Linux, then Windows, then macOS.
    private static readonly string[] Preferred =
    [
        "Noto Sans CJK JP", "Noto Sans", "Noto Color Emoji",
        "Segoe UI", "Nirmala UI", "Leelawadee UI", "Yu Gothic", "Microsoft YaHei", "Malgun Gothic",
        "Geeza Pro", "Hiragino Sans", "PingFang", "Apple SD Gothic Neo", "Kohinoor", "Thonburi", "Apple Color Emoji",
        "Arial", "DejaVu Sans",
    ];

    private static readonly string[] Specialised = ["Mono", "Math", "Symbol", "Display"];

    private List<FontFace>? _faces;

    public IEnumerable<string> Families => Faces.Select(face => face.Family).Distinct().Order(StringComparer.Ordinal);

    private List<FontFace> Faces => _faces ??= Read();

    /// <summary>The faces, the upright one of normal width and the wanted weight first.</summary>
    public static IOrderedEnumerable<FontFace> ByStyle(IEnumerable<FontFace> faces, bool wantsBold) =>
        faces.OrderBy(face => face.IsItalic).ThenBy(face => face.Stretch).ThenBy(face => Math.Abs(face.Weight - (wantsBold ? 700 : 400)));

    public FontFace? Named(string family) => ByStyle(Faces.Where(face => face.IsCalled(family)), wantsBold).FirstOrDefault();

    /// <summary>The best face among those that cover a text.</summary>
    public FontFace? Covering(string text, Script script, bool wantsColour) => Faces
        .Where(face => Graphemes.AreIn(face, text))
        .MinBy(face => (face.HasColour != wantsColour, script != Script.Common && !face.Shapes(script)));

    public void Dispose() => _faces?.ForEach(face => face.Dispose());

    private static int Rank(string family)
    {
        int place = Array.FindIndex(Preferred, start => family.StartsWith(start, StringComparison.Ordinal));
        bool isSpecialised = Specialised.Any(word => family.Contains(word, StringComparison.Ordinal));
        return (place < 0 ? Preferred.Length : place) + (isSpecialised ? Preferred.Length : 0);
    }

    private List<FontFace> Read()
    {
        List<FontFace> faces = [];
        foreach (string path in FontFolders.FilesIn(folders()))
        {
            try
            {
                faces.AddRange(FontFile.Open(path, wantsBold));
            }
            catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
            {
                // A dead link or an unreadable file is not an installed font.
            }
        }

        // macOS hides fonts behind a dot, and its last resort has a placeholder for every character.
        var hidden = faces.FindAll(face => face.Family.StartsWith('.') || face.Family == "LastResort");
        hidden.ForEach(face => face.Dispose());
        return [.. ByStyle(faces.Except(hidden), wantsBold).OrderBy(face => Rank(face.Family))];
    }
}
