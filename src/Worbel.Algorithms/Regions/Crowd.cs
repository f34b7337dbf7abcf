namespace Worbel.Algorithms.Regions;

/// <summary>
/// A place where a large share of all the weight lies within a few words' height, such as a town centre or one address. It needs a large
/// word however tight it is, so it is given a disc of land by its share.
/// </summary>
/// <param name="Cell">Its heaviest cell.</param>
/// <param name="Radius">The radius of its land, in cells.</param>
internal sealed record Crowd(int Cell, double Radius)
{
    // Below this share, a dense place on a coast would only push its territory out to sea.
    private const double LeastShare = 0.2;

    // The share of the frame for each further share of the weight.
    private const double Land = 0.06;

    public static List<Crowd> Find(Raster raster, BinnedPoints points)
    {
        int side = (int)Math.Round(1.5 * raster.WordCells), columns = (raster.Columns / side) + 3;
        double[] shares = new double[columns * ((raster.Rows / side) + 3)];
        int[] heaviest = new int[shares.Length];
        long[] greatest = new long[shares.Length];
        var weights = points.NewWeights();
        foreach (int site in points.Sites)
        {
            int block = (((site / raster.Columns / side) + 1) * columns) + (site % raster.Columns / side) + 1;
            long weight = points.AddCell(site, weights);
            shares[block] += (double)weight / points.Total;
            (heaviest[block], greatest[block]) = weight > greatest[block] ? (site, weight) : (heaviest[block], greatest[block]);
        }

        List<Crowd> crowds = [];
        for (int block = 0; block < shares.Length; block++)
        {
            double around = 0;
            bool isPeak = shares[block] > LeastShare / 9;
            for (int i = 0; i < 9 && isPeak; i++)
            {
                double share = shares[block + (((i / 3) - 1) * columns) + (i % 3) - 1];
                (around, isPeak) = (around + share, share <= shares[block]);
            }

            if (isPeak && around > LeastShare && around * points.Count >= 1.5)
            {
                double radius = Math.Sqrt((around - LeastShare) * Land * raster.Count / Math.PI);
                crowds.Add(new Crowd(heaviest[block], Math.Min(radius, raster.CellsToFrame(heaviest[block]) - 1)));
            }
        }

        return crowds;
    }
}
