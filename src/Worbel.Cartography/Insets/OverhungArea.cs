namespace Worbel.Cartography;

/// <summary>An outline that territories are cut to, and that words may overhang. It is for islands too small to hold any word.</summary>
/// <param name="outline">The area that holds the territories.</param>
/// <param name="forWords">The area that holds the words.</param>
internal sealed class OverhungArea(PermittedArea outline, PermittedArea forWords) : IPermittedArea
{
    public Territory? Outline => outline.Outline;

    public bool Permits(Box box) => forWords.Permits(box);

    public bool Permits(TurnedBox rectangle) => forWords.Permits(rectangle);

    public bool Excludes(Box box) => forWords.Excludes(box);

    public Territory Cut(Territory territory, CancellationToken cancellationToken) => outline.Cut(territory, cancellationToken);
}
