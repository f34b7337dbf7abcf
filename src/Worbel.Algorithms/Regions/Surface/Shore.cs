namespace Worbel.Algorithms.Regions;

/// <summary>
/// Fits the land that the points occupy to the real ground. It runs out to a coast that is near, and stops at one that it would cross. It
/// never reaches a shore across the water that has no point.
/// </summary>
internal sealed class Shore
{
    // In words: the widest gap to the coast that is closed.
    private const double WidestGap = 6;

    // In cells: how far the land runs past the coast, so that the exact cut leaves no gap along it.
    private const int Overlap = 2;

    private readonly Raster _raster;
    private readonly BinnedPoints _points;
    private readonly IGround _ground;
    private readonly int[] _parcels;
    private readonly bool[] _isAfloat;

    public Shore(Raster raster, BinnedPoints points, IGround ground)
    {
        _raster = raster;
        _points = points;
        _ground = ground;
        _parcels = new int[raster.Count];
        _isAfloat = new bool[raster.Count];
        for (int cell = 0; cell < _parcels.Length; cell++)
        {
            var (x, y) = raster.CentreOf(cell);
            _parcels[cell] = ground.ParcelAt(x, y);
        }
    }

    /// <param name="occupied">The cells that the points occupy.</param>
    /// <param name="reached">The cells that they can reach at most.</param>
    /// <param name="isOutline">Whether the ground is the user's outline, which the land fills as far as it can reach.</param>
    public bool[] Fit(bool[] occupied, bool[] reached, bool isOutline)
    {
        int[] pieces = Components.Of(_raster, cell => _parcels[cell] >= 0 && (reached[cell] || occupied[cell]) ? 0 : -1, out int count);
        int[] sites = SitesOn(pieces, count);
        bool[] isIslet = Islets(pieces, count);
        var fromLand = new DistanceTransform(_raster, cell => occupied[cell] && pieces[cell] >= 0);
        var fromCoast = new DistanceTransform(_raster, OpenWater());
        double widest = WidestGap * _raster.WordCells * DistanceTransform.Step;

        bool[] land = new bool[_raster.Count];
        for (int cell = 0; cell < land.Length; cell++)
        {
            if (pieces[cell] is >= 0 and int piece)
            {
                bool isGap = isOutline || (double)fromLand.Distances[cell] + fromCoast.Distances[cell] <= widest;
                bool mayGrow = sites[piece] >= Math.Min(Parameters.Few, _points.Sites.Length / 4.0);
                land[cell] = (isIslet[piece] && (sites[piece] > 0 || isGap)) || (sites[piece] > 0 && occupied[cell]) || (mayGrow && isGap);
            }
        }

        RunPastCoast(land, occupied);
        return land;
    }

    /// <summary>Whether a cell of the land keeps its tint when the territories are cut.</summary>
    public bool IsDry(int cell) => _parcels[cell] >= 0 || _isAfloat[cell] || _points.CountIn(cell) > 0;

    // A lake is no coast to run out to, unless it is as wide as the gap to it may be.
    private Func<int, bool> OpenWater()
    {
        int[] waters = Components.Of(_raster, cell => _parcels[cell] < 0 ? 0 : -1, out int count);
        double[] areas = new double[count];
        for (int cell = 0; cell < waters.Length; cell++)
        {
            if (waters[cell] >= 0)
            {
                areas[waters[cell]] += _raster.IsAtFrame(cell) ? double.PositiveInfinity : 1;
            }
        }

        double least = Math.Pow(WidestGap * _raster.WordCells, 2);
        return cell => waters[cell] >= 0 && areas[waters[cell]] >= least;
    }

    /// <summary>How many cells with points each piece has. A point just off the coast counts for the land beside it.</summary>
    private int[] SitesOn(int[] pieces, int count)
    {
        int[] sites = new int[count];
        foreach (int site in _points.Sites)
        {
            int piece = pieces[site];
            for (int side = 0; side < 4 && piece < 0; side++)
            {
                piece = _raster.Beside(site, side) is >= 0 and int next ? pieces[next] : -1;
            }

            if (piece >= 0)
            {
                sites[piece]++;
            }
        }

        return sites;
    }

    /// <summary>For each piece, whether it is a whole island.</summary>
    private bool[] Islets(int[] pieces, int count)
    {
        bool[] isIslet = new bool[count];
        Array.Fill(isIslet, true);
        for (int cell = 0; cell < pieces.Length; cell++)
        {
            for (int side = 0; side < 4 && pieces[cell] >= 0; side++)
            {
                int next = _raster.Beside(cell, side);
                isIslet[pieces[cell]] &= next >= 0 && (pieces[next] >= 0 || _parcels[next] < 0);
            }
        }

        return isIslet;
    }

    // Off the ground, the land is a rim along the coast, the room for a word round each point, and all that points at sea occupy.
    private void RunPastCoast(bool[] land, bool[] occupied)
    {
        var fromLand = new DistanceTransform(_raster, cell => land[cell]);
        var fromSites = new DistanceTransform(_raster, cell => _points.CountIn(cell) > 0);
        double room = Math.Max(Overlap, _raster.WordCells / 2) * DistanceTransform.Step;
        for (int cell = 0; cell < land.Length; cell++)
        {
            bool isRim = _parcels[cell] < 0 && fromLand.Distances[cell] < (Overlap + 1) * DistanceTransform.Step;
            _isAfloat[cell] = occupied[cell] && IsAfloat(fromSites.Nearest[cell]);
            land[cell] |= isRim || _isAfloat[cell] || (occupied[cell] && fromSites.Distances[cell] <= room);
        }
    }

    private bool IsAfloat(int site)
    {
        foreach (var bin in _points.BinsIn(site))
        {
            if (_ground.IsAfloat(bin.Category))
            {
                return true;
            }
        }

        return false;
    }
}
