namespace Worbel.Algorithms.Regions;

/// <summary>
/// The places for a lobe's callout, whatever other words there are. They lie in rings round its feet, level and at the least size. Each
/// costs <c>leader + ground + borders + points + line breaks</c>, where 1 is an em of leader.
/// </summary>
internal sealed class CalloutPlaces(Sheet sheet, Lobe lobe, RangeCounter counter)
{
    private const int Directions = 16;

    // In ems.
    private static readonly double[] Lengths = [0.8, 1.3, 1.9, 2.6, Parameters.LongestLeader];

    private readonly double _em = sheet.Sizes.Least;

    /// <summary>Those that keep every rule on their own, the cheapest first.</summary>
    public List<Label> Find()
    {
        var feet = Feet.Of(sheet, lobe);
        List<Place> places = [];
        foreach (var form in sheet.Problem.Forms[lobe.Category].Where(form => !form.IsUpright))
        {
            foreach (var box in feet.SelectMany(foot => BoxesRound(foot, form)).Where(box => sheet.Permits(new TurnedBox(box))))
            {
                var word = Feet.Tied(Label.In(sheet.Problem, box, lobe.Category), feet).FirstOrDefault();
                if (word is { IsUpright: false } && word.FontSize <= _em * (1 + WordForm.Rounding))
                {
                    places.Add(new Place(word, CostOf(word)));
                }
            }
        }

        return [.. places.Where(place => place.Cost < Parameters.MostCalloutCost).OrderBy(place => place.Cost).Select(place => place.Word)];
    }

    private IEnumerable<Box> BoxesRound(Vertex foot, WordForm form)
    {
        var (width, height) = form.SizeAt(_em);
        for (int direction = 0; direction < Directions; direction++)
        {
            var (sin, cos) = double.SinCosPi(2.0 * direction / Directions);
            foreach (double length in Lengths)
            {
                // The leader points at the first letter, at the last, or straight at the middle.
                double reach = (length * _em) + (height / 2 / Math.Max(Math.Abs(sin), Math.Abs(cos)));
                double shift = Math.Sign(cos) * Math.Max(0, width - height) / 2;
                yield return Box.Around(foot.X + (reach * cos) + shift, foot.Y + (reach * sin), width, height);
            }
        }
    }

    private double CostOf(Label word)
    {
        var leader = word.Leader!;
        var held = counter.Weigh(word.Rectangle);
        if (leader.Length > 1.01 * Parameters.LongestLeader * _em || !sheet.ToleratesCallout(held, lobe.Category))
        {
            return double.PositiveInfinity;
        }

        // A leader that runs level reads as a dash, and one that runs straight up as a letter.
        bool isSquare = Math.Min(Math.Abs(leader.Head.X - leader.Foot.X), Math.Abs(leader.Head.Y - leader.Foot.Y)) < 0.1 * leader.Length;
        return (leader.Length / _em) + (isSquare ? Parameters.SquareLeaderCost : 0)
            + Ground(word)
            + Passage(leader)
            + (Parameters.CalloutPointCost * Math.Log(1 + held.Count))
            + (Parameters.CalloutBreakCost * word.Shape);
    }

    /// <summary>The cost of the land under a word. On a small neighbour it would be taken for that one's name.</summary>
    private double Ground(Label word)
    {
        var cells = sheet.CellsUnder(word, Math.Max(0.75 * sheet.Raster.CellSize, Parameters.TinyGap * _em));
        Dictionary<int, int> counts = [];
        foreach (int cell in cells)
        {
            int number = sheet.Ground[cell];
            counts[number] = counts.GetValueOrDefault(number) + 1;
        }

        double cost = Parameters.CalloutBorderCost * (1 - ((double)counts.Values.DefaultIfEmpty(1).Max() / Math.Max(1, cells.Count)));
        foreach (var (number, count) in counts)
        {
            if (number < 0)
            {
                continue;
            }

            var other = sheet.Subdivision.Lobes[number];
            if (other.Category == lobe.Category || sheet.Tiny.Has(other))
            {
                return double.PositiveInfinity;
            }

            double smallness = Math.Min(1, Parameters.Few * cells.Count / other.Cells.Length / 2);
            cost += Parameters.CalloutLandCost * (1 + smallness) * count / cells.Count;
        }

        return cost;
    }

    /// <summary>The cost of what a leader passes over: other tiny lobes, and features that words must avoid.</summary>
    private double Passage(Leader leader)
    {
        double cost = 0;
        foreach (int cell in sheet.Raster.CellsIn(leader.Strip.Grown(sheet.Raster.CellSize / 2)))
        {
            int number = sheet.Ground[cell];
            bool isOnTiny = number >= 0 && number != lobe.Number && sheet.Tiny.Has(sheet.Subdivision.Lobes[number]);
            cost += isOnTiny || !sheet.IsOpen(cell) ? Parameters.PassageCost * sheet.Raster.CellSize / _em : 0;
        }

        return cost;
    }

    private sealed record Place(Label Word, double Cost);
}
