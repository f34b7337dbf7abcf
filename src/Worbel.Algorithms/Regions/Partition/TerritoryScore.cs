namespace Worbel.Algorithms.Regions;

/// <summary>
/// The one score that decides which territories there are. A region is compared with the larger regions beside it, one of which would take
/// it over. It stays if its score is at least 1:
/// <code>score = min(contrast / price, lead / least lead, room / least room)</code>
/// The contrast is the log-likelihood ratio of the spatial scan statistic (Kulldorff, 1997), and the price pays for having chosen the
/// category, the place and the shape. The lead is in standard deviations. The room is its area, and the weight that its word would set
/// right.
/// </summary>
/// <param name="survey">The points.</param>
/// <param name="patternEvidence">The whole map's evidence against chance. What that lacks is added to the price.</param>
/// <param name="coarseness">The factor by which less detail raises the price, the least lead and the side of the least room.</param>
internal sealed class TerritoryScore(Survey survey, double patternEvidence, double coarseness)
{
    private readonly Composition _whole = survey.Background;

    // By how much a heavy point outweighs the mean. One such point could overturn a light region's lead. It is 0 without weights.
    private readonly double _heavyPoint =
        survey.Background.Total.Weight * ((1 / survey.Background.Total.Support) - (1 / survey.Background.Total.Count));

    private readonly double _doubt = Math.Max(0, Parameters.PatternEvidence - patternEvidence);

    // So many points with a category in common would have shown it if their places differed.
    private readonly bool _arePlacesAlike = patternEvidence < Parameters.PatternEvidence
        && survey.Points.All.Total.Count - survey.Points.All.Categories.Count() > Parameters.Few * Parameters.Few;

    private readonly double _weightPerCell = survey.Points.All.Total.Weight / survey.LandCells;

    /// <summary>The gap, in cells, from which land is far from other land.</summary>
    public double FarGap => Parameters.FarGap * survey.Raster.WordCells;

    /// <summary>The lead, in standard deviations, that so many points need. By chance, the best of more places leads by more.</summary>
    public double LeastLead(Composition points) => coarseness * Parameters.LeastLead * Math.Sqrt(1 + Search(points));

    public double Of(Region region, IReadOnlyList<Region> larger)
    {
        var points = region.Points;
        int category = region.Category;
        if (points.Total.Count == 0)
        {
            return double.NegativeInfinity;
        }

        if (IsPlainFact(region, larger))
        {
            return double.PositiveInfinity;
        }

        double price = _doubt + (coarseness * (Naming(category) + Search(points) + (Parameters.ShapePrice * Windings(region, larger))));
        double contrast = larger.Min(other =>
            Contrast(points, category, other.Points, other.Category) / Flattery(category, other)) / price;
        if (IsHome(points, category))
        {
            // A category's only region is worth showing even where its word has no room.
            return contrast;
        }

        int host = larger.Select(other => other.Category).MaxBy(other => other == category ? -1 : points[other].Weight);
        double lead = (points.Lead(category) + points.Lead(category, host)) / 2 / LeastLead(points);
        lead *= points[category].Weight / (points[category].Weight + _heavyPoint);
        double setRight = (points[category].Weight - points[host].Weight) / _weightPerCell;
        double room = (region.Area + setRight) / (Parameters.LeastRoom * coarseness * coarseness * WordArea(category));
        return Math.Min(contrast, Math.Min(lead, room));
    }

    /// <summary>The evidence that a region has more than the least lift of its category, over the price of having found it.</summary>
    public double Distinctness(Region region)
    {
        var points = region.Points;
        int category = region.Category;
        if (points[category].Count < Parameters.FewestDistinctive)
        {
            return 0;
        }

        // A far part may be distinctive as a whole, with no pattern within it.
        double price = (survey.IsFarPart ? 0 : _doubt) + (coarseness * (Naming(category) + Search(points)));
        return points.Surprise(category, survey.Problem.LeastShare(category)) / price;
    }

    /// <summary>
    /// The room of a distinctive region over the least: its area, and the weight by which its category exceeds the usual.
    /// </summary>
    public double DistinctRoom(Region region)
    {
        var points = region.Points;
        double excess = points[region.Category].Weight - (survey.Problem.UsualShares![region.Category] * points.Total.Weight);
        return (region.Area + (excess / _weightPerCell)) / (Parameters.DistinctRoom * coarseness * coarseness * WordArea(region.Category));
    }

    /// <summary>The evidence that it takes for so many points of one period to differ from those of the others.</summary>
    public double ChangePrice(Composition points, int periods) =>
        coarseness * (Parameters.ChangePrice + Math.Log(periods) + Search(points));

    /// <summary>Whether these points are most of their category, and it is most of them.</summary>
    public bool IsHome(Composition points, int category) =>
        points.ShareOf(category) > 0.5 && 2 * points[category].Count > _whole[category].Count;

    /// <summary>The cells that a category's word covers at the least size.</summary>
    public double WordArea(int category)
    {
        var word = survey.Problem.Words[category];
        var shape = (word.InUsualFont ?? word).Shapes[0];
        return shape.Width / shape.Height * survey.Raster.WordCells * survey.Raster.WordCells;
    }

    /// <summary>
    /// The evidence that some points are no sample of a neighbour's make-up, by number or by weight. It looks at their category, the
    /// neighbour's, and the rest.
    /// </summary>
    public double Contrast(Composition points, int category, Composition other, int otherCategory)
    {
        double byNumber = Ratio(amount => amount.Count, amount => amount.Count);
        return survey.Problem.Points.IsWeighted
            ? Math.Max(byNumber, Ratio(amount => amount.Weight, amount => amount.EffectiveCount))
            : byNumber;

        double Ratio(Func<Amount, double> size, Func<Amount, double> count)
        {
            double own = count(points.Total);
            double others = count(other.Total) + Parameters.PriorPoints;
            double trust = count(other.Total) / others;
            double seen = size(points[category]) / size(points.Total);
            double beside = Beside(category);
            double seenOfOther = otherCategory == category ? 0 : size(points[otherCategory]) / size(points.Total);
            double besideOfOther = otherCategory == category ? 0 : Beside(otherCategory);
            return Gain(seen, beside) + Gain(seenOfOther, besideOfOther) + Gain(1 - seen - seenOfOther, 1 - beside - besideOfOther);

            double Beside(int some) =>
                (trust * size(other[some]) / size(other.Total)) + ((1 - trust) * size(_whole[some]) / size(_whole.Total));

            // What it gains to have a share on each side, and not one for both.
            double Gain(double here, double there)
            {
                double pooled = ((own * here) + (others * there)) / (own + others);
                return (own * Term(here, pooled)) + (others * Term(there, pooled));
            }
        }

        static double Term(double seen, double expected) => seen > 1e-9 ? seen * Math.Log(seen / Math.Max(expected, 1e-12)) : 0;
    }

    /// <summary>The price of having chosen a category. The rarer it is, the more there were to choose from.</summary>
    private double Naming(int category) => Math.Max(Parameters.NamePrice, Math.Log(_whole.Total.Count / _whole[category].Count));

    /// <summary>The logarithm of the number of places of this size that the map has.</summary>
    private double Search(Composition points) => Math.Log(_whole.Total.Count / Math.Max(1, points.Total.Count));

    /// <summary>
    /// How many more discs than two it takes to have this area and this border with larger regions. A border that may wind can gather up
    /// any number of chance clumps.
    /// </summary>
    private static double Windings(Region region, IReadOnlyList<Region> larger)
    {
        // Along the sides of cells, a circle is 4/π times as long as it is.
        double border = larger.Sum(other => region.Links[other.Number].Border) * Math.PI / 4;
        return Math.Max(0, (border * border / (4 * Math.PI * region.Area)) - 2);
    }

    /// <summary>
    /// By what factor the contrast with a neighbour is overstated. Where the category nearly leads there too, chance drew the border.
    /// </summary>
    private static double Flattery(int category, Region other)
    {
        double leading = other.Points[other.Category].Weight;
        double closeness = other.Category != category && leading > 0 ? other.Points[category].Weight / leading : 0;
        return 1 + (Parameters.TieFlattery * Math.Pow(closeness, 4));
    }

    /// <summary>Whether the region needs no evidence, because nobody had to search for it.</summary>
    private bool IsPlainFact(Region region, IReadOnlyList<Region> larger)
    {
        bool isFarPlace = region.Gap > FarGap && Parameters.Few * region.Points.Total.Count >= _whole.Total.Count;
        bool isPureHome = IsHome(region.Points, region.Category) && IsPure(region) && larger.All(IsPure);
        return isPureHome || ((survey.IsRoster || isFarPlace) && !_arePlacesAlike);

        static bool IsPure(Region region) => region.Points.ShareOf(region.Category) >= Parameters.PureShare;
    }
}
