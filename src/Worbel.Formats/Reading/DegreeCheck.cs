namespace Worbel.Formats.Reading;

/// <summary>
/// Tells a few bad longitudes and latitudes from a file that holds something else, and spots degrees that are not declared.
/// </summary>
internal sealed class DegreeCheck
{
    private long _seen;
    private long _outOfRange;
    private long _outOfRangeIfSwapped;
    private Position _example;

    /// <summary>Longitudes may run from 0 to 360, as they do in data about the Pacific.</summary>
    public static bool IsInRange(double longitude, double latitude) => Math.Abs(longitude) <= 360 && Math.Abs(latitude) <= 90;

    /// <summary>The system of a layer that names none, with a warning either way.</summary>
    public static CoordinateSystem? Guess(PointSet points, string path, List<Message> warnings)
    {
        if (points.Count == 0)
        {
            return null;
        }

        if (LooksLikeDegrees(points))
        {
            warnings.Add(new("degrees-assumed", $"{path} names no coordinate system, and its numbers were taken as longitude and latitude. "
                + $"Confirm that with [crs=EPSG:4326], or use [crs=none] for a plain plane."));
            return CoordinateSystem.Wgs84;
        }

        warnings.Add(new("plane-assumed", $"{path} names no coordinate system, so it is laid out as a plain plane with no place on the "
            + $"Earth. Name its system with [crs] (EPSG:4326 for longitude and latitude), or confirm the plane with [crs=none]."));
        return null;
    }

    /// <summary>Counts a position. That is all there is to do for one that is known to be in range.</summary>
    public void Count(Position point)
    {
        _seen++;
        _outOfRangeIfSwapped += IsInRange(point.Y, point.X) ? 0 : 1;
    }

    public bool Accepts(ReadOnlySpan<Position> points)
    {
        bool isAccepted = true;
        foreach (var point in points)
        {
            Count(point);
            if (!IsInRange(point.X, point.Y))
            {
                _example = _outOfRange++ == 0 ? point : _example;
                isAccepted = false;
            }
        }

        return isAccepted;
    }

    public void ThrowIfMisread(FeatureSource source)
    {
        bool isCommon = _outOfRange * 2 > _seen || (_outOfRange > 1 && _outOfRange * 20 > _seen);
        if (isCommon && _outOfRangeIfSwapped * 2 < _outOfRange)
        {
            throw new InputException("swapped-axes",
                $"Longitude and latitude seem to be swapped in {source.Path}: it has latitudes such as {_example.Y}. {source.SwapCure}");
        }

        if (_outOfRange * 2 > _seen)
        {
            throw new InputException("not-degrees", $"{source.Path} has positions such as {_example.X}, {_example.Y}, which are not "
                + $"longitude and latitude. Name their coordinate system with [crs] (an EPSG code, WKT or a .prj file), or use [crs=none] "
                + $"for a plain plane.");
        }
    }

    // Plots and synthetic data have whole numbers or lie about the origin; of real places, only a world's worth do.
    private static bool LooksLikeDegrees(PointSet points)
    {
        var bounds = points.Bounds;
        if (bounds.Left < -180 || !IsInRange(bounds.Right, bounds.Bottom) || !IsInRange(bounds.Right, bounds.Top))
        {
            return false;
        }

        bool hasFractions = false;
        for (int i = 0; i < points.Count && !hasFractions; i++)
        {
            hasFractions = !double.IsInteger(points.X[i]) || !double.IsInteger(points.Y[i]);
        }

        bool isAboutOrigin = Box.Around(bounds.CentreX, bounds.CentreY, bounds.Width * 1.5, bounds.Height * 1.5).Contains(0, 0);
        return hasFractions && (!isAboutOrigin || bounds.Width > 200);
    }
}
