using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoPackages;

/// <summary>Writes the rectangles, with a style that draws the words, and an anchor point for each line of text.</summary>
internal static class GeoPackageWriter
{
    private const int UsualLines = 3;

    private static readonly string[] Journals = ["-wal", "-shm", "-journal"];

    /// <summary>Refuses early what the edit itself would refuse late.</summary>
    public static void CheckExisting(string path)
    {
        if (HasContent(path) && InputFile.Guard(path, () => new InputFile(path, null, default).Kind) != FileKind.Sqlite)
        {
            throw GeoPackageEdit.NotGeoPackage(path);
        }
    }

    public static void Write(
        OutputBatch batch, string path, List<LabelFeature> labels, CoordinateSystem? system, CancellationToken cancellation)
    {
        string target = batch.Claim(path);
        bool isNew = !HasContent(target);
        var edit = new GeoPackageEdit(path, isNew ? batch.Stage(path).Temporary : target);
        batch.Enlist(edit);
        edit.Guard(() =>
        {
            edit.Begin(isNew);
            int systemId = edit.Register(system);
            Box? bounds = labels.Count == 0 ? null : labels.Select(label => label.Word.Box).Aggregate((all, box) => all.Union(box));
            int lines = labels.Select(label => label.Word.Lines.Count).Append(UsualLines).Max();
            void Fill(
                string name, string description, string type, IReadOnlyList<LabelField> fields,
                IEnumerable<(byte[] Blob, LabelFeature Label)> rows) =>
                edit.ReplaceLayer(new(name, description, type, systemId, bounds, fields), rows.Select(row =>
                {
                    cancellation.ThrowIfCancellationRequested();
                    return (object?[])[row.Blob, .. fields.Select(field => field.ValueOf(row.Label))];
                }));

            Fill(LabelWriter.LabelLayer, "The rectangles of a word map", "POLYGON",
                [.. LabelField.Common, .. PlacementFields(lines), .. QgisStyle.FieldsFor(system)],
                labels.Select(label => (GeometryBlobs.OfRectangle(systemId, label.Word.Box), label)));
            Fill(LabelWriter.AnchorLayer, "The left end of the baseline of each line of text", "POINT",
                [.. LabelField.Common.Where(field => field.Name != "locked")],
                labels.SelectMany(label => label.Word.Lines.Select(line =>
                    (GeometryBlobs.OfPoint(systemId, new Position(line.StartX, line.StartY)),
                        label with { Word = label.Word with { Lines = [line] } }))));
            edit.SetDefaultStyle(LabelWriter.LabelLayer, QgisStyle.ForLabels(labels.FirstOrDefault()?.Set, lines, system));
            edit.SetDefaultStyle(LabelWriter.AnchorLayer, QgisStyle.Invisible);
        });

        if (isNew)
        {
            edit.Commit();
            batch.Release(edit);

            // SQLite would apply what is left of a deleted file's journals to the new one.
            foreach (string stale in Journals.Select(suffix => target + suffix).Where(File.Exists))
            {
                batch.Stage(stale);
            }
        }
    }

    private static bool HasContent(string path) => new FileInfo(FilePaths.Resolve(path)) is { Exists: true, Length: > 0 };

    // The middle of each baseline is counted from the middle of the rectangle, so that the word follows when that is moved.
    private static IEnumerable<LabelField> PlacementFields(int lines)
    {
        yield return new("box_width", FieldType.Real, label => label.Word.Box.Width);
        yield return new("box_height", FieldType.Real, label => label.Word.Box.Height);
        foreach (int index in Enumerable.Range(0, lines))
        {
            TextLine? Line(LabelFeature label) => label.Word.Lines.ElementAtOrDefault(index);
            yield return new($"line{index + 1}_dx", FieldType.Real,
                label => ((Line(label)?.StartX + Line(label)?.EndX) / 2) - label.Word.Box.CentreX);
            yield return new($"line{index + 1}_dy", FieldType.Real,
                label => ((Line(label)?.StartY + Line(label)?.EndY) / 2) - label.Word.Box.CentreY);
        }
    }
}
