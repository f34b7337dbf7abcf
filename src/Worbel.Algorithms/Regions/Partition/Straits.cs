namespace Worbel.Algorithms.Regions;

/// <summary>Two cells on different pieces of land that face each other, and the cells of water between them.</summary>
internal readonly record struct Strait(int From, int To, double Gap);

/// <summary>Finds which shores face each other, so that an island has neighbours to be compared with.</summary>
internal static class Straits
{
    /// <summary>A strait for each place where the waters nearest to two pieces of land meet. Together they link all the land.</summary>
    public static List<Strait> Of(Raster raster, bool[] land)
    {
        List<Strait> straits = [];
        int[] masses = Components.Of(raster, cell => land[cell] ? 0 : -1, out int count);
        if (count < 2)
        {
            return straits;
        }

        var shore = new DistanceTransform(raster, cell => land[cell]);
        for (int cell = 0; cell < land.Length; cell++)
        {
            for (int side = 0; side < 2; side++)
            {
                int next = raster.Beside(cell, side);
                if (next >= 0 && masses[shore.Nearest[cell]] != masses[shore.Nearest[next]])
                {
                    double gap = 1 + ((double)(shore.Distances[cell] + shore.Distances[next]) / DistanceTransform.Step);
                    straits.Add(new Strait(shore.Nearest[cell], shore.Nearest[next], gap));
                }
            }
        }

        return straits;
    }
}
