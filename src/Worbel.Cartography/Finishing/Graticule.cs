using System.Globalization;

namespace Worbel.Cartography;

/// <summary>A meridian, a parallel or a grid line, as the pieces of it that the view shows.</summary>
/// <param name="Figure">Its figure; null where it gets none.</param>
/// <param name="RunsNorth">Whether it is a meridian, or a grid line of one x.</param>
/// <param name="Pieces">The pieces, in page positions.</param>
/// <param name="EndsAtRim">Whether an end that is not at the frame is at the edge of the world, where a figure can stand beyond it.</param>
internal sealed record GraticuleLine(string? Figure, bool RunsNorth, List<List<Vertex>> Pieces, bool EndsAtRim = false);

/// <summary>Chooses and traces the meridians and parallels of a page, or its grid if it has no projection.</summary>
internal static class Graticule
{
    private const int MostLines = 400;
    private const double MetresPerDegree = 111_200;

    // By default about this many lines cross a square view.
    private const double LinesAcross = 5;

    // So far inside the edge of the world, in degrees, a longitude is not taken for the opposite edge.
    private const double Hair = 1e-7;

    private static readonly double[] RoundParts = [1, 2, 5, 10, 15, 30];
    private static readonly double[] RoundDegrees =
        [.. RoundParts.Select(part => part / 3600), .. RoundParts.Select(part => part / 60), .. RoundParts];

    /// <exception cref="InputException">The interval would give too many lines.</exception>
    public static List<GraticuleLine> Of(Page page, double? interval)
    {
        double spacing = Math.Sqrt(page.View.Width) * Math.Sqrt(page.View.Height) / LinesAcross;
        var lines = page.Projection is { } projection ? OnEarth(page, projection, interval, spacing) : OnPlane(page, interval, spacing);
        return [.. lines.Where(line => line.Pieces.Count > 0)];
    }

    /// <summary>Degrees as 10°E, 51°30′N or 0°05′30″W, with no more parts than the interval needs.</summary>
    public static string FigureOf(double degrees, double interval, char above, char below)
    {
        static bool IsWhole(double value) => Math.Round(value) > 0 && Math.Abs(value - Math.Round(value)) < 1e-6;
        double size = Math.Round(Math.Abs(degrees), 9);
        long seconds = (long)Math.Round(size * 3600);
        string side = size is 0 or 180 ? "" : $"{(degrees > 0 ? above : below)}";
        return FormattableString.Invariant(
            IsWhole(interval) || size == 0 || !IsWhole(interval * 3600) ? (FormattableString)$"{size:0.#########}°{side}"
            : IsWhole(interval * 60) ? (FormattableString)$"{seconds / 3600}°{seconds / 60 % 60:00}′{side}"
            : $"{seconds / 3600}°{seconds / 60 % 60:00}′{seconds % 60:00}″{side}");
    }

    private static IEnumerable<GraticuleLine> OnPlane(Page page, double? interval, double spacing)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(spacing)));
        double step = interval ?? Nearest([power, 2 * power, 5 * power, 10 * power], spacing);
        var view = page.View;
        string Figure(double value) => value.ToString("#,0.############", CultureInfo.InvariantCulture).Replace('-', '−');
        return Multiples(view.Left, view.Right, step)
            .Select(x => new GraticuleLine(Figure(x), true, LineTracer.Trace(page, y => new Vertex(x, y), view.Bottom, view.Top)))
            .Concat(Multiples(view.Bottom, view.Top, step)
                .Select(y => new GraticuleLine(Figure(y), false, LineTracer.Trace(page, x => new Vertex(x, y), view.Left, view.Right))));
    }

    private static List<GraticuleLine> OnEarth(Page page, IMapProjection projection, double? interval, double spacing)
    {
        if (DegreeWindow.Of(projection, page.View) is not { } window)
        {
            return [];
        }

        // The window stops a hair short of the edges of the world, which are lines too.
        var domain = projection.Domain;
        window = window.Grown(10 * Hair);
        var range = new Box(
            Math.Max(window.Left, domain.Left), Math.Max(window.Bottom, domain.Bottom),
            Math.Min(window.Right, domain.Right), Math.Min(window.Top, domain.Top));
        double centre = domain.CentreX;
        Vertex At(double longitude, double latitude) =>
            projection.FromDegrees(new Vertex(Math.Clamp(longitude, centre - 180 + Hair, centre + 180 - Hair), latitude));
        bool AreOne(Vertex one, Vertex other) => LineTracer.Distance(one, other) < page.UnitsPerPoint;
        bool IsPointInView(double pole) =>
            At(centre, pole) is var spot && page.View.Contains(spot.X, spot.Y) && AreOne(spot, At(centre + 90, pole));

        bool hasNorthPole = IsPointInView(90);
        bool hasSouthPole = IsPointInView(-90);
        bool hasPole = hasNorthPole || hasSouthPole;

        // Meridians draw together towards the poles, so there they get a wider interval.
        double degrees = spacing * projection.MetresPerUnit * page.GroundScale / MetresPerDegree;
        double parallelStep = interval ?? Nearest(RoundDegrees, degrees);
        double narrowing = hasPole ? 1e-9 : Math.Cos(double.DegreesToRadians(range.CentreY));
        double meridianStep = interval ?? (narrowing > 0.5 ? parallelStep : Nearest(RoundDegrees, degrees / narrowing));

        bool isTorn = !AreOne(At(centre - 180, range.CentreY), At(centre + 180, range.CentreY));
        double[] meridians = Multiples(range.Left, Math.Min(range.Right, centre + 180 - (isTorn ? 0 : Hair)), meridianStep);
        double lastParallel = parallelStep * Math.Floor((90 - Hair) / parallelStep);
        List<GraticuleLine> lines = [];
        foreach (double longitude in meridians)
        {
            // Only four meridians, and the edges of the world, go all the way to a pole, which would otherwise be a blot.
            bool isLong = Math.Abs(Math.IEEERemainder(longitude, 90)) < Hair || (isTorn && Math.Abs(longitude - centre) > 180 - Hair);
            double south = hasSouthPole && !isLong ? -lastParallel : range.Bottom;
            double north = hasNorthPole && !isLong ? lastParallel : range.Top;
            string figure = FigureOf(Math.IEEERemainder(longitude, 360), meridianStep, 'E', 'W');
            lines.Add(new(figure, true, LineTracer.Trace(page, latitude => At(longitude, latitude), south, north), isTorn && !hasPole));
        }

        foreach (double rim in new[] { range.Left, range.Right }.Where(edge => isTorn && Math.Abs(edge - centre) > 180 - Hair))
        {
            if (!Array.Exists(meridians, longitude => Math.Abs(longitude - rim) < Hair))
            {
                lines.Add(new(null, true, LineTracer.Trace(page, latitude => At(rim, latitude), range.Bottom, range.Top)));
            }
        }

        double[] poles = [.. new[] { range.Bottom, range.Top }.Where(edge => Math.Abs(edge) >= 90)];
        foreach (double latitude in Multiples(range.Bottom, range.Top, parallelStep).Union(poles))
        {
            string? figure = Math.Abs(latitude) < 90 - Hair ? FigureOf(latitude, parallelStep, 'N', 'S') : null;
            lines.Add(new(figure, false, LineTracer.Trace(page, longitude => At(longitude, latitude), range.Left, range.Right), isTorn));
        }

        return lines;
    }

    private static double Nearest(double[] choices, double wanted) => choices.MinBy(choice => Math.Abs(Math.Log(choice / wanted)));

    private static double[] Multiples(double least, double greatest, double step)
    {
        double first = Math.Ceiling(least / step);
        double count = Math.Floor(greatest / step) - first + 1;
        return count <= MostLines
            ? [.. Enumerable.Range(0, (int)count).Select(i => (first + i) * step)]
            : throw new InputException("graticule-too-fine", $"The 'graticule' of the [page-description] has an interval of {step}, which "
                + $"would give more than {MostLines} lines across this map. Use a larger one, or true for a round one that suits it.");
    }
}
