namespace Worbel.Cartography;

/// <summary>Shares a map out between the main body's frame and a frame for each real group of points off the page.</summary>
internal static class FarFrames
{
    // Fewer spots are strays, such as failed geocodings, unless they are the home of a category that the body lacks.
    private const int LeastSpots = 3;

    public static (Box Frame, Box[] Outposts) Of(FarGroups far, Page page, Box frame, IEnumerable<KeptLabel> kept)
    {
        var homes = far.Lacking.Select(category => far.All.MaxBy(group => group.CountOf(category))).ToHashSet();
        var groups = far.All.Where(group => !frame.Contains(group.Bounds) && (group.Spots >= LeastSpots || homes.Contains(group)))
            .Take(FarGroups.MostGroups).Select(group => Padded(group.Bounds)).ToList();

        // A word that the user has moved needs its place too.
        groups.AddRange(kept.Where(label => label.IsLocked).Select(label => new TurnedBox(label.Box, label.Slant).Bounds)
            .Where(box => !frame.Meets(box) && !groups.Exists(group => group.Contains(box))).Select(Padded).ToList());
        var main = groups.Aggregate(frame, (rest, group) => Without(rest, group, Padded(far.Body)));
        return (main, [.. Merged(groups).SelectMany(group => Around(main, group, page.UnitsPerPoint))]);

        Box Padded(Box box) => box.Grown(FarGroups.Room * page.UnitsPerPoint);
    }

    private static List<Box> Merged(List<Box> boxes)
    {
        List<Box> apart = [];
        foreach (var box in boxes)
        {
            var (joined, place) = (box, apart.Count);
            while (apart.FindIndex(joined.Meets) is >= 0 and int met)
            {
                (joined, place) = (joined.Union(apart[met]), Math.Min(place, met));
                apart.RemoveAt(met);
            }

            apart.Insert(Math.Min(place, apart.Count), joined);
        }

        return apart;
    }

    // The frame gives way to a group that reaches onto the page, if the body can spare that side.
    private static Box Without(Box frame, Box group, Box body) => !frame.Meets(group) || body.Meets(group) ? frame
        : Around(group, frame, frame.Width / 1e4, mayOverlap: true).Where(rest => rest.Contains(body.CentreX, body.CentreY))
            .Where(rest => (rest.Left <= body.Left || rest.Left == frame.Left) && (rest.Right >= body.Right || rest.Right == frame.Right)
                && (rest.Bottom <= body.Bottom || rest.Bottom == frame.Bottom) && (rest.Top >= body.Top || rest.Top == frame.Top))
            .OrderByDescending(rest => rest.Width * rest.Height).FirstOrDefault(frame);

    // The parts of a box to the left and right of an obstacle, and below and above it, each clear of it by a hair.
    private static IEnumerable<Box> Around(Box obstacle, Box box, double hair, bool mayOverlap = false)
    {
        double left = mayOverlap ? box.Left : Math.Max(box.Left, obstacle.Left);
        double right = mayOverlap ? box.Right : Math.Min(box.Right, obstacle.Right);
        (double Left, double Bottom, double Right, double Top)[] parts = !box.Meets(obstacle)
            ? [(box.Left, box.Bottom, box.Right, box.Top)] :
        [
            (box.Left, box.Bottom, obstacle.Left - hair, box.Top), (obstacle.Right + hair, box.Bottom, box.Right, box.Top),
            (left, box.Bottom, right, obstacle.Bottom - hair), (left, obstacle.Top + hair, right, box.Top),
        ];
        return parts.Where(part => part.Right - part.Left > hair && part.Top - part.Bottom > hair)
            .Select(part => new Box(part.Left, part.Bottom, part.Right, part.Top));
    }
}
