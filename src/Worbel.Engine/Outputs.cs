using System.Text;
using Worbel.ArcGis;
using Worbel.Rendering;

namespace Worbel.Engine;

/// <summary>The files that one job writes. Their names are checked before the work, and they appear together after it.</summary>
internal sealed class Outputs : IDisposable
{
    // Annotation descriptions, which the ArcGIS toolbox turns into a feature class.
    private const string AnnotationExtension = ".anno";

    private readonly OutputBatch _batch;
    private readonly MapJob _job;
    private readonly List<string> _written = [];

    public Outputs(MapJob job)
    {
        _job = job;
        if (job.Outputs.FirstOrDefault(path => !IsDrawing(path) && !IsLayer(path) && !IsAnnotation(path)) is { } unknown)
        {
            string formats = string.Join(", ", MapDrawing.Extensions.Concat(LabelWriter.Extensions));
            throw new InputException("unknown-output-format", $"The extension of '{unknown}' names no format. The formats are {formats}.");
        }

        if (job.Assignments is not null)
        {
            AssignmentWriter.CheckPath(job.Assignments);
        }

        if (job.Territories is not null)
        {
            TerritoryWriter.CheckPath(job.Territories);
        }

        _batch = new OutputBatch(MapFiles.Named(job));
        try
        {
            Reserve();
        }
        catch
        {
            _batch.Dispose();
            throw;
        }
    }

    /// <summary>Whether anything but the MaxSAT model is wanted.</summary>
    public bool NeedMap => _job is not { Model: not null, Outputs: [], Report: null, Assignments: null, Territories: null };

    /// <summary>Whether any of the outputs shows the page.</summary>
    public bool HaveDrawing => _job.Outputs.Any(IsDrawing);

    public static bool IsAnnotation(string path) => ExtensionOf(path) == AnnotationExtension;

    /// <summary>Checks that each layer can be written for these points and this layout.</summary>
    public void Check(ProjectedLayer points, LayoutStyle layout)
    {
        if (_job.Territories is not null && layout == LayoutStyle.Tiles)
        {
            throw new InputException("territories-of-tiles",
                $"This map would be made of tiles, which have no territories to write. Add [layout=regions].");
        }

        foreach (string path in _job.Outputs.Append(_job.Territories).OfType<string>().Where(IsLayer))
        {
            LabelWriter.Check(path, points);
        }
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
        return [.. wishes.Where(wish => wish.IsSet && !_job.Outputs.Any(path => ExtensionOf(path) == wish.Format))
            .Select(wish => new Message("not-for-these-outputs",
                $"{MessageText.Naming(wish.Setting)} has no effect, as it is for a {wish.Format} and none is written."))];
    }

    public IReadOnlyList<Message> FindLeftovers() => _batch.FindLeftovers();

    /// <summary>The stream for the MaxSAT model, if that was asked for.</summary>
    public Stream? OpenModel() => _job.Model is null ? null : Open(_job.Model);

    /// <summary>Writes everything that shows the map, and returns the writers' warnings.</summary>
    public IReadOnlyList<Message> Write(WordMap map, MapFiles files, Typesetter typesetter, CancellationToken cancellation)
    {
        LabelSet[] sets = [.. map.Sheets.Select(sheet => sheet.Labels)];
        List<Message> warnings = [];
        foreach (string path in _job.Outputs)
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

            if (IsAnnotation(path))
            {
                Open(path).Write(Encoding.UTF8.GetBytes(AnnotationFile.ToJson(map, files.Points.MapSystem?.Wkt)));
                warnings.AddRange(AnnotationSet.NotesOn(map));
                continue;
            }

            if (IsPiped(path) && Drawings(path, map.Sheets).Count() > 1)
            {
                throw new InputException("cannot-pipe", $"This map has several papers, which are a file each in {ExtensionOf(path)}, and "
                    + $"only one can go to standard output. Use -.pdf, or name a file.");
            }

            foreach (var (name, sheets) in Drawings(path, map.Sheets))
            {
                warnings.AddRange(MapDrawing.Draw(Open(name), ExtensionOf(path), map, sheets, typesetter, [], cancellation));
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

        if (_job.Territories is not null)
        {
            warnings.AddRange(TerritoryWriter.Save(_batch, _job.Territories, sets, files.Points, cancellation));
            _written.Add(_job.Territories);
        }

        if (_job.Assignments is not null)
        {
            AssignmentWriter.Write(_batch, _job.Assignments, files.Points, sets, files.Input.Styles, cancellation);
            _written.Add(_job.Assignments);
        }

        return warnings;
    }

    public void WriteReport(WordMap map, ReadingNotes notes, CancellationToken cancellation)
    {
        if (_job.Report is not null)
        {
            Open(_job.Report).Write(Encoding.UTF8.GetBytes(MapReport.ToJson(map, notes, _job.Word, cancellation)));
        }
    }

    /// <summary>Makes the files appear, and returns their names.</summary>
    public IReadOnlyList<string> Commit()
    {
        _batch.Commit();
        return _written;
    }

    public void Dispose() => _batch.Dispose();

    // Any other output is one map, and is plainly overwritten. A GeoPackage looks as if it had room for a second.
    private static int EarlierWords(string path, CancellationToken cancellation) =>
        ExtensionOf(path) == ".gpkg" ? LabelReader.Survey(path, cancellation).Words : 0;

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    private static bool IsDrawing(string path) => MapDrawing.Extensions.Contains(ExtensionOf(path));

    private static bool IsLayer(string path) => LabelWriter.Extensions.Contains(ExtensionOf(path));

    private bool IsPiped(string path) => _job.StandardOutput is not null && OutputBatch.IsPiped(path);

    // A PDF and a web page hold every paper. The other drawings need a file for each.
    private IEnumerable<(string Path, IReadOnlyList<MapSheet> Sheets)> Drawings(string path, IReadOnlyList<MapSheet> sheets) =>
        ExtensionOf(path) switch
        {
            ".pdf" => [(path, sheets)],
            ".html" => IsPiped(path) ? [(path, sheets)] : PaperFiles.OfWebPage(path, sheets),
            _ => PaperFiles.Of(path, sheets),
        };

    private void Reserve()
    {
        if (_job.StandardOutput is { } pipe)
        {
            _batch.PipeTo(pipe);
        }

        foreach (string path in _job.Outputs.Concat([_job.Report, _job.Assignments, _job.Territories, _job.Model]).OfType<string>())
        {
            _batch.Reserve(path);
            if (IsPiped(path) && ExtensionOf(path) == ".png" && _job.Settings.WorldFile)
            {
                throw new InputException("cannot-pipe", $"A [world-file] lies beside its picture, so give the picture the name of a file.");
            }
        }
    }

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
