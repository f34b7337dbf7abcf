namespace Worbel.Formats.Reading;

/// <summary>Picks the file of a zip archive that holds its data, where that is no Shapefile.</summary>
internal static class ZippedLayers
{
    private static readonly string[] Texts = [".csv", ".tsv", ".txt", ".tab", ".dat", ".geojson", ".json", ".geojsonl", ".kml", ".gpx"];
    private static readonly string[] Binaries = [".gpkg", ".xlsx", ".xls"];

    // The main files of a KMZ and of a Darwin Core archive.
    private static readonly string[] Mains = ["doc.kml", "occurrence.txt", "occurrence.csv"];

    private const int MostTried = 20;

    public static bool IsData(string name) => Has(name, Texts) || Has(name, Binaries);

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
        Func<InputFile, ReadOptions, Func<FeatureSource>> find)
    {
        entries = [.. entries.Where(entry => IsData(entry.Name)).OrderByDescending(entry => Mains.Contains(Path.GetFileName(entry.Name)))
            .ThenByDescending(entry => entry.Length).ThenBy(entry => entry.Name, StringComparer.Ordinal)];
        List<string> names = entries.ConvertAll(entry => entry.Name);

        // The only file, if it has layers of its own, takes the layer's name.
        bool passesLayer = names is [var only] && Has(only, Binaries);
        if (options.Layer is { } wanted && !passesLayer)
        {
            int chosen = names.FindIndex(name => Path.GetFileNameWithoutExtension(name) == wanted || Path.GetFileName(name) == wanted);
            return Chosen(names.Contains(wanted) || chosen < 0 ? names[FieldNames.Require(names, wanted, "layer", archive.Path, "file")]
                : names[chosen]);
        }

        var suitable = names.Count == 1 ? entries : [.. entries.Take(MostTried).Where(entry => Suits(entry.Name))];
        if (suitable is [var largest, var next, ..] && !Mains.Contains(Path.GetFileName(largest.Name)) && largest.Length < 2 * next.Length)
        {
            FieldNames.ChooseLayer(archive.Path, "zip archive", names, suitable.ConvertAll(entry => entry.Name), null);
        }

        string main = suitable.Concat(entries).First().Name;
        return Chosen(main, names.Count == 1 ? null : new("archive-entry", $"Of the files in {archive.Path}, {Wording.Quote(main)} was "
            + $"read. To read another, name it with [layer]: {Wording.List([.. names.Except([main])], 3)}."));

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
            if (file.Kind != FileKind.Text)
            {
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

            return find(file, passesLayer ? options : options with { Layer = null });
        }
    }

    private static bool Has(string name, string[] extensions) => extensions.Contains(Path.GetExtension(name).ToLowerInvariant());
}
