namespace Worbel.Rendering;

/// <summary>The subset fonts of one document. Text in a font that cannot be embedded is drawn as outlines.</summary>
internal sealed class EmbeddedFonts
{
    public EmbeddedFonts(IEnumerable<Scene> scenes, Func<FontFace, IReadOnlyList<GlyphRun>, FontSubset?> cut, List<string> warnings)
    {
        var runs = scenes.Where(scene => scene.HasLiveText).SelectMany(scene => scene.Layers).SelectMany(layer => layer.Marks)
            .OfType<Lettering>().SelectMany(lettering => lettering.Runs).Distinct();
        foreach (var ofFace in runs.GroupBy(run => run.Face))
        {
            var face = ofFace.Key;
            if (face.MayBeEmbedded && cut(face, [.. ofFace]) is { } subset)
            {
                Subsets.Add(face, subset);
            }
            else
            {
                warnings.Add($"The font {face.Family} {(face.MayBeEmbedded ? "cannot be embedded" : "forbids embedding")}, "
                    + "so its words are drawn as outlines. Use another --font for text that can be edited.");
            }
        }
    }

    public OrderedDictionary<FontFace, FontSubset> Subsets { get; } = [];

    public bool CanSet(Lettering lettering) => lettering.Runs.All(run => Subsets.ContainsKey(run.Face));
}
