namespace Worbel.Rendering;

/// <summary>Carries the rings and lines of a map onto its page.</summary>
internal static class PagePaths
{
    public static Outline Filled(IEnumerable<IEnumerable<Vertex>> rings, Page page)
    {
        var outline = new Outline();
        foreach (var ring in rings)
        {
            outline.WithRing(ring.Select(page.SpotOf));
        }

        return outline;
    }

    public static Outline Stroked(IEnumerable<IReadOnlyList<Vertex>> lines, Page page)
    {
        var outline = new Outline();
        foreach (var line in lines)
        {
            outline.MoveTo(page.SpotOf(line[0]));
            for (int i = 1; i < line.Count; i++)
            {
                outline.LineTo(page.SpotOf(line[i]));
            }
        }

        return outline;
    }
}
