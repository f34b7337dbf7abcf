namespace Worbel.Algorithms.Regions;

/// <summary>The room that a word takes on the map: its band with some clear space, and its leader.</summary>
internal static class Clearance
{
    /// <summary>A straight word's rectangle with the clear space round it.</summary>
    public static TurnedBox WithGap(Label word) => word.Rectangle.Grown(Parameters.WordGap * word.FontSize);

    /// <summary>Rectangles that cover a word and its leader, with the clear space round them.</summary>
    public static TurnedBox[] Of(Label word)
    {
        var boxes = Array.ConvertAll(word.Band.Boxes(), box => box.Grown(Parameters.WordGap * word.FontSize));
        return word.Leader is null ? boxes : [.. boxes, word.Leader.Strip.Grown(Parameters.LeaderGap * word.FontSize)];
    }

    /// <summary>A box round a word. Two words clash only if their boxes meet.</summary>
    public static Box Reach(Label word)
    {
        var bounds = word.Rectangle.Bounds;
        bounds = word.Leader is null ? bounds : bounds.Union(Box.At(word.Leader.Foot.X, word.Leader.Foot.Y));
        return bounds.Grown(2 * Parameters.EchoGap * word.FontSize);
    }

    /// <summary>Whether two words are too near each other.</summary>
    public static bool Clash(Label one, Label other)
    {
        if (one is { Bend: 0, Leader: null } && other is { Bend: 0, Leader: null })
        {
            return WithGap(one).Meets(WithGap(other)) || Echo(one, other);
        }

        return Reach(one).Meets(Reach(other)) && (Meet(Of(one), Of(other)) || Echo(one, other));
    }

    /// <summary>Whether two words of one name are so near that they read as a stutter.</summary>
    public static bool Echo(Label one, Label other)
    {
        if (one.Category != other.Category)
        {
            return false;
        }

        double gap = Parameters.EchoGap * Math.Max(one.FontSize, other.FontSize);
        if (one.Bend == 0 && other.Bend == 0)
        {
            return one.Rectangle.GapTo(other.Rectangle) < gap;
        }

        var others = other.Band.Boxes();
        return Array.Exists(one.Band.Boxes(), box => Array.Exists(others, second => box.GapTo(second) < gap));
    }

    /// <summary>Whether a word's leader touches another word or its leader.</summary>
    public static bool Crosses(Label callout, Label other) =>
        callout.Leader is not null && Reach(callout).Meets(Reach(other)) && Meet([callout.Leader.Strip], Of(other));

    private static bool Meet(TurnedBox[] boxes, TurnedBox[] others) => Array.Exists(boxes, box => Array.Exists(others, box.Meets));
}
