namespace Worbel.Algorithms.Regions;

/// <summary>
/// How well a band names a lobe in an atlas: it follows the spine, spans most of it, and is level where the shape has no direction. It is
/// <c>log size + spacing − overhang − cramped ends − remoteness − shortfall − turning</c>, on the scale of the <see cref="PoseScore"/>.
/// </summary>
internal sealed class BandScore
{
    // The ground is sampled at so many stations along the band, and at these heights across it.
    private const int Stations = 16;
    private static readonly double[] Heights = [-0.56, -0.2, 0.2, 0.56];

    private readonly Sheet _sheet;
    private readonly Lobe _lobe;
    private readonly LobeShape _shape;
    private readonly Vertex[] _tiny;
    private readonly double _purity;

    public BandScore(Sheet sheet, Lobe lobe, LobeShape shape)
    {
        _sheet = sheet;
        _lobe = lobe;
        _shape = shape;
        _tiny = sheet.Tiny.In(shape.Bounds.Grown(shape.Radius), lobe);
        _purity = lobe.Points.ShareOf(lobe.Category);
        double excess = Math.Max(shape.Elongation, shape.Slenderness) - Parameters.RoundElongation;
        Direction = Math.Clamp(excess / (Parameters.StripElongation - Parameters.RoundElongation), 0, 1);
    }

    /// <summary>From 0 for a round shape to 1 for a strip, be it straight or bent.</summary>
    public double Direction { get; }

    /// <summary>
    /// The score of a word in a band, or some number no higher than <paramref name="toBeat"/> where it does not beat that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(Band band, double size, double spacing, double toBeat = PoseScore.Forbidden)
    {
        double score = Math.Log(size / _sheet.Sizes.Least)
            + (Parameters.SpacingWorth * Math.Sqrt(Math.Sqrt(Math.Min(1, spacing / Parameters.AmpleSpacing))))
            - Turning(band, size)
            - Remoteness(band)
            - Shortfall(band);
        return score <= toBeat ? score : score - Ground(band, size) - CrampedEnds(band) - Hiding(band);
    }

    /// <summary>The share of a band that lies on other lobes, and the share that lies at sea.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Foreign, double Sea) Overhang(Band band)
    {
        int foreign = 0;
        int sea = 0;
        for (int station = 0; station < Stations; station++)
        {
            double along = band.Length * ((station / (Stations - 1.0)) - 0.5);
            var middle = band.At(along, 0);
            var top = band.At(along, band.Height);
            foreach (double height in Heights)
            {
                int lobe = LobeAt(middle.X + (height * (top.X - middle.X)), middle.Y + (height * (top.Y - middle.Y)));
                foreign += lobe >= 0 && lobe != _lobe.Number ? 1 : 0;
                sea += lobe < 0 ? 1 : 0;
            }
        }

        double samples = Stations * Heights.Length;
        return (foreign / samples, sea / samples);
    }

    private double Ground(Band band, double size)
    {
        var (foreign, sea) = Overhang(band);

        // A small word takes the mixed land under it, and so still stands on its own tint.
        double harm = _sheet.IsSmall(size) ? Math.Max(0.2, Math.Pow(_purity, 4)) : 1;
        return (Parameters.OverhangCost * harm * foreign) + (Parameters.AtlasSeaCost * sea * (1 + sea));
    }

    /// <summary>The cost of leaving no land beyond the first letter and the last.</summary>
    private double CrampedEnds(Band band)
    {
        const int Probes = 3;
        double spare = band.Length / 2 * ((1 / Parameters.MostSpanned) - 1);
        int off = 0;
        for (int probe = 1; probe <= Probes; probe++)
        {
            for (int side = -1; side <= 1; side += 2)
            {
                var (x, y) = band.At(side * ((band.Length / 2) + (spare * probe / Probes)), 0);
                off += LobeAt(x, y) == _lobe.Number ? 0 : 1;
            }
        }

        return Parameters.CrampedCost * off / (2 * Probes);
    }

    private double Hiding(Band band)
    {
        foreach (var (x, y) in _tiny)
        {
            if (band.Beyond(x, y) < Parameters.TinyGap * _sheet.Sizes.Least)
            {
                return Parameters.HidingCost;
            }
        }

        return 0;
    }

    private double Turning(Band band, double size)
    {
        if (band is { Angle: 0, Bend: 0 })
        {
            return 0;
        }

        // A bent shape has arms that run across its axis, and a word may follow one that is about level.
        double alignment = Math.Pow(double.CosPi((band.Angle - _shape.Axis) / 180.0), 2);
        alignment = band.Bend == 0 ? alignment : Math.Max(alignment, Math.Pow(double.CosPi(band.Angle / 180.0), 2));
        double bend = (double)band.Bend / Parameters.MostBend;
        return (Parameters.TurnCost * (1 + (_sheet.Sizes.Least / size)) * Math.Min(1, Math.Abs(band.Angle) / 30.0))
            + (Parameters.AcrossCost * (1 - (_purity * Direction * alignment)))
            + (band.Bend == 0 ? Parameters.StiffCost : Parameters.BendCost * bend * bend);
    }

    /// <summary>The cost of the mean distance from the lobe to the band's middle line, which is least along the spine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Remoteness(Band band)
    {
        double distance = 0;
        foreach (var (spot, share) in _shape.Masses)
        {
            distance += share * band.DistanceFromMiddleLine(spot.X, spot.Y);
        }

        return Parameters.RemotenessCost * distance / Math.Max(_shape.Radius, _sheet.Sizes.Least);
    }

    /// <summary>The cost of spanning little of a long shape. Without it, a large word would sit on the widest part.</summary>
    private double Shortfall(Band band) =>
        Parameters.ShortfallCost * _purity * Direction * Math.Max(0, 1 - (band.Length / (Parameters.WantedSpan * _shape.Radius)));

    private int LobeAt(double x, double y) => _sheet.Ground[_sheet.Raster.CellNear(x, y)];
}
