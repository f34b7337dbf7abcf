using System.Globalization;

namespace Worbel.Cartography;

/// <summary>Finds the names that programs and surveys give to a missing value, or to a point that is in no class.</summary>
internal static class MissingNames
{
    private static readonly HashSet<string> Usual = new(StringComparer.OrdinalIgnoreCase)
    {
        // R, pandas, Excel, SQL, ArcGIS, SAS and others.
        "NA", "N/A", "#N/A", "N.A.", "<NA>", "NaN", "NaT", "NULL", "<Null>", "(null)", "None", "nil", "undefined", "\\N", ".", "-", "--",
        "?", "#VALUE!", "#REF!", "#NV", "NoData", "No data", "(blank)", "(empty)", "missing", "(missing)", "k.A.", "n.d.", "not available",
        "not applicable", "-32768", "-2147483648",

        // Tools that cluster, classify and annotate.
        "unlabelled", "unlabeled", "unassigned", "unclassified", "unclustered", "unannotated", "uncategorised", "uncategorized",
        "no label", "no class", "no cluster", "no topic", "not assigned", "not classified", "outlier", "outliers",
        "unknown", "undetermined", "unspecified", "not specified",
    };

    public static string[] In(IReadOnlyList<string> names)
    {
        double[] numbers = [.. names.Select(NumberIn).Where(number => !double.IsNaN(number) && !IsNines(number))];
        double greatest = numbers.Append(0).Max();
        bool hasOtherNegatives = numbers.Any(number => number < 0 && number != -1);

        // Among complaints, noise is a subject like any other. It then mostly has several kinds.
        bool isNoiseASubject = names.Count(name => name.Contains("noise", StringComparison.OrdinalIgnoreCase)) > 1;
        return [.. names.Where(name => Usual.Contains(name.Replace('_', ' ')) || IsCode(NumberIn(name))
            || (name.StartsWith("-1_", StringComparison.Ordinal) && !hasOtherNegatives)
            || (name.Equals("noise", StringComparison.OrdinalIgnoreCase) && !isNoiseASubject))];

        // 99 may be the last of many classes, and -1 a step of a scale.
        bool IsCode(double number) => number == -1 ? !hasOtherNegatives
            : IsNines(number) && (number is >= 9999 or <= -999 || (number < 0 ? !hasOtherNegatives : number > Math.Max(9, 3 * greatest)));
    }

    private static double NumberIn(string name) =>
        long.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number) ? number : double.NaN;

    private static bool IsNines(double number) =>
        !double.IsNaN(number) && number.ToString("0", CultureInfo.InvariantCulture).TrimStart('-').All(digit => digit == '9');
}
