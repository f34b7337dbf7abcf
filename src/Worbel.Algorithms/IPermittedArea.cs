namespace Worbel.Algorithms;

/// <summary>Says where labels may lie. It is called from one thread at a time.</summary>
public interface IPermittedArea
{
    /// <summary>Whether the whole box is free for labels.</summary>
    bool Permits(Box box);

    /// <summary>Whether the whole of a slanted rectangle is free. By default its bounds must be.</summary>
    bool Permits(TurnedBox rectangle) => Permits(rectangle.Bounds);

    /// <summary>Whether no part of the box is free. It only saves time, so false is always a safe answer.</summary>
    bool Excludes(Box box);

    /// <summary>The polygons that territories are cut to; null for none. The points outside them are no evidence.</summary>
    Territory? Outline => null;

    /// <summary>The part of a territory that lies inside the <see cref="Outline"/>.</summary>
    Territory Cut(Territory territory, CancellationToken cancellationToken) => territory;
}
