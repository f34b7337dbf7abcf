namespace Worbel.Cartography;

/// <summary>What stands on a page already, as rectangles in page positions.</summary>
internal sealed class TakenRoom
{
    // A leader is covered by boxes that are at most this many points long.
    private const double LeaderStep = 4;

    private readonly List<(Box Bounds, TurnedBox Rectangle)> _taken = [];

    /// <summary>The words that a sheet shows, their leaders, and the frames of its insets with the marks of their places.</summary>
    public static TakenRoom On(MapSheet sheet)
    {
        var room = new TakenRoom();
        var page = sheet.Page;
        foreach (var word in sheet.Labels.Words.Where(page.Shows))
        {
            room.AddWord(word, page);
            if (word.Leader is { } leader)
            {
                room.AddLine(page.OnPaper(leader.Foot), page.OnPaper(leader.Head));
            }
        }

        foreach (var inset in sheet.Insets)
        {
            room.Add(inset.Sheet.Page.Window);
            if (inset is { Place: { } place, Tag: { } tag, TagLine: { } line })
            {
                room.Add(new TurnedBox(tag), page);
                room.AddLine(page.OnPaper(line.Foot), page.OnPaper(line.Head));
                var corners = new TurnedBox(place).Corners();
                for (int i = 0; i < corners.Length; i++)
                {
                    room.AddLine(page.OnPaper(corners[i]), page.OnPaper(corners[(i + 1) % corners.Length]));
                }
            }
        }

        return room;
    }

    public void Add(Box box) => _taken.Add((box, new TurnedBox(box)));

    /// <summary>Adds a rectangle of the map. As y points down on the page, its slant changes sign.</summary>
    public void Add(TurnedBox rectangle, Page page)
    {
        var (x, y) = page.ToPage(rectangle.Box.CentreX, rectangle.Box.CentreY);
        var box = Box.Around(x, y, rectangle.Box.Width / page.UnitsPerPoint, rectangle.Box.Height / page.UnitsPerPoint);
        var turned = new TurnedBox(box, -rectangle.Slant);
        _taken.Add((turned.Bounds, turned));
    }

    public bool IsFree(Box box)
    {
        foreach (var (bounds, rectangle) in _taken)
        {
            if (bounds.Meets(box) && rectangle.Meets(new TurnedBox(box)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A curved word leaves most of its rectangle free, so its band is covered piece by piece.</summary>
    private void AddWord(PlacedWord word, Page page)
    {
        if (word.Bend == 0)
        {
            Add(word.Rectangle, page);
            return;
        }

        var edge = Array.ConvertAll(word.Edge(), page.OnPaper);
        for (int i = 1; i < edge.Length / 2; i++)
        {
            Add(Box.Enclosing([edge[i - 1], edge[i], edge[^i], edge[^(i + 1)]]));
        }
    }

    private void AddLine(Vertex start, Vertex end)
    {
        double steps = Math.Clamp(Math.Ceiling(double.Hypot(end.X - start.X, end.Y - start.Y) / LeaderStep), 1, 1000);
        Box At(int step) => Box.At(start.X + ((end.X - start.X) * step / steps), start.Y + ((end.Y - start.Y) * step / steps));
        for (int step = 0; step < steps; step++)
        {
            Add(At(step).Union(At(step + 1)).Grown(1));
        }
    }
}
