namespace Worbel.MaxSat;

/// <summary>
/// Says "at most k of these variables" in clauses, by the sequential counter of Sinz, "Towards an optimal CNF encoding of Boolean
/// cardinality constraints", 2005. Helper (i, j) is true where more than j of the first i + 1 variables are.
/// </summary>
internal static class CounterClauses
{
    public static long HelperCount(int most, int variables) => (long)Math.Max(0, variables - 1) * most;

    public static long ClauseCount(int most, int variables) => variables < 2 ? 0 : 2 + ((variables - 2) * ((2L * most) + 1));

    /// <summary>The clauses, each of two or three literals; a third of 0 is absent.</summary>
    public static IEnumerable<(int, int, int)> Of(int most, IReadOnlyList<int> variables, int firstHelper)
    {
        for (int i = 0; i < variables.Count; i++)
        {
            int variable = variables[i], own = firstHelper + (i * most), before = own - most;
            if (i > 0)
            {
                yield return (-variable, -(before + most - 1), 0);
            }

            if (i == variables.Count - 1)
            {
                break;
            }

            yield return (-variable, own, 0);
            for (int j = 0; i > 0 && j < most; j++)
            {
                yield return (-(before + j), own + j, 0);
                if (j > 0)
                {
                    yield return (-variable, -(before + j - 1), own + j);
                }
            }
        }
    }

    /// <summary>Sets the helpers to suit the variables' values, which are indexed by variable.</summary>
    public static void Complete(int most, IReadOnlyList<int> variables, int firstHelper, bool[] values)
    {
        for (int i = 0, count = 0; i < variables.Count - 1; i++)
        {
            count += values[variables[i]] ? 1 : 0;
            for (int j = 0; j < most; j++)
            {
                values[firstHelper + (i * most) + j] = count > j;
            }
        }
    }
}
