using NetTopologySuite.Geometries;

namespace Worbel.Cartography;

/// <summary>What a word map is made from. All positions are in map units of one projected system.</summary>
/// <param name="Layer">The points.</param>
public sealed record MapInput(PointLayer Layer)
{
    /// <summary>The length of a map unit.</summary>
    public double MetresPerUnit
    {
        get;
        init => field = value > 0 && double.IsFinite(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A unit has a length above 0.");
    } = 1;

    /// <summary>How many metres on the ground a metre of the map's system is, from left to right at the map's middle.</summary>
    public double GroundScale { get; init; } = 1;

    /// <summary>How the map lies on the Earth; null for a plain plane, or a system that cannot be transformed.</summary>
    public IMapProjection? Projection { get; init; }

    /// <summary>Whether far groups get insets. Only drawings show them, and they change nothing else.</summary>
    public bool WantsInsets { get; init; } = true;

    /// <summary>A frame that is itself the page, at one unit to the point, as in a benchmark instance.</summary>
    public Box? Frame { get; init; }

    /// <summary>The area to map; by default that of the points.</summary>
    public Box? Extent { get; init; }

    /// <summary>
    /// The bounds of the main body of the points that are not hidden, where the reader has found them already. They count unless far points
    /// are to fit.
    /// </summary>
    public Box? MainBody { get; init; }

    /// <summary>Polygons that labels stay inside; null for no such limit.</summary>
    public IReadOnlyList<Geometry>? Within { get; init; }

    /// <summary>The user's background. Where its polygons hold the points, territories stop at their edge.</summary>
    public IReadOnlyList<Geometry> Ground { get; init; } = [];

    /// <summary>The layers to draw behind the words, lowest first. Labels stay off their named places.</summary>
    public IReadOnlyList<BackgroundLayer> Backgrounds { get; init; } = [];

    /// <summary>Features that labels stay off.</summary>
    public IReadOnlyList<Geometry> Avoid { get; init; } = [];

    /// <summary>Labels of an earlier run that should stay.</summary>
    public IReadOnlyList<EarlierLabel> Keep { get; init; } = [];

    /// <summary>Polygons inside which the kept labels are laid out again, while all the others stay; null for no such limit.</summary>
    public IReadOnlyList<Geometry>? Redo { get; init; }

    /// <summary>The user's colours and display names. Of two for one category, the later counts.</summary>
    public IReadOnlyList<CategoryStyle> Styles { get; init; } = [];

    /// <summary>A font with Arial's metrics, if the map has another. The territories are then the same in every font.</summary>
    public ITextMeasurer? UsualFont { get; init; }

    /// <summary>The share of the time limit that is left for the layout.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public double ShareOfTime { get; init; } = 1;

    /// <summary>The colours that categories had on the kept map, also where none of their words is kept.</summary>
    internal IReadOnlyList<(string Category, Colour Colour)> EarlierColours { get; init; } = [];

    /// <summary>The stages that earlier maps have left.</summary>
    public StageCache Stages { get; init; } = StageCache.None;
}
