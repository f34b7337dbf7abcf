using Worbel.Formats.Tables;

namespace Worbel.Formats.Reading;

/// <summary>Chooses the field that holds the categories, where the user has named none.</summary>
internal static class FieldChoice
{
    /// <summary>The only attribute that has no other use; null where there is none, or there are several.</summary>
    public static int? Guess(FeatureSource source, ReadOptions options)
    {
        int weight = options.Weight is null ? -1 : source.Require(options.Weight, "weight");
        int series = options.By is null ? -1 : new SeriesColumn(source, options.By).Field;
        int person = options.OncePer is null ? -1 : source.Require(new PersonField(options.OncePer, source.HasField).Name, "once-per");
        var free = Enumerable.Range(0, source.Fields.Count)
            .Where(field => field != weight && field != series && field != person && source.IsAttribute(field))
            .ToLookup(field => source is TableSource table && table.IsNameless(field));
        int[] named = [.. free[false]];
        if (free[true].ToArray() is [int nameless])
        {
            var surveys = FieldSurvey.Of(source);
            if (!named.Any(field => surveys[field].Repeats))
            {
                source.Warnings.Add(new("field-guessed", $"The categories are taken from column {nameless + 1}, which has no name, as "
                    + $"only its values repeat. To choose the column, use [field]."));
                return nameless;
            }
        }

        return named is [int only] ? only : null;
    }

    public static InputException Refusal(FeatureSource source)
    {
        string[] fields = [.. source.Fields.Where((_, field) => source.IsAttribute(field))];
        if (fields.Length == 0)
        {
            return new("no-fields", $"{source.Path} has no field to take the categories from. Add one, and name it with [field].");
        }

        string[] likely = FieldSurvey.LikelyIn(source);
        var hint = likely.Length > 0 && likely.Length < fields.Length ? $" Likeliest: {Wording.List(likely, 5)}." : default(MessageText);
        return new("which-field",
            $"Say which field of {source.Path} holds the category, with [field]. The fields are {Wording.List(fields)}.{hint}");
    }
}
