namespace Worbel.Cartography;

/// <summary>What is added to a page once its words and insets have their places. All positions are on the page.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PageFinish
{
    /// <summary>Whether a line is drawn round the view.</summary>
    public bool HasFrame { get; init; }

    /// <summary>The lines of the graticule, cut to the view.</summary>
    public IReadOnlyList<IReadOnlyList<Vertex>> Graticule { get; init; } = [];

    /// <summary>The figures of those lines.</summary>
    public IReadOnlyList<GraticuleFigure> Figures { get; init; } = [];

    /// <summary>The north arrow, if there is one.</summary>
    public NorthArrow? NorthArrow { get; init; }

    /// <summary>The named places of the background, on the map and in its insets.</summary>
    public IReadOnlyList<PlaceName> Places { get; init; } = [];
}

/// <summary>The figure of a meridian, a parallel or a grid line.</summary>
/// <param name="Caption">Its text.</param>
/// <param name="Angle">The direction of reading, in degrees anticlockwise.</param>
/// <param name="IsOnMap">Whether it stands inside the view, where it needs a halo.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record GraticuleFigure(Caption Caption, int Angle, bool IsOnMap);

/// <summary>An arrow with its letter, which fills a circle however it is turned.</summary>
/// <param name="Centre">The middle of the circle.</param>
/// <param name="Diameter">The length of the arrow and the letter together.</param>
/// <param name="North">One unit towards north.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record NorthArrow(Vertex Centre, double Diameter, Vertex North);

/// <summary>A place's dot and name.</summary>
/// <param name="Layer">Its layer, by its place among the backgrounds.</param>
/// <param name="Dot">The middle of the dot.</param>
/// <param name="Caption">The name.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PlaceName(int Layer, Vertex Dot, Caption Caption)
{
    /// <summary>The inset that it is in, counted from 1; 0 for the main map.</summary>
    public int Inset { get; init; }

    /// <summary>The diameter of the dot.</summary>
    public double DotSize => PlaceSetter.DotSize * Caption.Size;

    /// <summary>The box round the dot and the name, with a little to spare.</summary>
    public Box Room { get; init; }

    /// <summary>That box without what it has to spare.</summary>
    internal Box Ink => Room.Grown(-PlaceSetter.Clearance * Caption.Size);

    internal PlaceName Moved(double x, double y) => this with
    {
        Dot = new Vertex(Dot.X + x, Dot.Y + y),
        Caption = Caption with { X = Caption.X + x, Y = Caption.Y + y },
        Room = new Box(Room.Left + x, Room.Bottom + y, Room.Right + x, Room.Top + y),
    };
}
