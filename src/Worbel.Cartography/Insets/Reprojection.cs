using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;

namespace Worbel.Cartography;

/// <summary>The way from the main map to an inset's own projection. On a plain plane, positions stay as they are.</summary>
internal sealed record Reprojection(IMapProjection? Map, IMapProjection? Own)
{
    private const int Steps = 8;

    public Vertex FromMap(Vertex position) => Own?.FromDegrees(Map!.ToDegrees(position)) ?? position;

    /// <summary>A box on the main map that holds a box of the inset, with some to spare.</summary>
    public Box ReachOf(Box box)
    {
        var spots = from row in Enumerable.Range(0, Steps + 1)
                    from column in Enumerable.Range(0, Steps + 1)
                    let spot = new Vertex(box.Left + (box.Width * column / Steps), box.Bottom + (box.Height * row / Steps))
                    let onMap = Map?.FromDegrees(Own!.ToDegrees(spot)) ?? spot
                    where double.IsFinite(onMap.X + onMap.Y)
                    select onMap;
        var reach = Box.Enclosing(spots.DefaultIfEmpty());
        return Box.Around(reach.CentreX, reach.CentreY, 1.2 * reach.Width, 1.2 * reach.Height);
    }

    /// <summary>What lies of the main map's shapes in and round a box of the inset, in the inset's projection.</summary>
    public List<Geometry> Carry(IEnumerable<Geometry> shapes, Box box)
    {
        var reach = ReachOf(box);
        var window = new Envelope(reach.Left, reach.Right, reach.Bottom, reach.Top);
        var editor = new GeometryEditor();
        var move = new GeometryEditor.CoordinateSequenceOperation((sequence, shape) => shape.Factory.CoordinateSequenceFactory.Create(
            [.. sequence.ToCoordinateArray().Select(spot => FromMap(new Vertex(spot.X, spot.Y)))
                .Select(spot => new Coordinate(spot.X, spot.Y))]));
        return [.. shapes.Where(shape => window.Intersects(shape.EnvelopeInternal)).SelectMany(PermittedArea.SoundParts)
            .Select(part => editor.Edit(OverlayNGRobust.Overlay(part, part.Factory.ToGeometry(window), SpatialFunction.Intersection), move))
            .Where(part => !part.IsEmpty)];
    }
}
