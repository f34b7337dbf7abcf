namespace Worbel.Cartography;

/// <summary>
/// Sets the names of the background's places beside their dots, the earlier places first. Where there are too many to leave the words
/// room, it picks some that lie apart. A place that gets no name gets no dot.
/// </summary>
internal sealed class PlaceSetter
{
    // In ems of a name: the dot, the line of type, the gap between the dot's middle and the name, and the clear space round both.
    public const double DotSize = 0.38;
    private const double Height = 1;
    private const double Gap = 0.42;
    public const double Clearance = 0.12;

    // A name's share of the size of the small text.
    private const double SizeShare = 0.85;

    // The share of the view up to which every place is named, and the share that a choice of them takes.
    private const double ShareForAll = 0.06;
    private const double ShareForSome = 0.025;

    // Where a name may stand from its dot, best first. Beside it, the two take the least room from the words.
    private static readonly (int X, int Y)[] Sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1)];

    private readonly Page _page;
    private readonly double _size;
    private readonly List<(int Layer, Vertex Dot, string Name)> _places = [];

    /// <param name="page">The page of a map or an inset.</param>
    /// <param name="toView">Takes a position of the main map to that page's own projection.</param>
    public PlaceSetter(Page page, Func<Vertex, Vertex> toView)
    {
        _page = page;
        _size = SizeShare * page.Marginalia.TextSize;
        for (int layer = 0; layer < page.Backgrounds.Count; layer++)
        {
            foreach (var place in page.Backgrounds[layer].Features.Where(feature => feature.IsPlace))
            {
                var position = toView(new Vertex(place.Shape.Coordinate.X, place.Shape.Coordinate.Y));
                if (page.View.Contains(position.X, position.Y))
                {
                    _places.Add((layer, page.OnPaper(position), place.Name!));
                }
            }
        }
    }

    /// <summary>How many places lie in the view.</summary>
    public int Count => _places.Count;

    /// <summary>Sets the names that fit, and adds them to the room that is taken.</summary>
    public List<PlaceName> Place(TakenRoom taken, CancellationToken cancellation)
    {
        double view = _page.Window.Width * _page.Window.Height;

        // Shaping thousands of names would be slow, and their length in letters is near enough.
        double needed = _places.Sum(place => (1 + (0.5 * place.Name.Length)) * Height * _size * _size);
        bool isCrowded = needed > ShareForAll * view;
        int most = isCrowded ? (int)Math.Ceiling(Count * ShareForSome * view / needed) : Count;
        double spacing = isCrowded ? 0.4 * Math.Sqrt(view / most) : 0;
        List<PlaceName> names = [];
        for (int i = 0; i < Count && names.Count < most; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            var dot = _places[i].Dot;
            if (names.Exists(name => Math.Abs(name.Dot.X - dot.X) < spacing && Math.Abs(name.Dot.Y - dot.Y) < spacing)
                || !taken.IsFree(RoomOf(dot)))
            {
                continue;
            }

            var free = Choices(i).Where(name => _page.Window.Contains(name.Room) && taken.IsFree(name.Room)).ToList();
            if (free.Count > 0)
            {
                var best = isCrowded ? free[0] : free.MinBy(name => LaterDotsUnder(name.Room, i))!;
                names.Add(best);
                taken.Add(best.Room);
            }
        }

        return names;
    }

    private int LaterDotsUnder(Box room, int place) => _places.Skip(place + 1).Count(later => room.Meets(RoomOf(later.Dot)));

    private Box RoomOf(Vertex dot) => Box.At(dot.X, dot.Y).Grown(((DotSize / 2) + Clearance) * _size);

    private IEnumerable<PlaceName> Choices(int place)
    {
        var (layer, dot, name) = _places[place];
        string text = Wording.Clean(name);
        double width = _page.Marginalia.SmallFace.Measure(text).Advance * _size;
        double height = Height * _size;
        foreach (var (across, down) in Sides)
        {
            double gap = (down == 0 ? Gap : 0.75 * Gap) * _size;
            var box = Box.Around(dot.X + (across * (gap + (width / 2))), dot.Y + (down * (gap + (height / 2))), width, height);
            yield return new PlaceName(layer, dot, new Caption(text, box.Left, box.Top - (0.2 * height), _size))
            {
                Room = box.Grown(Clearance * _size).Union(RoomOf(dot)),
            };
        }
    }
}
