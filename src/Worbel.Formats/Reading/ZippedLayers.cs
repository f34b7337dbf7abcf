namespace Worbel.Formats.Reading;

/// <summary>Picks the file of a zip archive that holds its data, where that is no Shapefile.</summary>
internal static class ZippedLayers
{
    // These can hold several layers.
    private static readonly string[] Layered = [".gpkg", ".xlsx", ".xls", ".gml", ".topojson"];

    private static readonly string[] Others =
    [
        ".csv", ".tsv", ".txt", ".tab", ".dat", ".geojson", ".json", ".geojsonl", ".jsonl", ".ndjson", ".kml", ".gpx", ".fgb", ".mif",
        ".parquet",
    ];

    // The main files of a KMZ and of a Darwin Core archive.
    private static readonly string[] Mains = ["doc.kml", "occurrence.txt", "occurrence.csv"];

    private const int MostTried = 20;

    public static bool IsData(string name) => Has(name, Layered) || Has(name, Others);

    public static bool IsKml(string name) => Has(name, [".kml"]);

    public static Message OthersWarning(string path, string main, List<string> others) => new("archive-entry",
        $"Of the files in {path}, {Wording.Quote(main)} was read. To read another, name it with [layer]: {Wording.List(others, 3)}.");

    /// <param name="archive">The archive.</param>
    /// <param name="entries">Its files.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="folder">Where a file that cannot be read as a stream is unpacked.</param>
    /// <param name="find">Tells the format of one file.</param>
    public static Func<FeatureSource> Find(
        InputFile archive,
        List<(string Name, long Length)> entries,
        ReadOptions options,
        TemporaryFolder folder,
        Func<InputFile, ReadOptions, ZippedFile?, Func<FeatureSource>> find)
    {
        entries = DataAmong(entries);
        string? mainKml = MainKml(archive, entries, options);
        bool IsMain(string name) => name == mainKml || Mains.Contains(Path.GetFileName(name));
        entries = [.. entries.OrderByDescending(entry => IsMain(entry.Name))
            .ThenByDescending(entry => entry.Length).ThenBy(entry => entry.Name, StringComparer.Ordinal)];
        List<string> names = entries.ConvertAll(entry => entry.Name);

        // The only file, if it has layers of its own, takes the layer's name.
        bool passesLayer = names is [var only] && (Has(only, Layered) || (Has(only, [".json"]) && IsTopoJson(archive, only, options)));
        if (options.Layer is { } wanted && !passesLayer)
        {
            int chosen = names.FindIndex(name => Path.GetFileNameWithoutExtension(name) == wanted || Path.GetFileName(name) == wanted);
            return Chosen(names.Contains(wanted) || chosen < 0 ? names[FieldNames.Require(names, wanted, "layer", archive.Path, "file")]
                : names[chosen]);
        }

        var suitable = names.Count == 1 ? entries : [.. entries.Take(MostTried).Where(entry => Suits(entry.Name))];
        if (suitable is [var largest, var next, ..] && !IsMain(largest.Name) && largest.Length < 2 * next.Length)
        {
            FieldNames.ChooseLayer(archive.Path, "zip archive", names, suitable.ConvertAll(entry => entry.Name), null);
        }

        string main = suitable.Concat(entries).First().Name;

        // Which KML files a KMZ leaves unread is known only when its links have been followed.
        var unread = names.FindAll(name => name != main && !(main == mainKml && IsKml(name)));
        return Chosen(main, unread.Count == 0 ? null : OthersWarning(archive.Path, main, unread));

        Func<FeatureSource> Chosen(string name, Message? warning = null)
        {
            var open = Opener(name);
            return () =>
            {
                var source = open();
                (source.Layers, source.Layer) = passesLayer ? (source.Layers, source.Layer) : (names, name);
                source.Format = source.Format == "KML" ? "KMZ" : "zipped " + source.Format;
                source.Warnings.AddRange(warning is null ? [] : [warning]);
                return source;
            };
        }

        bool Suits(string name)
        {
            try
            {
                using var source = Opener(name)();
                return options.Field is null || FieldNames.Find(source.Fields, options.Field) >= 0 || source.IsUntyped
                    && options.Field.All(char.IsAsciiDigit);
            }
            catch (Exception error) when (error is InputException or InvalidDataException)
            {
                // A read-me or a code list. If no file suits, the largest is opened again and says what it lacks.
                return false;
            }
        }

        Func<FeatureSource> Opener(string name)
        {
            var file = new InputFile(archive.Path, options.Encoding, archive.Cancellation, archive.Location, name);
            var entry = new ZippedFile(name, IsMainOfKmz: name == mainKml && options.Layer is null);
            if (file.Kind != FileKind.Text)
            {
                entry = null;
                string copy = folder.NewFile(".part");
                using (Stream packed = file.Open(), unpacked = File.Create(copy))
                {
                    packed.CopyTo(unpacked);
                }

                file = new InputFile(archive.Path, options.Encoding, archive.Cancellation, copy);
                if (file.Kind == FileKind.Shapefile || (file.Kind == FileKind.Zip && !Archive.IsWorkbook(copy)))
                {
                    throw new InputException("nested-archive",
                        $"{Wording.Quote(name)} in {archive.Path} is not what its name says. Unpack it.");
                }
            }

            return find(file, passesLayer ? options : options with { Layer = null }, entry);
        }
    }

    // The .dat beside a MapInfo table is a part of it.
    private static List<(string Name, long Length)> DataAmong(List<(string Name, long Length)> entries)
    {
        var names = entries.Select(entry => entry.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        bool IsPart(string name) => Has(name, [".dat"]) && names.Contains(Path.ChangeExtension(name, ".tab"))
            && names.Contains(Path.ChangeExtension(name, ".map"));
        return entries.FindAll(entry => IsData(entry.Name) && !IsPart(entry.Name));
    }

    // It is called doc.kml by habit. Under another name, it is the one at the archive's root that has links.
    private static string? MainKml(InputFile archive, List<(string Name, long Length)> entries, ReadOptions options)
    {
        var all = entries.ConvertAll(entry => entry.Name).FindAll(IsKml);
        return all.Where(name => Path.GetFileName(name) == "doc.kml").MinBy(name => name.Length)
            ?? all.Where(name => all.Count > 1 && !name.AsSpan().ContainsAny('/', '\\')).Take(MostTried)
                .FirstOrDefault(name => StartOf(archive, name, options).Contains("NetworkLink", StringComparison.Ordinal));
    }

    private static bool IsTopoJson(InputFile archive, string name, ReadOptions options) =>
        FeatureSources.IsTopoJson(StartOf(archive, name, options).AsSpan().TrimStart());

    private static string StartOf(InputFile archive, string name, ReadOptions options) =>
        new InputFile(archive.Path, options.Encoding, archive.Cancellation, archive.Location, name).StartText;

    private static bool Has(string name, string[] extensions) => extensions.Contains(Path.GetExtension(name).ToLowerInvariant());
}
