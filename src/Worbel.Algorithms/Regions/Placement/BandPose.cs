namespace Worbel.Algorithms.Regions;

/// <summary>One way to set a word on one line, straight or along an arc.</summary>
/// <param name="Middle">The middle of its middle line.</param>
/// <param name="Size">Its em size.</param>
/// <param name="Spacing">The ems between its letters.</param>
/// <param name="Angle">The direction of reading in the middle, in degrees.</param>
/// <param name="Bend">The degrees through which it turns.</param>
internal sealed record BandPose(Vertex Middle, double Size, double Spacing, int Angle, int Bend)
{
    public Band BandOf(WordForm form)
    {
        var (length, height) = form.SizeAt(Size);
        return Band.Around(Middle, length + (Spacing * form.Gaps * Size), height, Angle, Bend);
    }

    /// <summary>The pose moved along its middle line and across it.</summary>
    public BandPose Moved(double along, double across)
    {
        var (sin, cos) = double.SinCosPi(Angle / 180.0);
        return this with { Middle = new Vertex(Middle.X + (along * cos) - (across * sin), Middle.Y + (along * sin) + (across * cos)) };
    }
}

/// <summary>A pose and its <see cref="BandScore"/>.</summary>
internal sealed record BandFit(BandPose Pose, double Score);
