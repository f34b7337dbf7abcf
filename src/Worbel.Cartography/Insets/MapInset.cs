namespace Worbel.Cartography;

/// <summary>A small framed map of points that lie far from the rest, with a projection, a scale and a layout of its own.</summary>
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

    /// <summary>A box on the main map that holds all that the inset shows.</summary>
    public Box Reach => _way.ReachOf(Sheet.Page.View);

    /// <summary>Where a position of the main map lies in the inset's projection. It is not finite where that cannot show it.</summary>
    public Vertex FromMap(Vertex position) => _way.FromMap(position);
}
