using System.Text.Json.Nodes;

namespace Worbel.Rendering;

/// <summary>
/// Draws all the sheets of a web page as layers of one scene, which the script places and switches. They share their fonts, and the
/// periods of a scale share their base map and backgrounds.
/// </summary>
internal sealed class WebDrawing
{
    private readonly WebMap _web;
    private readonly SceneBuilder _scenes;
    private readonly MarginMarks _margins;
    private readonly List<Group> _groups = [];

    public WebDrawing(WebMap web, SceneBuilder scenes, MarginMarks margins)
    {
        _web = web;
        _scenes = scenes;
        _margins = margins;
        for (int scale = 0; scale < web.Scales.Length; scale++)
        {
            AddScale(scale);
        }

        AddInsets();

        // It has no title, which a browser would show as a tip over every word.
        Scene = new Scene([web.Home.Page], web.Theme.Paper, null, !web.Settings.TextOutlines, _groups)
        {
            IsTransparent = web.Settings.PageDescription?.Transparent == true,
        };
    }

    public Scene Scene { get; }

    /// <summary>For each layer: its id, where it lies, when it shows, and whether that is over the points.</summary>
    public JsonArray Layers { get; } = [];

    /// <summary>The name of the layer with the words of a main map. In it, each word is a group that is named by its number.</summary>
    public static string WordsOf(int scale, int period) => $"words{scale}_{period}";

    public static string WordsOfInset(int inset) => $"inset{inset}";

    private static IEnumerable<Group> UnderPoints(Group[] layers) => layers.TakeWhile(layer => layer.Name != "points");

    /// <summary>What lies over the points. A word and its leader are one group, so that they can be hidden together.</summary>
    private static List<Part> OverPoints(Group[] layers, MapSheet sheet)
    {
        var leaders = new Queue<Part>(layers.Single(layer => layer.Name == "leaders").Parts);
        var letterings = new Queue<Part>(layers.Single(layer => layer.Name == "words").Parts);
        List<Part> parts = [.. layers.Where(layer => layer.Name is "places" or "boxes")];
        foreach (var (number, word) in sheet.Labels.Words.Index().Where(each => sheet.Page.Shows(each.Item)))
        {
            List<Part> marks = [];
            if (word.Leader is not null)
            {
                marks.Add(leaders.Dequeue());
            }

            if (WordMarks.HasInk(word))
            {
                marks.Add(letterings.Dequeue());
            }

            parts.Add(new Group($"{number}", marks));
        }

        return parts;
    }

    private void AddScale(int scale)
    {
        var sheets = _web.Scales[scale];
        var page = sheets[0].Page;
        var finish = page.Finish is null ? null : new FinishMarks(page, page.Finish, _web.Theme, _margins);
        var graticule = finish?.Graticule();
        Group[][] layers = [.. sheets.Select(sheet => _scenes.Bare(sheet, null, graticule))];
        Group[] shared = [.. UnderPoints(layers[0])];
        int tints = Array.FindIndex(shared, layer => layer.Name == "territories");

        Add(new Group($"ground{scale}", shared[..tints]), page, scale, null, isOver: false);
        foreach (var (period, sheet) in sheets.Index())
        {
            Add(new Group($"tints{scale}_{period}", [layers[period][tints]]), sheet.Page, scale, period, isOver: false);
            Add(new Group(WordsOf(scale, period), OverPoints(layers[period], sheet)), sheet.Page, scale, period, isOver: true);
        }

        Add(new Group($"lines{scale}", shared[(tints + 1)..]), page, scale, null, isOver: false);
        Add(new Group($"finish{scale}", finish?.Over() ?? []), page, scale, null, isOver: true);
    }

    private void AddInsets()
    {
        var home = _web.Home;
        var layers = home.Insets.ToDictionary(inset => inset, inset => _scenes.Bare(home, inset, null));
        var frames = new InsetMarks(_web.Theme, _margins).Of(home, inset => [.. UnderPoints(layers[inset])]);
        Add(frames, home.Page, null, null, isOver: false);
        foreach (var (number, inset) in home.Insets.Index())
        {
            Add(new Group(WordsOfInset(number), OverPoints(layers[inset], inset.Sheet)), home.Page, null, null, isOver: true);
        }
    }

    private void Add(Group group, Page page, int? scale, int? period, bool isOver)
    {
        if (group.Parts.Count == 0)
        {
            return;
        }

        var (factor, shift) = _web.PlacingOf(page);
        _groups.Add(group);
        Layers.Add((JsonNode)new JsonObject
        {
            ["id"] = group.Name,
            ["matrix"] = new JsonArray(factor, 0, 0, factor, shift.X, shift.Y),
            ["scale"] = scale,
            ["period"] = period,
            ["isOver"] = isOver,
        });
    }
}
