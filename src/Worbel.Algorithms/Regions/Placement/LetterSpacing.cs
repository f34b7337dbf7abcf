namespace Worbel.Algorithms.Regions;

/// <summary>Lengthens words along their lobes, for space between their letters. Each longer rectangle still keeps every rule.</summary>
internal sealed class LetterSpacing(Sheet sheet, IReadOnlyList<Label> others)
{
    // In ems: less space between the letters is not worth having, and the step in which a lobe's length is found.
    private const double LeastSpacing = 0.15;
    private const double Step = 0.2;

    private static readonly double[] Shares = [1, 0.7, 0.45];

    private readonly RangeCounter _counter = new(sheet.Survey);

    /// <summary>The words, each lengthened in turn where it has the room.</summary>
    public List<PlacedLabel> Apply(IReadOnlyList<PlacedLabel> words, CancellationToken cancellation)
    {
        List<PlacedLabel> spaced = [.. words];
        for (int i = 0; i < spaced.Count; i++)
        {
            if (spaced[i].Label.IsCallout)
            {
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            Label[] rest = [.. others, .. spaced.Where((_, number) => number != i).Select(word => word.Label)];
            var lobe = spaced[i].Lobe!;
            var longer = Lengthened(spaced[i].Label, lobe).FirstOrDefault(word => IsAllowed(word, lobe, rest));
            spaced[i] = new PlacedLabel(longer ?? spaced[i].Label, lobe);
        }

        return spaced;
    }

    private static Vertex At(Label word, double along, double across) => word.IsUpright
        ? word.Rectangle.At(across / word.Box.Width, along / word.Box.Height)
        : word.Rectangle.At(along / word.Box.Width, across / word.Box.Height);

    /// <summary>Longer copies of a word, the longest first.</summary>
    private IEnumerable<Label> Lengthened(Label word, Lobe lobe)
    {
        var (length, height) = word.IsUpright ? (word.Box.Height, word.Box.Width) : (word.Box.Width, word.Box.Height);
        double perEm = sheet.Problem.Words[word.Category].Shapes[word.Shape].Gaps * word.FontSize;
        double most = (sheet.Problem.Rules.MaxSpacing - word.Spacing) * perEm;
        double before = Reach(-1);
        double after = Reach(1);
        double wanted = Math.Min(most, (Parameters.MostSpanned * (before + length + after)) - length);
        foreach (double extra in Shares.Select(share => share * wanted).Where(extra => extra > LeastSpacing * perEm && perEm > 0))
        {
            var middle = At(word, Math.Clamp((after - before) / 2, -extra / 2, extra / 2), 0);
            var box = word.IsUpright
                ? Box.Around(middle.X, middle.Y, height, length + extra)
                : Box.Around(middle.X, middle.Y, length + extra, height);
            var longer = Label.In(sheet.Problem, box, word.Category, word.Slant);
            bool hasSameForm = longer.Shape == word.Shape && longer.IsUpright == word.IsUpright;
            if (hasSameForm && longer.FontSize <= word.FontSize * (1 + WordForm.Rounding))
            {
                yield return longer;
            }
        }

        // How far beyond one end the lobe holds the word's whole height.
        double Reach(int side)
        {
            double reach = 0;
            while (reach < most + length && Holds(side, reach, -0.4) && Holds(side, reach, 0) && Holds(side, reach, 0.4))
            {
                reach += Step * word.FontSize;
            }

            return reach;
        }

        bool Holds(int side, double beyond, double up)
        {
            var (x, y) = At(word, side * ((length / 2) + beyond + (Step * word.FontSize)), up * height);
            return sheet.Problem.Frame.Contains(x, y) && sheet.Ground[sheet.Raster.CellNear(x, y)] == lobe.Number;
        }
    }

    private bool IsAllowed(Label word, Lobe lobe, Label[] rest) => sheet.Permits(word.Rectangle)
        && WordForm.BestIn(sheet.Problem, word.Rectangle, word.Category).IsAllowed
        && !Array.Exists(rest, other => Clearance.Clash(word, other))
        && _counter.Slack(sheet.TermsFor(lobe), word.Rectangle) >= 0;
}
