using System.Globalization;
using System.Text;
using Worbel.ArcGis;
using Worbel.Formats;
using Worbel.Rendering;

namespace Worbel.Cli;

/// <summary>The files that one job writes. Their names are checked before the work, and they appear together after it.</summary>
internal sealed class Outputs : IDisposable
{
    // Annotation descriptions, which the ArcGIS toolbox turns into a feature class.
    private const string AnnotationExtension = ".anno";

    private readonly OutputBatch _batch;
    private readonly string[] _maps;
    private readonly string? _report, _assignments, _territories, _model;
    private readonly List<string> _written = [];

    public Outputs(IEnumerable<string> inputs, string[] maps, string? report, string? assignments, string? territories, string? model)
    {
        (_maps, _report, _assignments, _territories, _model) = (maps, report, assignments, territories, model);
        if (!NeedMap && model is null)
        {
            throw new InputException("misuse", $"There is nothing to write. Name an output, such as -o map.svg. {Formats}");
        }

        if (Array.Find(maps, path => !IsDrawing(path) && !IsLayer(path) && ExtensionOf(path) != AnnotationExtension) is { } unknown)
        {
            throw new InputException("unknown-output-format", $"The extension of '{unknown}' names no format. {Formats}");
        }

        if (assignments is not null)
        {
            AssignmentWriter.CheckPath(assignments);
        }

        if (territories is not null)
        {
            TerritoryWriter.CheckPath(territories);
        }

        _batch = new OutputBatch(inputs);
        foreach (string path in maps.Concat([report, assignments, territories, model]).OfType<string>())
        {
            _batch.Reserve(path);
        }
    }

    /// <summary>Whether any of the outputs shows a layout.</summary>
    public bool NeedMap => _maps.Length > 0 || _report is not null || _assignments is not null || _territories is not null;

    /// <summary>Whether any of the outputs shows the page.</summary>
    public bool HaveDrawing => Array.Exists(_maps, IsDrawing);

    private static string Formats => $"The formats are {string.Join(", ", MapDrawing.Extensions.Concat(LabelWriter.Extensions))}.";

    /// <summary>Checks that each layer can be written for these points and this layout.</summary>
    public void Check(ProjectedLayer points, LayoutStyle layout)
    {
        if (_territories is not null && layout == LayoutStyle.Tiles)
        {
            throw new InputException("territories-of-tiles",
                $"This map would be made of tiles, which have no --territories. Add [layout=regions].");
        }

        Array.ForEach([.. _maps.Append(_territories).OfType<string>().Where(IsLayer)], path => LabelWriter.Check(path, points));
    }

    /// <summary>Warns of settings that are for a format which is not among the drawings.</summary>
    public IReadOnlyList<Message> Unheeded(MapSettings settings)
    {
        (string Setting, string Format, bool IsSet)[] wishes =
        [
            ("cmyk", ".pdf", settings.Cmyk), ("bleed", ".pdf", settings.Bleed > 0),
            ("icc-profile", ".pdf", settings.IccProfile is not null),
            ("world-file", ".png", settings.WorldFile),
        ];
        return wishes.Where(wish => wish.IsSet && !Array.Exists(_maps, path => ExtensionOf(path) == wish.Format)).Select(
            wish => new Message(
            "not-for-these-outputs",
                $"{MessageText.Naming(wish.Setting)} has no effect, as it is for a {wish.Format} and none is written.")).EachOnce();
    }

    /// <summary>The stream for the MaxSAT model, if that was asked for.</summary>
    public Stream? OpenModel() => _model is null ? null : Open(_model);

    /// <summary>Writes everything that shows the map, and returns the writers' warnings.</summary>
    public IReadOnlyList<Message> Write(WordMap map, MapFiles files, Typesetter typesetter, CancellationToken cancellation)
    {
        LabelSet[] sets = [.. map.Sheets.Select(sheet => sheet.Labels)];
        List<Message> warnings = [];
        foreach (string path in _maps)
        {
            if (IsLayer(path))
            {
                if (map.Settings.Redo is null && EarlierWords(path, cancellation) is > 0 and int count)
                {
                    warnings.Add(new("map-replaced", $"The word map in {path}, of {new Quantity(count, "word")}, is replaced. "
                        + $"A GeoPackage holds one, so give each map a file of its own."));
                }

                warnings.AddRange(LabelWriter.Save(_batch, path, sets, files.Points, cancellation));
                _written.Add(path);
                continue;
            }

            if (ExtensionOf(path) == AnnotationExtension)
            {
                Open(path).Write(Encoding.UTF8.GetBytes(AnnotationFile.ToJson(map, files.Points.MapSystem?.Wkt)));
                continue;
            }

            foreach (var (name, sheets) in Drawings(path, map.Sheets))
            {
                warnings.AddRange(
                    MapDrawing.Draw(Open(name), ExtensionOf(path), map, sheets, typesetter, files.Background, cancellation));
                if (map.Settings.WorldFile && ExtensionOf(path) == ".png")
                {
                    WriteWorldFile(name, sheets[0].Page, map.Settings.Dpi, files.Points.MapSystem?.Wkt);
                }
                else if (ExtensionOf(path) == ".png" && Path.ChangeExtension(name, ".pgw") is var earlier && File.Exists(earlier))
                {
                    warnings.Add(
                        new("stale-world-file", $"{earlier} is from an earlier picture. Delete it, or renew it with [world-file]."));
                }
            }
        }

        if (_territories is not null)
        {
            warnings.AddRange(TerritoryWriter.Save(_batch, _territories, sets, files.Points, cancellation));
            _written.Add(_territories);
        }

        if (_assignments is not null)
        {
            AssignmentWriter.Write(_batch, _assignments, files.Points, sets, files.Input.Styles, cancellation);
            _written.Add(_assignments);
        }

        if (_report is not null)
        {
            var notes = files.Notes with { Messages = files.Notes.Messages.Concat(warnings).EachOnce() };
            Open(_report).Write(Encoding.UTF8.GetBytes(MapReport.ToJson(map, notes, Terminal.Worded, cancellation)));
        }

        return warnings.EachOnce();
    }

    /// <summary>Makes the files appear, and returns their names.</summary>
    public IReadOnlyList<string> Commit()
    {
        _batch.Commit();
        return _written;
    }

    public void Dispose() => _batch.Dispose();

    // A PDF has a page for each scale. The other drawings need a file for each, and those after the first carry their scale.
    private static IEnumerable<(string Path, IReadOnlyList<MapSheet> Sheets)> Drawings(string path, IReadOnlyList<MapSheet> sheets) =>
        ExtensionOf(path) == ".pdf"
            ? [(path, sheets)]
            : sheets.Select((sheet, i) => (i == 0 ? path : WithScale(path, sheet.Page.Scale), (IReadOnlyList<MapSheet>)[sheet]));

    // Any other output is one map, and is plainly overwritten. A GeoPackage looks as if it had room for a second.
    private static int EarlierWords(string path, CancellationToken cancellation)
    {
        try
        {
            return ExtensionOf(path) == ".gpkg" && File.Exists(path)
                ? LabelReader.Peek($"{path}|layername=worbel_labels", cancellation).Count
                : 0;
        }
        catch (InputException)
        {
            return 0;
        }
    }

    private static string WithScale(string path, double scale) =>
        $"{Path.ChangeExtension(path, null)}-{scale.ToString(CultureInfo.InvariantCulture)}{Path.GetExtension(path)}";

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static bool IsDrawing(string path) => MapDrawing.Extensions.Contains(ExtensionOf(path));

    private static bool IsLayer(string path) => LabelWriter.Extensions.Contains(ExtensionOf(path));

    private void WriteWorldFile(string picture, Page page, double dpi, string? wkt)
    {
        Open(Path.ChangeExtension(picture, ".pgw")).Write(Encoding.UTF8.GetBytes(WorldFile.Placing(page, dpi)));

        // Without a system it is written too, or that of an earlier map would stay.
        Open(picture + ".aux.xml").Write(Encoding.UTF8.GetBytes(WorldFile.Naming(wkt)));
    }

    private Stream Open(string path)
    {
        _written.Add(path);
        return _batch.Create(path);
    }
}
