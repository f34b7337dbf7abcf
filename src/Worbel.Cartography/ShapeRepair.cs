using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Noding;

namespace Worbel.Cartography;

/// <summary>Makes users' shapes valid, unless their edges meet so often that this would take minutes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ShapeRepair
{
    /// <summary>The code of the refusal.</summary>
    public const string Tangled = "tangled-polygon";

    // Parts that share a border meet a few times at each of its vertices, but seldom cross.
    private const int MostCrossings = 10_000;
    private const int MeetingsPerVertex = 4;

    // Real outlines stay far below this. At it, a map takes some ten seconds.
    private const double MostOverlaps = 4e6;

    /// <summary>The shape, repaired if it needs that.</summary>
    /// <exception cref="InputException">It is too tangled.</exception>
    public static Geometry Of(Geometry shape)
    {
        if (shape is { Dimension: Dimension.Surface, NumPoints: > 1000 } && Overlaps(shape) > MostOverlaps)
        {
            throw new InputException(Tangled, $"A polygon has {shape.NumPoints:N0} vertices, and edges so long and crowded that "
                + $"checking them would take minutes. Simplify it in a GIS.");
        }

        if (shape.IsValid)
        {
            return shape;
        }

        if (shape.Dimension == Dimension.Surface)
        {
            var rings = SegmentStringUtil.ExtractNodedSegmentStrings(shape);
            new MCIndexNoder(new MeetingCounter(MostCrossings + (MeetingsPerVertex * (long)shape.NumPoints))).ComputeNodes(rings);
        }

        try
        {
            return GeometryFixer.Fix(shape);
        }
        catch (ArgumentException overflow)
        {
            throw new InputException(
                Tangled, $"A polygon is not valid, and its numbers are too large or too small to repair it. Check it in a GIS.", overflow);
        }
    }

    /// <summary>A measure of the pairs of edges that every operation on the shape must compare, as their bounds overlap.</summary>
    private static double Overlaps(Geometry shape)
    {
        double covered = 0;
        foreach (var ring in LinearComponentExtracter.GetLines(shape).Select(line => line.Coordinates))
        {
            for (int i = 1; i < ring.Length; i++)
            {
                covered += Math.Abs((ring[i].X - ring[i - 1].X) * (ring[i].Y - ring[i - 1].Y));
            }
        }

        // A few long edges, as of a frame round a coast, cover the whole once or twice and cost little.
        return shape.NumPoints * ((covered / shape.EnvelopeInternal.Area) - 4);
    }

    private sealed class MeetingCounter(long mostMeetings) : ISegmentIntersector
    {
        private readonly RobustLineIntersector _intersector = new();
        private long _meetings;
        private int _crossings;

        public bool IsDone => false;

        public void ProcessIntersections(ISegmentString e0, int segIndex0, ISegmentString e1, int segIndex1)
        {
            var one = e0.Coordinates;
            var other = e1.Coordinates;
            _intersector.ComputeIntersection(one[segIndex0], one[segIndex0 + 1], other[segIndex1], other[segIndex1 + 1]);
            _meetings += _intersector.HasIntersection ? 1 : 0;
            _crossings += _intersector.IsProper ? 1 : 0;
            if (_meetings > mostMeetings || _crossings > MostCrossings)
            {
                throw new InputException(Tangled, $"A polygon crosses or retraces its own outline over {MostCrossings:N0} times, "
                    + $"which is too often to repair. Check the order of its vertices in a GIS.");
            }
        }
    }
}
