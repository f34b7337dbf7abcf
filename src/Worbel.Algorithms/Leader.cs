namespace Worbel.Algorithms;

/// <summary>The straight line that ties a callout to its territory.</summary>
/// <param name="Foot">Its end in the territory.</param>
/// <param name="Head">Its end at the word's rectangle.</param>
public sealed record Leader(Vertex Foot, Vertex Head);
