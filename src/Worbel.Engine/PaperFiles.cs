using System.Globalization;

namespace Worbel.Engine;

/// <summary>Names the files of a drawing that has several papers, in a format that holds only one.</summary>
internal static class PaperFiles
{
    private const int LongestPeriod = 60;

    /// <summary>Scales after the first add theirs to the name. A series on several papers adds the first period of each.</summary>
    public static IEnumerable<(string Path, IReadOnlyList<MapSheet> Sheets)> Of(string path, IReadOnlyList<MapSheet> sheets)
    {
        var papers = sheets.GroupBy(sheet => sheet.Paper).Select(same => same.ToArray()).ToList();
        bool hasSeveralOfScale = papers.Count(paper => paper[0].Page.Scale == sheets[0].Page.Scale) > 1;
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        foreach (var paper in papers)
        {
            var first = paper[0];
            bool isOfFirstScale = first.Labels.Period is null ? first.Paper == 0 : first.Page.Scale == sheets[0].Page.Scale;
            string suffix = isOfFirstScale ? "" : "-" + first.Page.Scale.ToString(CultureInfo.InvariantCulture);
            suffix += hasSeveralOfScale && first.Labels.Period is { } period ? "-" + Plain(period.Name) : "";
            while (!taken.Add(suffix))
            {
                suffix += "_";
            }

            yield return (suffix == "" ? path : $"{Path.ChangeExtension(path, null)}{suffix}{Path.GetExtension(path)}", paper);
        }
    }

    /// <summary>
    /// A web page holds all the sheets. Programs rely on a file for each further scale too, so that is the same page, opened at its
    /// scale.
    /// </summary>
    public static IEnumerable<(string Path, IReadOnlyList<MapSheet> Sheets)> OfWebPage(string path, IReadOnlyList<MapSheet> sheets)
    {
        // No release has written a file for each scale of a series.
        if (sheets[0].Labels.Period is not null)
        {
            return [(path, sheets)];
        }

        return Of(path, sheets).Select(file => (file.Path, (IReadOnlyList<MapSheet>)[.. file.Sheets.Union(sheets)]));
    }

    // A value comes from the data, and must not lead into another folder.
    private static string Plain(string name) =>
        string.Concat(name.Take(LongestPeriod).Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
}
