namespace Worbel.Cartography;

/// <summary>A small framed map of a far group or a crowded spot, with a scale and a layout of its own.</summary>
public sealed record MapInset
{
    private readonly Reprojection _way;

    internal MapInset(MapSheet sheet, Caption caption, Reprojection way) => (Sheet, Caption, _way) = (sheet, caption, way);

    /// <summary>
    /// The inset as a sheet on the same paper. Its page's view is the frame, and its positions are in its own projection.
    /// </summary>
    public MapSheet Sheet { get; }

    /// <summary>The line in the frame that says where the inset is, and at what scale.</summary>
    public Caption Caption { get; }

    /// <summary>Whether it enlarges a part of the main map, in the same projection.</summary>
    public bool IsEnlargement => Letter is not null;

    /// <summary>The part of the main map that an enlargement shows; null for a far group.</summary>
    public Box? Place => IsEnlargement ? Sheet.Page.Frame : null;

    /// <summary>The letter that an enlargement has in its caption and beside its place; null for a far group.</summary>
    public string? Letter { get; internal init; }

    /// <summary>The square on the main map in which that letter stands.</summary>
    public Box? Tag { get; internal init; }

    /// <summary>The line from the marked place to the middle of its tag.</summary>
    public Leader? TagLine => (Place, Tag) is ({ } place, { } tag)
        ? new Leader(NearestOn(place, new Vertex(tag.CentreX, tag.CentreY)), new Vertex(tag.CentreX, tag.CentreY))
        : null;

    /// <summary>A box on the main map that holds all that the inset shows.</summary>
    public Box Reach => _way.ReachOf(Sheet.Page.View);

    /// <summary>Where a position of the main map lies in the inset's projection. It is not finite where that cannot show it.</summary>
    public Vertex FromMap(Vertex position) => _way.FromMap(position);

    internal static Vertex NearestOn(Box box, Vertex spot) =>
        new(Math.Clamp(spot.X, box.Left, box.Right), Math.Clamp(spot.Y, box.Bottom, box.Top));
}
