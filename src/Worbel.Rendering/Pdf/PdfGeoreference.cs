namespace Worbel.Rendering;

/// <summary>Ties each map on a page to the Earth, by a viewport with a geospatial measure (ISO 32000-2, section 12.10).</summary>
internal static class PdfGeoreference
{
    /// <summary>The catalogue's entry that admits these measures to a file of version 1.7.</summary>
    public const string Extension = "/Extensions<</ADBE<</BaseVersion/1.7/ExtensionLevel 3>>>>";

    private static string NameOf(Page page, int number) =>
        page.Heading.Count > 0 ? $"map {number + 1}" : number == 0 ? "map" : $"inset {number}";

    private static readonly Spot[] Corners = [new(0, 0), new(0, 1), new(1, 1), new(1, 0)];

    /// <summary>The page's entry; empty where no map has a place on the Earth. Of two viewports, a reader goes by the later.</summary>
    public static string Of(Scene scene, Func<Spot, Spot> onSheet) =>
        string.Concat(scene.Pages.Select((page, i) => Viewport(page, NameOf(page, i), onSheet))) is [_, ..] all
            ? $"/VP[{all}]" : "";

    private static string Viewport(Page page, string name, Func<Spot, Spot> onSheet)
    {
        if (page.Projection is not { } projection)
        {
            return "";
        }

        // The corners of a world map lie off the globe, so the four known points move inwards until all are on it.
        var view = page.View;
        for (double reach = 1; reach > 0.01; reach *= 0.8)
        {
            var shares = Array.ConvertAll(Corners, corner => new Spot(0.5 + (reach * (corner.X - 0.5)), 0.5 + (reach * (corner.Y - 0.5))));
            var places = Array.ConvertAll(
                shares, share => new Vertex(view.Left + (share.X * view.Width), view.Bottom + (share.Y * view.Height)));
            var degrees = Array.ConvertAll(places, projection.ToDegrees);
            if (places.Zip(degrees.Select(projection.FromDegrees), (place, back) => double.Hypot(back.X - place.X, back.Y - place.Y))
                .All(error => error < 0.01 * page.UnitsPerPoint))
            {
                return $"<</Type/Viewport/Name({name})/BBox[{Figures.Of(onSheet(page.SpotOf(view.Left, view.Bottom)))} "
                    + $"{Figures.Of(onSheet(page.SpotOf(view.Right, view.Top)))}]/Measure<</Type/Measure/Subtype/GEO"
                    + $"/Bounds[{Pairs(shares)}]/LPTS[{Pairs(shares)}]"
                    + $"/GPTS[{Pairs(degrees.Select(place => new Spot(place.Y, Math.IEEERemainder(place.X, 360))))}]"
                    + $"/GCS<</Type/PROJCS/WKT{PdfFile.Ascii(projection.Wkt)}>>>>>>";
            }
        }

        return "";
    }

    private static string Pairs(IEnumerable<Spot> spots) =>
        string.Join(' ', spots.Select(spot => $"{Figures.Exact(spot.X)} {Figures.Exact(spot.Y)}"));
}
