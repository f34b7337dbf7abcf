namespace Worbel.Cartography;

/// <summary>The permitted area, less some boxes that the page keeps for the names of places and the north arrow.</summary>
/// <param name="whole">The area without them; null for everywhere.</param>
/// <param name="reserved">The boxes, in map units.</param>
internal sealed class ReservedArea(IPermittedArea? whole, Box[] reserved) : IPermittedArea
{
    public Territory? Outline => whole?.Outline;

    public bool Permits(Box box) => IsClear(new TurnedBox(box)) && whole?.Permits(box) != false;

    public bool Permits(TurnedBox rectangle) => IsClear(rectangle) && whole?.Permits(rectangle) != false;

    public bool Excludes(Box box) => Array.Exists(reserved, room => room.Contains(box)) || whole?.Excludes(box) == true;

    public Territory Cut(Territory territory, CancellationToken cancellationToken) => whole?.Cut(territory, cancellationToken) ?? territory;

    private bool IsClear(TurnedBox rectangle)
    {
        var bounds = rectangle.Bounds;
        foreach (var room in reserved)
        {
            if (room.Meets(bounds) && rectangle.Meets(new TurnedBox(room)))
            {
                return false;
            }
        }

        return true;
    }
}
