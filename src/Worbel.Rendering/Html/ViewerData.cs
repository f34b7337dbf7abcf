using System.Text.Json;
using System.Text.Json.Nodes;

namespace Worbel.Rendering;

/// <summary>Writes what data.js reads. The writer escapes angle brackets, so no name can end the element that holds the data.</summary>
internal sealed class ViewerData(WebMap web, CancellationToken cancellationToken)
{
    // The points of other categories in a picked area. This grey shows on pale tints and on deep ones.
    private static readonly Colour Foreign = new(0x80, 0x80, 0x80);

    private readonly AreaData _areas = new(web, cancellationToken);
    private readonly PointData _points = new(web, cancellationToken);

    public static void Write(Stream output, WebMap web, WebDrawing drawing, CancellationToken cancellationToken)
    {
        using var json = new Utf8JsonWriter(output);
        new ViewerData(web, cancellationToken).Describe(drawing).WriteTo(json);
    }

    private static JsonArray Edges(Box box) => new(box.Left, box.Bottom, box.Right, box.Top);

    private static string? Cleaned(string? text) => string.IsNullOrWhiteSpace(text) ? null : Wording.Clean(text);

    private JsonObject Describe(WebDrawing drawing)
    {
        var settings = web.Settings;
        var page = web.Home.Page;
        return new JsonObject
        {
            ["title"] = web.Title,
            ["subtitle"] = Cleaned(settings.PageDescription?.Subtitle),
            ["credit"] = Cleaned(settings.Credit),
            ["farNote"] = Cleaned(page.Marginalia.FarNote?.Text),
            ["paper"] = web.Theme.Paper.ToString(),
            ["foreign"] = Foreign.ToString(),
            ["isInk"] = settings.Theme == Theme.Ink,
            ["isWeighted"] = web.Map.Points.IsWeighted,
            ["weightName"] = Cleaned(settings.Weight),
            ["isDistinctive"] = settings.Naming == Naming.Distinctive,
            ["isTiles"] = web.Home.Layout.Style == LayoutStyle.Tiles,
            ["hasTints"] = web.Home.Layout.Style == LayoutStyle.Regions && settings.Tint != 0,
            ["hasLegend"] = settings.Legend,
            ["showsPoints"] = settings.ShowPoints,
            ["bounds"] = Edges(web.Bounds),
            ["step"] = web.Step,
            ["metresPerPoint"] = settings.ScaleBar ? page.Scale * Page.MetresPerPoint * page.GroundScale : null,
            ["openingScale"] = web.OpeningScale,
            ["greatestDot"] = PointData.GreatestSize,
            ["layers"] = drawing.Layers,
            ["categories"] = new JsonArray([.. web.Map.Categories.Select(CategoryOf)]),
            ["scales"] = new JsonArray([.. web.Scales.Select(ScaleOf)]),
            ["periods"] = new JsonArray([.. web.Scales[0].Select(PeriodOf)]),
            ["insets"] = new JsonArray([.. web.Home.Insets.Select(InsetOf)]),

            // This is known only once the points are listed.
            ["isSample"] = _points.IsSample,
        };
    }

    // A hidden category has no points, and its name stays out of a page that may be published.
    private JsonNode CategoryOf(MapCategory category) => new JsonObject
    {
        ["text"] = category.Points > 0 ? Wording.Clean(category.Text) : "",
        ["colour"] = web.Theme.Word(category.Colour).ToString(),
        ["tint"] = category.Tint is { } tint ? web.Theme.Tint(tint).ToString() : null,
        ["isHidden"] = category.Points == 0,
    };

    private JsonNode ScaleOf(MapSheet[] sheets, int scale)
    {
        var page = sheets[0].Page;
        var tints = page.Marginalia.Key.Where(entry => entry.Swatch is not null)
            .Select(entry => new JsonArray(entry.Caption.Text, web.Theme.Tint(entry.Swatch!.Value).ToString()));
        var sizes = sheets[0].SizeKey().Select(sample => new JsonArray(sample.Weight, sample.Size));
        var areas = sheets.Select((sheet, period) => _areas.Of(sheet, web.Home.Page, WebDrawing.WordsOf(scale, period)));
        return new JsonObject
        {
            ["name"] = $"1:{Wording.Number(page.Scale)}",
            ["factor"] = web.PlacingOf(page).Factor,
            ["tintKey"] = new JsonArray([.. tints]),
            ["sizeKey"] = new JsonArray([.. sizes]),
            ["areas"] = new JsonArray([.. areas]),
        };
    }

    private JsonNode PeriodOf(MapSheet sheet) => new JsonObject
    {
        ["name"] = sheet.Labels.Period is { } period ? Wording.Clean(period.Name) : null,
        ["parts"] = new JsonArray([.. AreaData.Tally(sheet.Layout.Problem.Points, 1, _ => 0)[0].Select(AreaData.Of)]),
        ["runs"] = _points.Of(sheet, web.Home.Page),
    };

    private JsonNode InsetOf(MapInset inset, int number) => new JsonObject
    {
        ["name"] = inset.Caption.Text,
        ["frame"] = Edges(inset.Sheet.Page.ViewOnPaper()),
        ["isEnlargement"] = inset.IsEnlargement,
        ["areas"] = _areas.Of(inset.Sheet, inset.Sheet.Page, WebDrawing.WordsOfInset(number)),
        ["runs"] = _points.Of(inset.Sheet, inset.Sheet.Page),
    };
}
