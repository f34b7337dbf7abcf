namespace Worbel.Formats.Coordinates;

/// <summary>The part of a layer that is mapped, in the layer's own coordinates; without a box, all of it.</summary>
internal readonly record struct SourceExtent(Box? Box, bool IsGeographic)
{
    public bool Contains(double x, double y) => !Box.HasValue || IsInBox(x, y);

    public SourceExtent Widened(double margin) =>
        Box is { } box ? this with { Box = new(box.Left - margin, box.Bottom - margin, box.Right + margin, box.Top + margin) } : this;

    public int[] CountByCategory(PointLayer layer, CancellationToken cancellation)
    {
        if (Box is null)
        {
            return layer.Points.CountByCategory(layer.Categories.Count);
        }

        int[] sizes = new int[layer.Categories.Count];
        var extent = this;
        PointBlocks.Visit(layer.Points, (x, y, start) =>
        {
            var categories = layer.Points.Categories[start..];
            for (int i = 0; i < x.Length; i++)
            {
                sizes[categories[i]] += extent.Contains(x[i], y[i]) ? 1 : 0;
            }
        }, cancellation);

        return sizes;
    }

    /// <summary>The bounds in map units. Edges bend and a pole may lie inside, so the whole box is sampled.</summary>
    public Box? Project(Transformation transformation)
    {
        if (Box is not { } box || transformation.IsIdentity)
        {
            return Box;
        }

        if (IsGeographic && !(DegreeCheck.IsInRange(box.Left, box.Bottom) && DegreeCheck.IsInRange(box.Right, box.Top)))
        {
            throw new InputException("extent-not-degrees",
                $"[extent] {box} is not in degrees, as the input is. Give west,south,east,north.");
        }

        var bounds = Bounds.Of(Bounds.Grid(box).Select(transformation.Apply));
        return bounds.IsEmpty ? null : bounds.Box;
    }

    private bool IsInBox(double x, double y) =>
        Box is { } box && (box.Contains(x, y) || (IsGeographic && (box.Contains(x + 360, y) || box.Contains(x - 360, y))));
}
