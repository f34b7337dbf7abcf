namespace Worbel.Formats;

/// <summary>Reads categorical points from a file. The format is told from the file's content.</summary>
public static class PointReader
{
    /// <summary>Reads the points. A file without rows gives an empty layer; one in which no row is usable is refused.</summary>
    /// <exception cref="InputException">The file cannot be read, or is ambiguous without a further option.</exception>
    public static SourceLayer Read(string path, ReadOptions options, CancellationToken cancellation = default) =>
        Reading(path, options, cancellation, source =>
        {
            var (field, counts) = Categories(source, options);
            return field is null && counts is null ? throw FieldChoice.Refusal(source)
                : Collect(source, options, field, counts, cancellation);
        });

    /// <summary>Reads the whole file and says what it holds. It needs neither a field nor a layer.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static LayerDescription Describe(string path, ReadOptions options, CancellationToken cancellation = default)
    {
        try
        {
            return WithTidyNames(Reading(path, options, cancellation, source => Describe(source, options, cancellation)));
        }
        catch (InputException error) when (error.InnerException is OpenChoiceException choice && options.Field is null)
        {
            return WithTidyNames(choice.Description with { Messages = [error.Refusal] });
        }
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1068", Justification = "A lambda reads best as the last argument.")]
    private static T Reading<T>(string path, ReadOptions options, CancellationToken cancellation, Func<FeatureSource, T> read) =>
        InputFile.Guard(options.InputName ?? path, () =>
        {
            try
            {
                using var source = FeatureSources.Open(path, options, LayerPurpose.Points, cancellation);
                return read(source);
            }
            catch (InputException error) when (error.Refusal.Code == "not-utf8" && !options.SearchesForEncoding)
            {
                // The start of the file was plain ASCII.
                return Reading(path, options with { SearchesForEncoding = true }, cancellation, read);
            }
        });

    private static LayerDescription Describe(FeatureSource source, ReadOptions options, CancellationToken cancellation)
    {
        var (field, counts) = Categories(source, options);
        var read = Collect(source, options, field, counts, cancellation);
        var points = read.Layer.Points;
        int[] sizes = points.CountByCategory(read.Layer.Categories.Count);
        var texts = read.Styles.ToDictionary(style => style.Category, style => style.Text);
        var categories = read.Layer.Categories.Zip(
            sizes, (name, size) => new CategoryCount(name, size) { Text = texts.GetValueOrDefault(name) })
            .OrderByDescending(category => category.Points).ThenBy(category => category.Name, StringComparer.Ordinal);
        return new LayerDescription
        {
            Format = source.Format,
            Layers = source.Layers,
            Layer = source.Layer,
            Fields = source.Fields,
            Field = read.Field,
            System = read.System,
            Points = points.Count,
            Skipped = read.Skipped,
            Bounds = points.Count > 0 ? points.Bounds : null,
            Messages = read.Messages.Concat(CategoryChecks.Of([.. categories.Select(category => category.Name)]))
                .Concat(ProjectedLayer.Preview(read, options.FarPoints, cancellation)).EachOnce(),
            Categories = field is null && counts is null ? [] : [.. categories],
        };
    }

    // A description is made to be printed, and a layer or a column may have a terminal's control codes in its name.
    private static LayerDescription WithTidyNames(LayerDescription description) => description with
    {
        Layers = [.. description.Layers.Select(name => CategoryNames.Tidy(name))],
        Layer = description.Layer is { } layer ? CategoryNames.Tidy(layer) : null,
        Fields = [.. description.Fields.Select(name => CategoryNames.Tidy(name))],
        Field = description.Field is { } field ? CategoryNames.Tidy(field) : null,
    };

    private static (int? Field, CountColumns? Counts) Categories(FeatureSource source, ReadOptions options) =>
        CountColumns.Of(source, options) is { } counts ? (null, counts)
        : (options.Field is null ? FieldChoice.Guess(source, options) : source.Require(options.Field, "field"), null);

    private static SourceLayer Collect(
        FeatureSource source, ReadOptions options, int? field, CountColumns? counts, CancellationToken cancellation)
    {
        options = source is Tables.TableSource { IsOnPlane: true } ? options with { Crs = "none" } : options;
        var read = new PointCollector(source, options, field, counts).Collect(cancellation);
        if (field is not null && !options.FreeText && FieldDoubt.Of(source, field.Value, read, options.Field is null) is { } doubt)
        {
            read.Messages = [.. read.Messages, doubt];
        }

        return read;
    }
}
