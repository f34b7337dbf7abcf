namespace Worbel.Algorithms.Regions;

/// <summary>Judges whether a category that has a word deserves another on some patch. The word in question is not on the board.</summary>
/// <param name="board">The words so far.</param>
/// <param name="prices">What a word must win.</param>
/// <param name="markUp">A factor on those prices.</param>
/// <param name="territories">The territories of the board's first words, where they are known.</param>
internal sealed class SecondWords(Board board, Prices prices, double markUp = 1, int[]? territories = null)
{
    // How far a patch must lie from each word of its name, in that word's ems.
    private const double LobeDistance = 1.8;
    private const double DistanceIfPure = 2.5;
    private const double DistanceIfMixed = 1.2;

    // A word that brings a tint of its own wins this share of its patch's lead, and the tint makes good some of what it has misread.
    private const double TintWorth = 0.9;
    private const double MisreadingCost = 0.45;

    // A search is worth its time where the lead, and what a rough square wins, are these shares of the price.
    private const double LeastLead = 0.65;
    private const double LeastPromise = 0.4;

    public bool Earns(Patch patch, TurnedBox rectangle) => Return(patch, rectangle, IsLobe(patch)) >= 1;

    /// <summary>A cheap test that spares most patches the search.</summary>
    public bool MayEarn(Patch patch)
    {
        if (patch.Lead < LeastLead * markUp * prices.Second)
        {
            return false;
        }

        var ((x, y), isLobe) = (patch.Focus, IsLobe(patch));
        double ems = isLobe ? LobeDistance : board.Landscape.Texture.Blend(DistanceIfPure, DistanceIfMixed);
        return board.WordsOf(patch.Category).TrueForAll(word => word.Rectangle.DistanceTo(x, y) > ems * word.Pose.Size)
            && Return(patch, new TurnedBox(Box.At(x, y).Grown(Math.Max(patch.Radius, board.LeastSize) / 2)), isLobe) >= LeastPromise;
    }

    /// <summary>Whether the patch is part of land that has a word of its category already.</summary>
    public bool IsLobe(Patch patch) =>
        (territories?[board.Landscape.Raster.CellNear(patch.Heart.X, patch.Heart.Y)] is >= 0 and var number
            && board.Words[number].Category == patch.Category)
        || board.WordsOf(patch.Category).Exists(word => word.Patches.Exists(other => other.Expanse == patch.Expanse));

    /// <summary>What a word would win, over its price.</summary>
    private double Return(Patch patch, TurnedBox rectangle, bool isLobe)
    {
        double gain = board.Gain(patch.Category, rectangle);
        return isLobe
            ? gain / (markUp * prices.Lobe(patch.Category))
            : ((gain > 0 ? gain : MisreadingCost * gain) + (TintWorth * patch.Lead)) / (markUp * prices.Second);
    }
}
