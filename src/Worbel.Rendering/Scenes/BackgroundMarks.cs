using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>Draws the background of a map and its insets, with a group for each of its layers.</summary>
internal sealed class BackgroundMarks
{
    // How far a tint hides an image, and the most halo that words get on one, in points and in ems.
    private const double TintOpacity = 0.5;
    private const double WordHalo = 1.2;
    private const double WordHaloShare = 0.07;

    // In ems of a place's name.
    private const double NameHalo = 0.1;

    private readonly List<BackgroundLook> _looks;
    private readonly IReadOnlyList<Geometry> _outlines;
    private readonly ImageMarks? _images;
    private readonly ThemeColours _theme;
    private readonly CancellationToken _cancellation;

    /// <param name="layers">The map's layers.</param>
    /// <param name="outlines">Further shapes, to be drawn as plain outlines.</param>
    /// <param name="settings">The map's settings.</param>
    /// <param name="theme">The drawing's colours.</param>
    /// <param name="dpi">The finest resolution of an image.</param>
    /// <param name="cancellation">Stops the work.</param>
    public BackgroundMarks(
        IReadOnlyList<BackgroundLayer> layers,
        IReadOnlyList<Geometry> outlines,
        MapSettings settings,
        ThemeColours theme,
        double dpi,
        CancellationToken cancellation)
    {
        _looks = BackgroundLook.Of(layers, settings, theme);
        _outlines = outlines;
        _theme = theme;
        _cancellation = cancellation;
        BackgroundImage[] images = [.. layers.Select(layer => layer.Image).OfType<BackgroundImage>()];
        _images = images.Length == 0 ? null : new ImageMarks(images, settings.Theme, theme.Paper, dpi);
    }

    /// <summary>Whether it shows the ground itself, with polygons or an image, so that the built-in base map gives way.</summary>
    public bool ShowsGround => _images is not null || _looks.SelectMany(look => look.Layer.Features.Select(feature => feature.Shape))
        .Concat(_outlines).Any(shape => shape.Dimension == Dimension.Surface);

    public Group Image(MapWindow window) => new("image", _images?.Of(window, _cancellation) is { } picture ? [picture] : []);

    public Group Fills(MapWindow window) => new("background fills", _looks.Where(look => look.Fill is not null).Select(look => new Group(
        look.Layer.Name,
        BackgroundFills.Of(look.Layer.Features.Select(feature => feature.Shape), window, look.Fill!.Value, _cancellation))));

    public Group Lines(MapWindow window) => new("background",
    [
        .. new BackgroundLines(window, _cancellation).Draw(_outlines, _theme.Lines, BackgroundLook.UsualWidth),
        .. _looks.Where(look => look.Line is not null).Select(look => new Group(look.Layer.Name, LinesOf(look, window))),
    ]);

    public Group Places(IEnumerable<PlaceName> places, MarginMarks margins) => new("places", places.GroupBy(place => place.Layer)
        .Select(layer => new Group(_looks[layer.Key].Layer.Name, PlacesOf([.. layer], _looks[layer.Key].Line, margins))));

    /// <summary>The same marks, made fit to lie on an image: tints let it show through, and words get a thin halo.</summary>
    public Group Over(Group image, Group marks) => image.Parts.Count == 0 ? marks : new(marks.Name!, marks.Parts.Select(part => part switch
    {
        Group inner => Over(image, inner),
        Shape { LineWidth: null } tint => tint with { Colour = _theme.Glaze(tint.Colour, TintOpacity), Opacity = TintOpacity },
        Lettering { Halo: 0 } word => word with { Halo = Math.Min(WordHalo, WordHaloShare * word.Size) },
        _ => part,
    }));

    private IEnumerable<Mark> LinesOf(BackgroundLook look, MapWindow window)
    {
        bool hasPlaces = look.Layer.HasPlaces;
        return look.Layer.Features.Where(feature => !hasPlaces || feature.Shape.Dimension != Dimension.Point)
            .GroupBy(feature => feature.Weight, feature => feature.Shape)
            .OrderBy(shapes => shapes.Key)
            .SelectMany(shapes => new BackgroundLines(window, _cancellation).Draw(shapes, look.Line!.Value, shapes.Key * look.Width));
    }

    private IEnumerable<Mark> PlacesOf(PlaceName[] places, Colour? colour, MarginMarks margins)
    {
        if (colour is { } dotColour)
        {
            double step = places[0].DotSize / Dots.StepsAcross;
            (long, long)[] dots = [.. places.Select(place => ((long)Math.Round(place.Dot.X / step), (long)Math.Round(place.Dot.Y / step)))];
            yield return new Dots(dots, step, dotColour) { Name = "dots" };
        }

        foreach (var caption in places.Select(place => place.Caption))
        {
            yield return margins.Set(caption, colour ?? _theme.QuietText) with { Name = caption.Text, Halo = NameHalo * caption.Size };
        }
    }
}
