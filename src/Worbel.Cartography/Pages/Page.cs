using System.Globalization;

namespace Worbel.Cartography;

/// <summary>
/// Where the map lies on the paper. Page positions are in points (1/72 inch) from the top left corner, with y pointing down.
/// </summary>
public sealed record Page
{
    /// <summary>The length of a point on the paper.</summary>
    public const double MetresPerPoint = 0.0254 / 72;

    internal Page()
    {
    }

    /// <summary>The paper's width in points.</summary>
    public double Width { get; internal init; }

    /// <summary>The paper's height in points.</summary>
    public double Height { get; internal init; }

    /// <summary>The scale's denominator.</summary>
    public double Scale { get; internal init; }

    /// <inheritdoc cref="MapInput.GroundScale"/>
    public double GroundScale { get; internal init; }

    /// <summary>The length in map units of one point.</summary>
    public double UnitsPerPoint { get; internal init; }

    /// <summary>The box that labels stay in, in map units.</summary>
    public Box Frame { get; internal init; }

    /// <summary>The part of the world that the paper shows, in map units.</summary>
    public Box View { get; internal init; }

    /// <summary>The page position of the view's left edge.</summary>
    internal double ViewLeft { get; init; }

    /// <summary>The page position of the view's top edge.</summary>
    internal double ViewTop { get; init; }

    /// <summary>What is drawn round the map.</summary>
    public Marginalia Marginalia { get; internal init; } = null!;

    /// <summary>Above a map of a series, the name of its period and then its number of points; otherwise none.</summary>
    public IReadOnlyList<Caption> Heading { get; internal init; } = [];

    /// <summary>How the maps of a series share the paper.</summary>
    internal PanelGrid Grid { get; init; } = PanelGrid.Single;

    /// <inheritdoc cref="MapInput.Projection"/>
    public IMapProjection? Projection { get; internal init; }

    /// <inheritdoc cref="MapInput.Backgrounds"/>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public IReadOnlyList<BackgroundLayer> Backgrounds { get; internal init; } = [];

    /// <summary>What is added once the words and the insets have their places; null where nothing is.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public PageFinish? Finish { get; internal init; }

    /// <summary>The view in page positions. As y points down, the box's bottom is the upper edge.</summary>
    internal Box Window => new(ViewLeft, ViewTop, ViewLeft + (View.Width / UnitsPerPoint), ViewTop + (View.Height / UnitsPerPoint));

    /// <summary>The scale on the ground at the map's middle, to three digits where that is not the map's own.</summary>
    internal double TrueScale =>
        GroundScale == 1 ? Scale
            : double.Parse((Scale * GroundScale).ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The frame of the main body, where points far from it are laid out on their own; otherwise null.</summary>
    internal Box? Body { get; init; }

    /// <summary>Parts of that frame which are left empty, as they hold the near end of a group that an inset shows whole.</summary>
    internal Box[] Elsewhere { get; init; } = [];

    /// <summary>Whether a word is on the paper, and not that of a far group.</summary>
    public bool Shows(PlacedWord word) => ToPage(word.Box.CentreX, word.Box.CentreY) is var (x, y) && x >= 0 && x <= Width && y >= 0
        && y <= Height && (Body is null || (IsInBody(word.Box.CentreX, word.Box.CentreY) && View.Meets(word.Box)));

    /// <summary>Whether a point is left off this map for lying far from the rest. An inset may show it.</summary>
    public bool IsFar(double x, double y) => Body is not null && !(IsInBody(x, y) && View.Contains(x, y));

    /// <summary>The place on the page of a position on the map.</summary>
    public (double X, double Y) ToPage(double x, double y) =>
        (ViewLeft + ((x - View.Left) / UnitsPerPoint), ViewTop + ((View.Top - y) / UnitsPerPoint));

    internal Vertex OnPaper(Vertex position)
    {
        var (x, y) = ToPage(position.X, position.Y);
        return new Vertex(x, y);
    }

    /// <summary>The box on the map that a box of the page shows.</summary>
    internal Box OnMap(Box box) => new(
        View.Left + ((box.Left - ViewLeft) * UnitsPerPoint),
        View.Top - ((box.Top - ViewTop) * UnitsPerPoint),
        View.Left + ((box.Right - ViewLeft) * UnitsPerPoint),
        View.Top - ((box.Bottom - ViewTop) * UnitsPerPoint));

    private bool IsInBody(double x, double y)
    {
        foreach (var part in Elsewhere)
        {
            if (part.Contains(x, y))
            {
                return false;
            }
        }

        return Body.GetValueOrDefault().Contains(x, y);
    }
}
