namespace Worbel.Cartography;

/// <summary>Sets the line at the foot of an inset's frame.</summary>
internal static class InsetCaption
{
    /// <summary>In ems of the small text, from the frame's line to the words and the caption.</summary>
    public const double Inside = 0.35;

    public static string Text(string? place, double scale) => $"{place}{(place is null ? "" : " · ")}1:{Wording.Number(scale)}";

    /// <summary>The caption on an inset's page. A long name of the user's is set smaller, so that it stays in the frame.</summary>
    public static Caption On(Page inset, string? place, ITextMeasurer measurer)
    {
        var (left, foot) = inset.ToPage(inset.View.Left, inset.View.Bottom);
        double em = inset.Marginalia.TextSize;
        string text = Text(place, inset.TrueScale);
        double room = (inset.View.Width / inset.UnitsPerPoint) - (2 * Inside * em);
        double size = Math.Min(InsetSubject.CaptionSize * em, room / Math.Max(1, measurer.Measure(text).Advance));
        return new Caption(text, left + (Inside * em), foot - (1.1 * Inside * em), size);
    }
}
