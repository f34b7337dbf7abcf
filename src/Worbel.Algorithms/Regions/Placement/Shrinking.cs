namespace Worbel.Algorithms.Regions;

/// <summary>Makes a word that has too little weight smaller where it stands.</summary>
internal static class Shrinking
{
    /// <summary>The largest copy up to a size that keeps the rules; null if none does. An atlas sets its words again instead.</summary>
    public static PlacedLabel? To(double mostSize, PlacedLabel word, Sheet sheet)
    {
        const int Sizes = 8;
        var label = word.Label;
        if (label.Bend != 0 || sheet.Sizes.ClassStep > 0)
        {
            return null;
        }

        var form = WordForm.BestIn(sheet.Problem, label.Rectangle, label.Category).Form;
        var counter = new RangeCounter(sheet.Survey);
        var smaller = from step in Enumerable.Range(0, Sizes + 1)
                      let size = mostSize + ((sheet.Sizes.Least - mostSize) * step / Sizes)
                      let rectangle = new Pose(form, label.Box.CentreX, label.Box.CentreY, size, label.Slant).Rectangle
                      where counter.Slack(sheet.TermsFor(word.Lobe!), rectangle) >= 0
                      select Label.In(sheet.Problem, rectangle.Box, label.Category, label.Slant);
        var room = label.Box.Grown(WordForm.Rounding * label.FontSize);
        var found = smaller.FirstOrDefault(other => other.FontSize < label.FontSize && room.Contains(other.Box));
        return found is null ? null : word with { Label = found };
    }
}
