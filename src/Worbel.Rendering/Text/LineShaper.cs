using System.Globalization;
using HarfBuzzSharp;
using Buffer = HarfBuzzSharp.Buffer;

namespace Worbel.Rendering;

/// <summary>Splits a line into runs of one font, script and direction, shapes each, and sets them side by side.</summary>
internal static class LineShaper
{
    /// <summary>How far the baseline of a Chinese character lies below the top of its square, in ems.</summary>
    public const double SquareAscent = 0.88;

    private static readonly Feature[] Unjoined = [Feature.Parse("-liga"), Feature.Parse("-clig")];
    private static readonly Feature[] Upright = [Feature.Parse("vert"), Feature.Parse("-kern")];

    public static ShapedLine Shape(string line, FontFallback fonts) => Shape(line, fonts, []);

    /// <summary>
    /// The line with its letters apart, and longer by so many ems for each gap. Ligatures come apart too, within that length.
    /// </summary>
    public static ShapedLine Spaced(ShapedLine plain, FontFallback fonts, double spacing)
    {
        var line = Shape(plain.Text, fonts, Unjoined);
        int[] starts = StringInfo.ParseCombiningCharacters(line.Text);
        double length = plain.Length + (spacing * (starts.Length - 1)), gap = (length - line.Length) / Math.Max(1, starts.Length - 1);
        var middles = line.Runs.SelectMany(run => run.Glyphs, (run, glyph) => (Run: run, Glyph: glyph))
            .GroupBy(each => PlaceOf(starts, each.Run, each.Glyph))
            .ToDictionary(letter => letter.Key, letter => letter.MaxBy(each => each.Run.Face.ExtentOf(each.Glyph.Id).Advance).Glyph.Middle);
        var spaced = Moved(line, (run, glyph) =>
        {
            int place = PlaceOf(starts, run, glyph);
            return glyph with { X = glyph.X + (gap * place), Middle = middles[place] + (gap * place) };
        });
        return spaced with { Spacing = gap, Length = length };
    }

    /// <summary>Square characters from top to bottom, in the forms that the font has for columns.</summary>
    public static ShapedLine Column(string text, FontFallback fonts, double spacing)
    {
        int[] starts = StringInfo.ParseCombiningCharacters(text);
        var column = Moved(Shape(text, fonts, Upright), (run, glyph) => glyph with
        {
            X = -run.Face.ExtentOf(glyph.Id).Advance / 2,
            Y = -SquareAscent - ((1 + spacing) * PlaceOf(starts, run, glyph)),
            Middle = 0.5 + ((1 + spacing) * PlaceOf(starts, run, glyph)),
        });
        return column with { IsVertical = true, Spacing = spacing, Length = starts.Length + (spacing * (starts.Length - 1)) };
    }

    private static int PlaceOf(int[] starts, GlyphRun run, Glyph glyph) =>
        Array.FindLastIndex(starts, start => start <= run.Start + glyph.Cluster);

    private static ShapedLine Moved(ShapedLine line, Func<GlyphRun, Glyph, Glyph> move)
    {
        List<GlyphRun> runs = [.. line.Runs.Select(run => run with { Glyphs = Array.ConvertAll(run.Glyphs, glyph => move(run, glyph)) })];
        return line with { Runs = runs, Extent = ExtentOf(runs, line.Extent.Advance) };
    }

    private static ShapedLine Shape(string line, FontFallback fonts, Feature[] features)
    {
        var items = Itemise(line, Bidi.Levels(line, out bool isRightToLeft), fonts);
        int[] levels = new int[items.Count];
        for (int i = 0; i < levels.Length; i++)
        {
            levels[i] = items[i].Level;
        }

        List<GlyphRun> runs = [];
        double pen = 0;
        foreach (int i in Bidi.VisualOrder(levels))
        {
            runs.Add(Shape(line, items[i], features, ref pen));
        }

        return new ShapedLine(line, runs, isRightToLeft, ExtentOf(runs, pen));
    }

    private static List<Item> Itemise(string line, int[] levels, FontFallback fonts)
    {
        List<string> graphemes = [];
        for (int start = 0; start < line.Length; start += graphemes[^1].Length)
        {
            graphemes.Add(StringInfo.GetNextTextElement(line, start));
        }

        var scripts = ScriptsOf(graphemes);
        var faces = fonts.Assign(line, [.. graphemes], scripts);
        List<Item> items = [];
        for (int i = 0, start = 0; i < graphemes.Count; start += graphemes[i++].Length)
        {
            if (i > 0 && faces[i] == faces[i - 1] && scripts[i] == scripts[i - 1] && levels[start] == items[^1].Level)
            {
                items[^1] = items[^1] with { Length = items[^1].Length + graphemes[i].Length };
            }
            else
            {
                items.Add(new Item(start, graphemes[i].Length, faces[i], scripts[i], levels[start]));
            }
        }

        return items;
    }

    // Spaces, digits and punctuation belong to the script before them, or at the start of a line to the first one.
    private static Script[] ScriptsOf(List<string> graphemes)
    {
        var scripts = new Script[graphemes.Count];
        var current = graphemes.Find(grapheme => Graphemes.ScriptOf(grapheme) != Script.Common) is { } first
            ? Graphemes.ScriptOf(first)
            : Script.Common;
        for (int i = 0; i < scripts.Length; i++)
        {
            var own = Graphemes.ScriptOf(graphemes[i]);
            scripts[i] = current = own == Script.Common ? current : own;
        }

        return scripts;
    }

    private static GlyphRun Shape(string line, Item item, Feature[] features, ref double pen)
    {
        bool isRightToLeft = item.Level % 2 == 1;
        using var buffer = new Buffer();
        buffer.AddUtf16(line, item.Start, item.Length);

        // The language stays unset, or the machine's locale would choose letter forms.
        (buffer.Script, buffer.Direction) = (item.Script, isRightToLeft ? Direction.RightToLeft : Direction.LeftToRight);
        buffer.ClusterLevel = ClusterLevel.MonotoneCharacters;
        item.Face.Font.Shape(buffer, features);
        var infos = buffer.GetGlyphInfoSpan();
        var positions = buffer.GetGlyphPositionSpan();
        var glyphs = new Glyph[infos.Length];
        double em = item.Face.UnitsPerEm;
        for (int i = 0; i < glyphs.Length; i++)
        {
            int cluster = (int)infos[i].Cluster - item.Start;
            glyphs[i] = new Glyph(infos[i].Codepoint, pen + (positions[i].XOffset / em), positions[i].YOffset / em, cluster)
            {
                Middle = pen + (positions[i].XAdvance / em / 2),
            };
            pen += positions[i].XAdvance / em;
        }

        return new GlyphRun(item.Face, item.Start, line.Substring(item.Start, item.Length), isRightToLeft, glyphs);
    }

    private static TextExtent ExtentOf(List<GlyphRun> runs, double advance)
    {
        double left = double.MaxValue, bottom = double.MaxValue, right = double.MinValue, top = double.MinValue;
        foreach (var run in runs)
        {
            foreach (var glyph in run.Glyphs)
            {
                if (run.Face.ExtentOf(glyph.Id) is var ink && ink.Right > ink.Left)
                {
                    (left, right) = (Math.Min(left, glyph.X + ink.Left), Math.Max(right, glyph.X + ink.Right));
                    (bottom, top) = (Math.Min(bottom, glyph.Y + ink.Bottom), Math.Max(top, glyph.Y + ink.Top));
                }
            }
        }

        return left < right ? new TextExtent(advance, left, bottom, right, top) : new TextExtent(advance, 0, 0, 0, 0);
    }

    private sealed record Item(int Start, int Length, FontFace Face, Script Script, int Level);
}
