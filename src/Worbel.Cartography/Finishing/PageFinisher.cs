namespace Worbel.Cartography;

/// <summary>
/// Finishes one page. Before the layout it keeps room for the names of places and the north arrow. After it, it adds the frame, the
/// graticule and the arrow, and names places in the insets, all clear of the words.
/// </summary>
internal sealed class PageFinisher
{
    private readonly Page _planned;
    private readonly PageDescription _description;
    private readonly PointSet _points;
    private readonly CancellationToken _cancellation;
    private readonly List<PlaceName> _places;
    private readonly int _placesInView;

    public PageFinisher(Page page, PageDescription description, PointSet points, HeldWords held, CancellationToken cancellation)
    {
        _planned = page;
        _description = description;
        _points = points;
        _cancellation = cancellation;

        List<Box> reserved = [];
        var taken = new TakenRoom();
        if (description.NorthArrow && ArrowSetter.NorthOn(page) is not null && new ArrowSetter(page, points).RoomToKeep is { } corner)
        {
            reserved.Add(corner);
            taken.Add(corner);
        }

        var setter = new PlaceSetter(page, position => position);
        _placesInView = setter.Count;
        _places = setter.Place(taken, cancellation);

        // A word that the user has locked cannot give way. The other names stay as they were, and so the other words do too.
        var locked = new TakenRoom();
        foreach (var label in held.Kept.Where(label => label.IsLocked))
        {
            locked.Add(new TurnedBox(label.Box, label.Slant), page);
        }

        _places.RemoveAll(place => !locked.IsFree(place.Room));
        Reserved = [.. reserved.Concat(_places.Select(place => place.Room)).Select(page.OnMap)];
    }

    /// <summary>The boxes that the words must keep off, in map units.</summary>
    public Box[] Reserved { get; }

    /// <summary>Whether a map has anything for this class to do.</summary>
    public static bool IsNeeded(MapInput input, MapSettings settings) =>
        settings.PageDescription is not null || input.Backgrounds.Count > 0;

    /// <summary>Checks that each style of the description is for a layer of the background.</summary>
    public static void CheckStyles(PageDescription description, IReadOnlyList<BackgroundLayer> layers)
    {
        foreach (var style in description.Backgrounds.Where(style => !layers.Any(layer => style.IsFor(layer.Name))))
        {
            MessageText known = layers.Count == 0 ? $"there is no [background]"
                : (MessageText)$"the layers of [background] are {Wording.List([.. layers.Select(layer => layer.Name)])}";
            throw new InputException("unknown-background",
                $"In the 'backgrounds' of the [page-description], 'layer' is {Wording.Quote(style.Layer)}, but {known}.");
        }
    }

    /// <summary>The sheet with its page finished.</summary>
    public MapSheet Finish(MapSheet sheet, List<Message> warnings)
    {
        var page = sheet.Page;
        var taken = TakenRoom.On(sheet);
        var places = MainPlaces(page, taken);
        places.ForEach(place => taken.Add(place.Room));
        if (places.Count < _placesInView)
        {
            warnings.Add(new("places-left-out", $"There is room to name {new Quantity(places.Count)} of the "
                + $"{new Quantity(_placesInView, "place")} of the [background] on this map. The others are not drawn."));
        }

        foreach (var name in _description.Insets.Where(name => !sheet.Insets.Any(inset => name.IsOn(inset.Sheet.Page))))
        {
            warnings.Add(new("inset-name-unused", $"No inset shows {name.At.X}, {name.At.Y}, so the name {Wording.Quote(name.Name)} in the "
                + $"'insets' of the [page-description] is not used. In 'at', the longitude or x comes first."));
        }

        var arrow = _description.NorthArrow ? Arrow(page, taken, warnings) : null;
        var lines = _description.Graticule ? Graticule.Of(page, _description.GraticuleInterval) : [];
        var finish = new PageFinish
        {
            HasFrame = _description.HasFrame,
            Graticule = [.. lines.SelectMany(line => line.Pieces)],
            Figures = new FigureSetter(page, sheet.Insets, taken).Place(lines),
            NorthArrow = arrow,
            Places = [.. places, .. sheet.Insets.SelectMany(InsetPlaces)],
        };
        return sheet with { Page = page with { Finish = finish } };
    }

    /// <summary>The names that are still clear, now that the map has made way for its insets and the words have their leaders.</summary>
    private List<PlaceName> MainPlaces(Page page, TakenRoom taken)
    {
        var corner = new Vertex(_planned.View.Left, _planned.View.Top);
        var before = _planned.OnPaper(corner);
        var after = page.OnPaper(corner);
        return [.. _places.Select(place => place.Moved(after.X - before.X, after.Y - before.Y))
            .Where(place => page.Window.Contains(place.Ink) && taken.IsFree(place.Ink))];
    }

    /// <summary>An inset is small, so there the names give way to the words.</summary>
    private IEnumerable<PlaceName> InsetPlaces(MapInset inset, int number)
    {
        var taken = TakenRoom.On(inset.Sheet);
        var frame = inset.Sheet.Page.Window;
        taken.Add(Box.Around(frame.CentreX, inset.Caption.Y, frame.Width, 2 * inset.Caption.Size));
        var reach = inset.Reach;
        Vertex ToView(Vertex position) => reach.Contains(position.X, position.Y) ? inset.FromMap(position) : new(double.NaN, double.NaN);
        return new PlaceSetter(inset.Sheet.Page, ToView).Place(taken, _cancellation).Select(place => place with { Inset = number + 1 });
    }

    private NorthArrow? Arrow(Page page, TakenRoom taken, List<Message> warnings)
    {
        var north = ArrowSetter.NorthOn(page);
        var arrow = north is null ? null : new ArrowSetter(page, _points).Place(north.Value, taken);
        if (arrow is null)
        {
            string cause = north is null ? "north has no one direction in the middle of this map" : "the words leave no room for it";
            warnings.Add(new("no-north-arrow", $"The 'north-arrow' of the [page-description] is not drawn, as {cause}."));
        }

        return arrow;
    }
}
