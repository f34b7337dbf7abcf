namespace Worbel.Formats.Reading;

/// <summary>Warns where the values of a field that has been read do not look like categories.</summary>
internal static class FieldDoubt
{
    // Fewer values than this make a legible map, whatever they are.
    private const int FewestValues = 8;

    /// <summary>The warning, or null. A field that the user named may have a different name in each row, but no measurements.</summary>
    public static Message? Of(FeatureSource source, int field, SourceLayer read, bool isGuessed)
    {
        var values = read.Layer.Categories;
        if (read.Field is not { } name || read.Styles.Count > 0 || values.Count < 2)
        {
            return null;
        }

        bool areNumbers = 10 * values.Count(value => FieldSurvey.TryNumber(value, out _)) >= 9 * values.Count;
        bool areMeasures = areNumbers && AreMeasures(name, read, isGuessed);
        bool areOwn = isGuessed && values.Count >= FewestValues
            && values.Count >= (FieldWords.IsIdentifier(name) ? 0.5 : 0.9) * read.Layer.Points.Count;
        if (!areMeasures && !areOwn)
        {
            return null;
        }

        string[] likely = FieldSurvey.LikelyIn(source, except: field);
        MessageText subject = isGuessed ? $"{Wording.Quote(name)} was taken for the categories, but"
            : (MessageText)$"The field {Wording.Quote(name)}";
        MessageText cure = likely.Length > 0 ? $"Likelier for [field]: {Wording.List(likely, 5)}."
            : (MessageText)$"No other field has text that repeats, as a [field] of categories does.";
        string examples = Wording.List([.. values.Take(3)]);
        return areMeasures && !FieldWords.IsIdentifier(name)
            ? new("field-of-numbers", $"{subject} holds numbers such as {examples}, which seem to be counts or measurements, and each is "
                + $"drawn as a word. {cure} To count each point by its number, use [weight]; for a column for each category, [counts].")
            : new("field-of-identifiers", $"{subject} has a different value in most {source.RowNoun}s, such as {examples}. {cure}");
    }

    // Codes repeat, have one length or zeros in front, or count up without gaps. Measurements have a long tail of values that occur once.
    private static bool AreMeasures(string name, SourceLayer read, bool isGuessed)
    {
        string[] texts = [.. read.Layer.Categories.Where(value => FieldSurvey.TryNumber(value, out _))];
        if (FieldWords.IsCode(name) || FieldWords.IsIdentifier(name) || texts.Any(text => text is ['0', >= '0' and <= '9', ..]))
        {
            return false;
        }

        double[] numbers = Array.ConvertAll(texts, text => FieldSurvey.TryNumber(text, out double value) ? value : 0);
        bool haveFractions = 2 * numbers.Count(double.IsInteger) < numbers.Length;
        bool areMany = numbers.Length >= FewestValues;
        if ((FieldWords.IsMeasure(name) && (areMany || isGuessed)) || (haveFractions && isGuessed))
        {
            return true;
        }

        bool areScattered = numbers.Max() - numbers.Min() > 1.5 * numbers.Length && texts.DistinctBy(text => text.Length).Count() > 1;
        return areMany && ShareOfSingles(read) >= (haveFractions || areScattered ? 0.25 : 0.8);
    }

    // Of the categories, those that only one row has. A row may have given many points.
    private static double ShareOfSingles(SourceLayer read)
    {
        var points = read.Layer.Points;
        long?[] firstRows = new long?[read.Layer.Categories.Count];
        bool[] repeats = new bool[firstRows.Length];
        for (int point = 0; point < points.Count; point++)
        {
            int category = points.Categories[point];
            if (!repeats[category])
            {
                long row = read.RowOf(point);
                firstRows[category] ??= row;
                repeats[category] = firstRows[category] != row;
            }
        }

        return (double)repeats.Count(isRepeated => !isRepeated) / repeats.Length;
    }
}
