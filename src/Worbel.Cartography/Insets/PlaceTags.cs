namespace Worbel.Cartography;

/// <summary>Sets the letter that ties the marked place of each enlargement to its frame, as near the mark as the words allow.</summary>
internal static class PlaceTags
{
    private const int Directions = 16;

    // In ems of the small text: the side of a tag's square, and how far it may stand from its mark.
    private const double Side = 1.25;
    private const double Farthest = 12;

    /// <summary>The insets, each enlargement with its tag.</summary>
    public static List<MapInset> Set(List<MapInset> insets, MapSheet sheet, Page page)
    {
        double em = page.Marginalia.TextSize * page.UnitsPerPoint;
        List<TurnedBox> taken =
        [
            .. sheet.Labels.Words.Where(page.Shows).SelectMany(word => word.Band.Boxes()),
            .. sheet.Labels.Words.Select(word => word.Leader).OfType<Leader>().Select(leader => LineFrom(leader.Foot, leader.Head)),
        ];
        List<Box> frames =
            [.. insets.Select(inset => FrameOnMap(inset.Sheet.Page, page)), .. insets.Select(inset => inset.Place).OfType<Box>()];
        return insets.ConvertAll(inset =>
        {
            if (inset.Place is not { } place)
            {
                return inset;
            }

            // A line that crosses a word is worse than a long one, and a tag on a word is worst.
            var tag = Candidates(place, em).Where(page.View.Contains).DefaultIfEmpty(Box.Around(place.CentreX, place.CentreY, em, em))
                .MinBy(box => CostOf(box, place, em, taken, frames));
            taken.Add(new TurnedBox(tag));
            return inset with { Tag = tag };
        });
    }

    private static double CostOf(Box tag, Box place, double em, List<TurnedBox> taken, List<Box> frames)
    {
        var middle = new Vertex(tag.CentreX, tag.CentreY);
        var foot = MapInset.NearestOn(place, middle);
        var line = LineFrom(foot, middle);
        var room = new TurnedBox(tag.Grown(0.15 * em));
        bool isCovering = taken.Exists(room.Meets) || frames.Exists(tag.Meets);
        return (double.Hypot(middle.X - foot.X, middle.Y - foot.Y) / em) + (Farthest * (taken.Count(line.Meets) + (isCovering ? 10 : 0)));
    }

    private static IEnumerable<Box> Candidates(Box place, double em)
    {
        for (double distance = 0.9 * Side * em; distance < Farthest * em; distance += 0.6 * em)
        {
            for (int direction = 0; direction < Directions; direction++)
            {
                var (sin, cos) = double.SinCosPi(2.0 * direction / Directions);
                var foot = MapInset.NearestOn(place, new Vertex(place.CentreX + (cos * place.Width), place.CentreY + (sin * place.Height)));
                yield return Box.Around(foot.X + (cos * distance), foot.Y + (sin * distance), Side * em, Side * em);
            }
        }
    }

    private static TurnedBox LineFrom(Vertex start, Vertex end)
    {
        double length = double.Hypot(end.X - start.X, end.Y - start.Y);
        int slant = length == 0 ? 0 : (int)Math.Round(double.RadiansToDegrees(Math.Atan((end.Y - start.Y) / (end.X - start.X))));
        return new TurnedBox(Box.Around((start.X + end.X) / 2, (start.Y + end.Y) / 2, length, length / 50), Math.Clamp(slant, -89, 89));
    }

    private static Box FrameOnMap(Page inset, Page main)
    {
        double zoom = main.UnitsPerPoint / inset.UnitsPerPoint;
        double left = main.View.Left + ((inset.ViewLeft - main.ViewLeft) * main.UnitsPerPoint);
        double top = main.View.Top - ((inset.ViewTop - main.ViewTop) * main.UnitsPerPoint);
        return new Box(left, top - (inset.View.Height * zoom), left + (inset.View.Width * zoom), top);
    }
}
