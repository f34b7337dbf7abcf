namespace Worbel.Algorithms;

/// <summary>A place where one period of a series differs from the others beyond chance, so that its map does too.</summary>
/// <param name="Category">The category that names the place in this period; -1 where none does.</param>
/// <param name="Before">The category that names most of it in the series as a whole; -1 where none does.</param>
/// <param name="Middle">The middle of the place.</param>
/// <param name="Points">How many points the period has there; 0 where that is the change.</param>
/// <param name="Share">The share there of <paramref name="Category"/>, or else of <paramref name="Before"/>.</param>
/// <param name="ShareInOthers">The same share in the other periods.</param>
public sealed record SeriesChange(int Category, int Before, Vertex Middle, int Points, double Share, double ShareInOthers);
