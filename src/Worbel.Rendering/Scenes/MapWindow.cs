using NetTopologySuite.Geometries;

namespace Worbel.Rendering;

/// <summary>The view of a main map or an inset, through which the background is seen. That is always in the main map's positions.</summary>
internal sealed class MapWindow
{
    private readonly Page _main;
    private readonly Page _page;
    private readonly MapInset? _inset;
    private readonly Envelope _reach;

    public MapWindow(MapSheet sheet, MapInset? inset)
    {
        _main = sheet.Page;
        _page = inset?.Sheet.Page ?? sheet.Page;
        _inset = inset;
        Reach = inset?.Reach ?? _page.View;
        _reach = new Envelope(Reach.Left, Reach.Right, Reach.Bottom, Reach.Top);
        Frame = _page.ViewOnPaper();
        Holes = inset is not null ? [] : [.. sheet.Insets.Select(other => other.Sheet.Page.ViewOnPaper())];
    }

    /// <summary>The view on the paper.</summary>
    public Box Frame { get; }

    /// <summary>The frames of the insets that lie on it.</summary>
    public Box[] Holes { get; init; }

    /// <summary>A box of the main map that holds all that it shows.</summary>
    public Box Reach { get; }

    public bool IsInset => _inset is not null;

    public bool MayShow(Geometry shape) => _reach.Intersects(shape.EnvelopeInternal);

    public bool MayShow(Coordinate start, Coordinate end) => _reach.Intersects(start, end);

    public Vertex OnPaper(Coordinate position) => OnPaper(new Vertex(position.X, position.Y));

    public Vertex OnPaper(Vertex position)
    {
        var spot = _page.SpotOf(_inset?.FromMap(position) ?? position);
        return new Vertex(spot.X, spot.Y);
    }

    /// <summary>The main map's position at these shares of the way across the view and down it. It is not finite off the Earth.</summary>
    public Vertex OnMainMap(double across, double down)
    {
        var view = _page.View;
        var position = new Vertex(view.Left + (across * view.Width), view.Top - (down * view.Height));
        if (_page.Projection is not { } own)
        {
            return position;
        }

        // Beyond the edge of the world, a projection's inverse goes round it a second time.
        var degrees = own.ToDegrees(position);
        var back = own.FromDegrees(degrees);
        bool isOnEarth = double.Hypot(back.X - position.X, back.Y - position.Y) < _page.UnitsPerPoint / 10;
        return !isOnEarth ? new Vertex(double.NaN, double.NaN) : IsInset ? _main.Projection!.FromDegrees(degrees) : position;
    }
}
