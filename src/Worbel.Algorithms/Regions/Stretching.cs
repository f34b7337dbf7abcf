namespace Worbel.Algorithms.Regions;

/// <summary>
/// Lengthens words along their territories, for space between their letters. Each longer rectangle still keeps every rule.
/// </summary>
internal sealed class Stretching(Board board, List<Label> words, int[] territories)
{
    // A name takes at most this much of its territory's length, as on an atlas page.
    private const double MostSpanned = 0.8;

    // In ems: less space between the letters is not worth having, and the step in which a territory's length is found.
    private const double LeastSpacing = 0.15;
    private const double Step = 0.2;

    private static readonly double[] Shares = [1, 0.7, 0.45];

    /// <summary>Replaces each word that has the room. Kept words stay as they are.</summary>
    public void Apply()
    {
        if (board.Problem.Rules.MaxSpacing == 0)
        {
            return;
        }

        var kept = board.Words.Where(word => word.IsKept).Select(word => word.Label.Box).ToHashSet();
        for (int i = 0; i < words.Count; i++)
        {
            board.Run.Cancellation.ThrowIfCancellationRequested();
            words[i] = kept.Contains(words[i].Box) ? words[i] : Stretched(i);
        }
    }

    private static Vertex At(Label word, double along, double across) => word.IsUpright
        ? word.Rectangle.At(across / word.Box.Width, along / word.Box.Height)
        : word.Rectangle.At(along / word.Box.Width, across / word.Box.Height);

    private Label Stretched(int number)
    {
        var word = words[number];
        var (length, height) = word.IsUpright ? (word.Box.Height, word.Box.Width) : (word.Box.Width, word.Box.Height);
        double perEm = board.Problem.Words[word.Category].Shapes[word.Shape].Gaps * word.FontSize;
        double most = (board.Problem.Rules.MaxSpacing - word.Spacing) * perEm;
        double before = Reach(-1), after = Reach(1), wanted = Math.Min(most, (MostSpanned * (before + length + after)) - length);
        foreach (double extra in Shares.Select(share => share * wanted).Where(extra => extra > LeastSpacing * perEm && perEm > 0))
        {
            var middle = At(word, Math.Clamp((after - before) / 2, -extra / 2, extra / 2), 0);
            var box = word.IsUpright ? Box.Around(middle.X, middle.Y, height, length + extra)
                : Box.Around(middle.X, middle.Y, length + extra, height);
            var longer = Label.In(board.Problem, box, word.Category, word.Slant);
            if (longer.Shape == word.Shape && longer.IsUpright == word.IsUpright && IsAllowed(longer, number))
            {
                return longer;
            }
        }

        return word;

        // How far beyond one end the territory holds the word's whole height.
        double Reach(int side)
        {
            double reach = 0;
            while (reach < most + length && Holds(reach, -0.4) && Holds(reach, 0) && Holds(reach, 0.4))
            {
                reach += Step * word.FontSize;
            }

            return reach;

            bool Holds(double beyond, double up) =>
                At(word, side * ((length / 2) + beyond + (Step * word.FontSize)), up * height) is var spot
                && board.Problem.Frame.Contains(spot.X, spot.Y) && territories[board.Landscape.Raster.CellNear(spot.X, spot.Y)] == number;
        }
    }

    private bool IsAllowed(Label word, int number) => board.Problem.Frame.Contains(word.Rectangle.Bounds)
        && WordForm.BestIn(board.Problem, word.Rectangle, word.Category).IsAllowed
        && board.Problem.Area?.Permits(word.Rectangle) != false
        && words.Where((_, i) => i != number).All(other => word.Rectangle.GapTo(other.Rectangle)
            > Room.GapBetween(board.Landscape, other.Category == word.Category, word.FontSize, other.FontSize))
        && board.Represented(word.Category, word.Rectangle) > 0;
}
