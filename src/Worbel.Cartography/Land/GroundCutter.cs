using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;

namespace Worbel.Cartography;

/// <summary>A piece of the map that no border of a territory or a parcel crosses.</summary>
internal sealed class Face(Polygon shape, int parcel, int owner)
{
    public Polygon Shape => shape;

    /// <summary>The parcel that it lies on; -1 off the ground.</summary>
    public int Parcel => parcel;

    /// <summary>The territory that it belongs to, or -1.</summary>
    public int Owner { get; set; } = owner;
}

/// <summary>
/// Cuts territories to the ground. All the borders are crossed with one another at once, and the faces between them are shared out again,
/// so neighbours still have their vertices in common.
/// </summary>
internal static class GroundCutter
{
    private static readonly GeometryFactory Factory = GeometryFactory.Default;

    public static Territory[] Cut(Territory[] territories, int[] categories, Ground ground, Box frame, CancellationToken cancellation)
    {
        var faces = FacesOf(territories, categories, ground, frame, cancellation);
        if (ground.Owners is not null)
        {
            ParcelOwners.Follow(faces, categories, ground);
        }

        var owned = faces.ToLookup(face => face.Owner, face => face.Shape);
        return [.. territories.Select((_, number) =>
        {
            cancellation.ThrowIfCancellationRequested();
            Polygon[] own = [.. owned[number]];
            var whole = own.Length == 1 ? own[0] : CoverageUnion.Union(Factory.CreateMultiPolygon(own));
            return new Territory(TerritoryCutter.PiecesOf(whole));
        })];
    }

    private static List<Face> FacesOf(Territory[] territories, int[] categories, Ground ground, Box frame, CancellationToken cancellation)
    {
        var polygonizer = new Polygonizer { IsCheckingRingsValid = false };
        polygonizer.Add(OverlayNGRobust.Overlay(BordersOf(territories), ShoresOf(ground, frame), SpatialFunction.Union));
        cancellation.ThrowIfCancellationRequested();

        var index = new TerritoryIndex(territories, 10_000);
        List<Face> faces = [];
        foreach (var shape in polygonizer.GetPolygons().Cast<Polygon>())
        {
            var inside = InteriorPointArea.GetInteriorPoint(shape) ?? shape.Coordinate;
            int parcel = frame.Contains(inside.X, inside.Y) ? ground.ParcelAt(inside.X, inside.Y) : -1;
            int owner = index.Holding(inside.X, inside.Y);
            if (parcel >= 0 || (owner >= 0 && (ground.IsAfloat(categories[owner]) || ground.IsOnFoothold(inside.X, inside.Y))))
            {
                faces.Add(new Face(shape, parcel, owner));
            }
        }

        return faces;
    }

    private static MultiLineString BordersOf(Territory[] territories) => Factory.CreateMultiLineString(
    [
        .. territories.SelectMany(territory => territory.Rings)
            .Select(ring => Factory.CreateLineString([.. ring.Select(vertex => new Coordinate(vertex.X, vertex.Y))])),
    ]);

    // A parcel that gets a tint of its own is followed as far as the frame.
    private static MultiLineString ShoresOf(Ground ground, Box frame)
    {
        List<LineString> lines = [Polygons.Of(new TurnedBox(frame)).Shell];
        foreach (var parcel in ground.Parcels.Where((_, number) => !ground.IsForeign(number)).Append(ground.Footholds))
        {
            foreach (var ring in parcel.Outlines)
            {
                var spots = new Coordinate[ring.Count + 1];
                for (int i = 0; i < spots.Length; i++)
                {
                    spots[i] = new Coordinate(ring[i % ring.Count].X, ring[i % ring.Count].Y);
                }

                lines.Add(Factory.CreateLineString(spots));
            }
        }

        return Factory.CreateMultiLineString([.. lines]);
    }
}
