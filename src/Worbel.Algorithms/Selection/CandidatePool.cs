namespace Worbel.Algorithms.Selection;

/// <summary>What MaxSAT chooses from.</summary>
/// <param name="Source">Where the candidates came from.</param>
/// <param name="Count">How many there were, with those that have no room.</param>
/// <param name="Candidates">Those that have room beside the held labels, worthiest first.</param>
/// <param name="Weights">Their weights, in whole units.</param>
/// <param name="Ceiling">A weight that no choice exceeds.</param>
/// <param name="Start">The numbers of a choice that is at least as heavy as the greedy solver's.</param>
internal sealed record CandidatePool(CandidateSource Source, int Count, Candidate[] Candidates, long[] Weights, long Ceiling, int[] Start);
