namespace Worbel.Cartography;

/// <summary>A piece of the map that no border of a territory or a parcel crosses.</summary>
/// <param name="number">Its place among the faces.</param>
/// <param name="shell">Its outer ring.</param>
/// <param name="inside">A spot on it.</param>
internal sealed class Face(int number, Vertex[] shell, Vertex inside)
{
    public int Number => number;

    public Vertex[] Shell => shell;

    public Vertex Inside => inside;

    public double Area { get; set; }

    /// <summary>The parcel that it lies on; -1 off the ground.</summary>
    public int Parcel { get; set; } = -1;

    /// <summary>The territory that it belongs to, or -1.</summary>
    public int Owner { get; set; } = -1;

    /// <summary>How far a spot is from the nearest corner of its shell.</summary>
    public double DistanceTo(Vertex spot)
    {
        double least = double.PositiveInfinity;
        foreach (var (x, y) in shell)
        {
            least = Math.Min(least, ((x - spot.X) * (x - spot.X)) + ((y - spot.Y) * (y - spot.Y)));
        }

        return Math.Sqrt(least);
    }
}
