namespace Worbel.Algorithms.Regions;

/// <summary>What a word is fitted to: a patch, or the territory with this number on a raster of them.</summary>
internal sealed record Home(Patch Patch, int[]? Territories = null, int Number = 0);

/// <summary>
/// How well a pose names a patch, after Imhof's rules for naming areas: large, on its own land, spanning the shape, and level unless the
/// shape runs another way. It is <c>log size + reading − spill − remoteness − turning − line breaks</c>, so 0.1 is worth a tenth in size.
/// </summary>
/// <remarks>It borrows the board's lists, so only the newest one may be used.</remarks>
internal sealed class Merit(Board board, Home home)
{
    // What lying wholly off its land costs a word. More gives smaller, tidier words. A territory is drawn round its word, so it binds less.
    private const double SpillIfPure = 4.5;
    private const double SpillIfMixed = 4.5;
    private const double SpillOffTerritory = 2.5;

    // Against a neighbour's land in pure data: the sea; a neighbour's in mixed data; and what is let off where the word's category is
    // as dense as the owner.
    private const float SeaSpill = 0.7f;
    private const double NeighbourSpillIfMixed = 0.4;
    private const float RebateForStrength = 0.5f;

    // The margin in ems that counts as part of the word, so that it does not touch its borders.
    private const double Air = 0.1;
    private const int MostSpillSamples = 150;
    private const int PatchSamples = 40;

    // What having as much weight read rightly as the patch has is worth. More pulls words off centre, towards dense places.
    private const double ReadingIfPure = 1.7;
    private const double ReadingIfMixed = 1.5;
    private const double ReadingOnTerritory = 3;

    // What lying one radius from the patch's land costs. Lying off its middle adds to that distance; in pure data steeply, which keeps a
    // word from the broad end of a long country.
    private const double RemotenessCost = 1.3;
    private const double OffsetIfPure = 0.1;
    private const double OffsetIfMixed = 0.4;
    private const double SquaredOffsetIfPure = 0.5;

    // What any turn costs. In pure data a word along a strip is better than a level one; in mixed data shapes mean little.
    private const double TurnIfPure = -0.2;
    private const double TurnIfMixed = 0.35;

    // Added to that: for standing upright, for not following a strip, and for a block of text that is square.
    private const double SteepnessCost = 0.2;
    private const double AcrossCost = 1.1;
    private const double StubCost = 1.5;

    // A word of fewer ems than this, such as a state's two letters, shows no direction.
    private const double ShortestToTurn = 2.1;

    // A patch counts as round up to the first of these elongations, and as a strip from the second.
    private const double Round = 1.35;
    private const double Strip = 2.4;

    // What a word of mixed data pays for each least size that it falls short of a comfortable one. Without it most have the least.
    private const double SmallPrintCost = 1.2;

    // What each further line costs.
    private const double BreakCost = 0.08;
    private const double TurnedBreakCost = 0.25;

    private readonly Patch _patch = home.Patch;
    private readonly Raster _raster = board.Landscape.Raster;
    private readonly Ownership _ownership = board.Landscape.Ownership;
    private readonly Texture _texture = board.Landscape.Texture;
    private readonly Spots _samples = Samples(board, home.Patch);
    private readonly Spots _stakes = board.StakesIn(home.Patch.Bounds.Grown(2 * board.LeastSize), home.Patch.Category);
    private readonly double _direction = Math.Clamp(Math.Log(home.Patch.Elongation / Round) / Math.Log(Strip / Round), 0, 1);

    private double SpillCost => home.Territories is null ? _texture.Blend(SpillIfPure, SpillIfMixed) : SpillOffTerritory;

    private double ReadingWorth =>
        (home.Territories is null ? _texture.Blend(ReadingIfPure, ReadingIfMixed) : ReadingOnTerritory) / _patch.Own;

    /// <summary>The merit of a pose, or some number no higher than <paramref name="toBeat"/> where it does not beat that.</summary>
    public double Of(in Pose pose, in TurnedBox rectangle, double toBeat = double.MinValue)
    {
        double merit = Math.Log(pose.Size / board.LeastSize)
            - (_texture.Blend(0, SmallPrintCost) * Math.Max(0, Board.Comfortable - (pose.Size / board.LeastSize)))
            + (ReadingWorth * _stakes.SumWithinLimits(rectangle))
            - (RemotenessCost * Remoteness(rectangle))
            - (pose.Angle == 0 ? 0 : Turning(pose))
            - ((pose.Angle == 0 ? BreakCost : TurnedBreakCost) * pose.Form.Shape);
        return merit <= toBeat ? merit : merit - (SpillCost * Spill(new TurnedBox(rectangle.Box.Grown(Air * pose.Size), rectangle.Slant)));
    }

    private static Spots Samples(Board board, Patch patch)
    {
        var samples = new Spots(patch.Middle, patch.Radius);
        for (int i = 0, count = Math.Min(PatchSamples, patch.Cells.Length); i < count; i++)
        {
            samples.Add(patch.Sample(i, count, board.Landscape.Raster), 1.0 / count);
        }

        return samples;
    }

    private double Turning(in Pose pose)
    {
        double cos = double.CosPi((pose.Angle - _patch.Axis) / 180.0);
        double length = Math.Max(pose.Form.EmWidth, pose.Form.EmHeight);
        double stubbiness = Math.Min(pose.Form.EmWidth, pose.Form.EmHeight) / length;
        return _texture.Blend(TurnIfPure, TurnIfMixed) + (SteepnessCost * Math.Abs(pose.Angle) / 90)
            + (AcrossCost * (1 - (_direction * cos * cos * cos * cos)))
            + (StubCost * stubbiness * stubbiness) + Math.Clamp(StubCost * (ShortestToTurn - length), 0, 1);
    }

    /// <summary>The share of the rectangle that lies off the word's own land, by a lattice of samples; much of it counts extra.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Spill(in TurnedBox rectangle)
    {
        double spacing = Math.Max(2 * _raster.CellSize, Math.Sqrt(rectangle.Box.Width * rectangle.Box.Height / MostSpillSamples));
        int columns = Math.Clamp((int)(rectangle.Box.Width / spacing), 3, MostSpillSamples);
        int rows = Math.Clamp((int)(rectangle.Box.Height / spacing), 3, MostSpillSamples);
        var (sin, cos) = rectangle.Turn;
        double step = rectangle.Box.Width / columns;
        var (territories, category) = (home.Territories, _patch.Category);
        float spill = 0, neighbour = (float)_texture.Blend(1, NeighbourSpillIfMixed);
        for (int row = 0; row < rows; row++)
        {
            var (x, y) = rectangle.At((0.5 / columns) - 0.5, ((row + 0.5) / rows) - 0.5);
            for (int column = 0; column < columns; column++, x += step * cos, y += step * sin)
            {
                int cell = _raster.CellNear(x, y), owner = _ownership.OwnerOf(cell);
                spill += owner < 0 ? SeaSpill
                    : (territories is null ? owner == category : territories[cell] == home.Number) ? 0
                    : neighbour * (1 - (RebateForStrength * _ownership.Strength(cell, category)));
            }
        }

        spill /= columns * rows;
        return spill * (1 + spill);
    }

    /// <summary>The mean distance from the patch to the rectangle, and some of that between their middles, in its radii.</summary>
    private double Remoteness(in TurnedBox rectangle)
    {
        var (middle, focus) = (_patch.Middle, _texture.IsMixed ? _patch.Focus : _patch.Middle);
        double across = rectangle.Box.CentreX - ((middle.X + focus.X) / 2), up = rectangle.Box.CentreY - ((middle.Y + focus.Y) / 2);
        double radius = Math.Max(_patch.Radius, board.LeastSize), offset = Math.Sqrt((across * across) + (up * up)) / radius;
        return (_samples.SumOfDistances(rectangle) / radius)
            + (offset * _texture.Blend(OffsetIfPure + (SquaredOffsetIfPure * offset), OffsetIfMixed));
    }
}
