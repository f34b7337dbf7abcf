namespace Worbel.Rendering;

/// <summary>Cuts the subset fonts of one document. Text in a font that gets no subset is drawn as outlines.</summary>
internal static class EmbeddedFonts
{
    public static OrderedDictionary<FontFace, FontSubset> Cut(
        IEnumerable<GlyphRun> runs,
        Func<FontFace, IReadOnlyList<GlyphRun>, FontSubset?> cut,
        List<Message> warnings,
        CancellationToken cancellationToken)
    {
        OrderedDictionary<FontFace, FontSubset> subsets = [];
        foreach (var ofFace in runs.Distinct().GroupBy(run => run.Face))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var face = ofFace.Key;
            if (face.MayBeEmbedded && cut(face, [.. ofFace]) is { } subset)
            {
                subsets.Add(face, subset);
            }
            else
            {
                warnings.Add(new("font-not-embedded", $"The font {face.Family} "
                    + $"{(face.MayBeEmbedded ? "cannot be embedded" : "forbids embedding")}, so its words are drawn as outlines. Use "
                    + $"another [font] for text that can be edited."));
            }
        }

        return subsets;
    }
}
