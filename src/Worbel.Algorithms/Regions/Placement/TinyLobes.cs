namespace Worbel.Algorithms.Regions;

/// <summary>
/// The lobes that deserve a word, but that any word would hide. Other words keep off them, so that a leader can get there.
/// </summary>
internal sealed class TinyLobes
{
    // By the number of its lobe, the middle of each.
    private readonly Dictionary<int, Vertex> _middles = [];

    /// <param name="sheet">A sheet that has its ground.</param>
    public TinyLobes(Sheet sheet)
    {
        foreach (var lobe in sheet.Subdivision.Lobes)
        {
            if (lobe.Patch is { DeservesWord: true, IsSpeck: false } && lobe.Weight > 0 && IsTiny(sheet, lobe))
            {
                _middles[lobe.Number] = Feet.Of(sheet, lobe)[0];
            }
        }
    }

    public bool Has(Lobe? lobe) => lobe is not null && _middles.ContainsKey(lobe.Number);

    /// <summary>The middles that lie in a box, but for that of one lobe.</summary>
    public Vertex[] In(Box box, Lobe except)
    {
        List<Vertex> spots = [];
        foreach (var (number, middle) in _middles)
        {
            if (number != except.Number && box.Contains(middle.X, middle.Y))
            {
                spots.Add(middle);
            }
        }

        return [.. spots];
    }

    // A scatter of atolls has little ground too, but a word in their midst names them well.
    private static bool IsTiny(Sheet sheet, Lobe lobe)
    {
        var shape = sheet.Problem.Words[lobe.Category].Shapes[0];
        double em = sheet.Sizes.Least;
        double most = Parameters.TinyRoom * shape.Width * shape.Height * Math.Pow(em / sheet.Raster.CellSize, 2);
        int[] dry = Array.FindAll(lobe.Cells, cell => sheet.Ground[cell] >= 0);
        if (dry.Length == 0 || dry.Length >= most)
        {
            return false;
        }

        var bounds = Box.Enclosing(Array.ConvertAll(dry, sheet.Raster.CentreOf));
        return double.Hypot(bounds.Width, bounds.Height) < Parameters.TinySpan * em;
    }
}
