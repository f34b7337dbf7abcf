using HarfBuzzSharp;

namespace Worbel.Rendering;

/// <summary>Gives each grapheme a font that has it, and remembers what the user must be told.</summary>
internal sealed class FontFallback(FontFace primary, FontCatalogue catalogue)
{
    private readonly Dictionary<string, FontFace?> _found = [];
    private readonly OrderedDictionary<string, string> _firstLineOfFamily = [];
    private readonly OrderedDictionary<string, string> _firstLineOfMissing = [];

    public IEnumerable<Message> Warnings
    {
        get
        {
            foreach (var (family, line) in _firstLineOfFamily)
            {
                yield return new("font-fallback", $"{primary.Family} lacks some characters, as in \"{line}\", so they are set in {family}. "
                    + $"Use [font] to choose another.");
            }

            if (_firstLineOfMissing.Count > 0)
            {
                string[] names = [.. _firstLineOfMissing.Keys.Select(grapheme =>
                    $"{grapheme} ({string.Join(' ', grapheme.EnumerateRunes().Select(rune => $"U+{rune.Value:X4}"))})")];
                yield return new("missing-characters", $"No installed font has {Wording.Names(names, 5)}, as in "
                    + $"\"{_firstLineOfMissing.GetAt(0).Value}\", so boxes are drawn instead. Install a font for that script, such as "
                    + $"Noto, or give [font] its file.");
            }
        }
    }

    public FontFace[] Assign(string line, string[] graphemes, Script[] scripts)
    {
        var faces = new FontFace[graphemes.Length];
        for (int start = 0, end; start < graphemes.Length; start = end)
        {
            end = start + 1;
            if (Suits(graphemes[start]))
            {
                faces[start] = primary;
                continue;
            }

            // One font for a whole word keeps its letters joined and alike. Only where no font has them all does each find its own.
            bool isEmoji = Graphemes.IsEmoji(graphemes[start]);
            while (!isEmoji && end < graphemes.Length && scripts[end] == scripts[start]
                && !Suits(graphemes[end]) && !Graphemes.IsEmoji(graphemes[end]))
            {
                end++;
            }

            var shared = Find(string.Concat(graphemes[start..end]));
            for (int i = start; i < end; i++)
            {
                faces[i] = Noted(shared ?? Find(graphemes[i]), graphemes[i], line);
            }
        }

        return faces;
    }

    private bool Suits(string grapheme) => Graphemes.AreIn(primary, grapheme) && (!Graphemes.IsEmoji(grapheme) || primary.HasColour);

    private FontFace? Find(string text)
    {
        if (!_found.TryGetValue(text, out var face))
        {
            face = catalogue.Covering(text, Graphemes.ScriptOf(text), Graphemes.IsEmoji(text));

            // A plain emoji that the chosen font has is only worth replacing with a coloured one.
            _found[text] = face = face is not { HasColour: true } && Graphemes.AreIn(primary, text) ? primary : face;
        }

        return face;
    }

    private FontFace Noted(FontFace? face, string grapheme, string line)
    {
        if (face is null)
        {
            _firstLineOfMissing.TryAdd(grapheme, line);
        }
        else if (face != primary)
        {
            _firstLineOfFamily.TryAdd(face.Family, line);
        }

        return face ?? primary;
    }
}
