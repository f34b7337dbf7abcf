using Worbel.Formats.Writing;

namespace Worbel.Formats.GeoPackages;

/// <summary>Writes the rectangles, with a style that draws the words; an anchor point for each line of text; and any territories.</summary>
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
        OutputBatch batch, string path, IReadOnlyList<LabelSet> sets, CoordinateSystem? system, string record,
        CancellationToken cancellation) =>
        Edit(batch, path, system, (edit, systemId) =>
        {
            var labels = LabelFeature.Of(sets);
            var layer = PolygonLayer.Rectangles.For(labels);

            // The fields of format 1 keep their positions.
            LabelField[] early = [.. layer.Fields.TakeWhile(field => field.Name != "layout")];
            Box? bounds = labels.Count == 0 ? null : layer.BoundsOf(labels);
            int lines = labels.Select(label => label.Word.Lines.Count).Append(UsualLines).Max();
            LabelField[] fields =
                [.. early, .. PlacementFields(lines), .. QgisCanvas.FieldsFor(system), .. layer.Fields.Except(early), QgisWords.Spine];
            Fill(
                edit,
                new(LabelWriter.LabelLayer, "The rectangles of a word map", "POLYGON", systemId, bounds, fields),
                labels.Select(label => (GeometryBlobs.OfPolygons(systemId, layer.PolygonsOf(label), isMulti: false), label)),
                cancellation);
            Fill(
                edit,
                new(LabelWriter.AnchorLayer, "The left end of the baseline of each line of text", "POINT", systemId, bounds,
                    [.. early.Where(field => field.Name != "locked"), .. layer.Fields.Intersect(LabelField.OfSeries)]),
                labels.SelectMany(label => label.Word.Lines.Select(line =>
                    (GeometryBlobs.OfPoint(systemId, AnchorOf(label, line)), label with { Word = label.Word with { Lines = [line] } }))),
                cancellation);
            edit.SetDefaultStyle(
                LabelWriter.LabelLayer,
                QgisStyle.ForLabels(labels.FirstOrDefault()?.Set, lines, system, fields.Select(field => field.Name)));
            edit.SetDefaultStyle(LabelWriter.AnchorLayer, QgisStyle.Invisible);
            FillTerritories(edit, system, systemId, LabelFeature.WithTerritories(sets), cancellation);
            edit.SetRecord(record);
        });

    public static void WriteTerritories(
        OutputBatch batch, string path, List<LabelFeature> labels, CoordinateSystem? system, CancellationToken cancellation) =>
        Edit(batch, path, system, (edit, systemId) => FillTerritories(edit, system, systemId, labels, cancellation));

    /// <summary>Changes a GeoPackage, or makes one, as a part of a batch. The change is given the number of the system.</summary>
    public static void Edit(OutputBatch batch, string path, CoordinateSystem? system, Action<GeoPackageEdit, int> change)
    {
        string target = batch.Claim(path);
        bool isNew = !HasContent(target);
        var edit = new GeoPackageEdit(path, isNew ? batch.Stage(path).Temporary : target);
        batch.Enlist(edit);
        edit.Guard(() =>
        {
            edit.Begin(isNew);
            change(edit, edit.Register(system));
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

    // Tiles have no territories, and must not be shown over those of an earlier map in the same file.
    private static void FillTerritories(
        GeoPackageEdit edit, CoordinateSystem? system, int systemId, List<LabelFeature> labels, CancellationToken cancellation)
    {
        if (labels.Count == 0)
        {
            edit.Drop(LabelWriter.TerritoryLayer);
            return;
        }

        var layer = PolygonLayer.Territories.For(labels);
        Fill(
            edit,
            new(LabelWriter.TerritoryLayer, "The area that each word speaks for", "MULTIPOLYGON", systemId, layer.BoundsOf(labels),
                [.. layer.Fields, LabelField.MakeUp]),
            labels.Select(label =>
                (GeometryBlobs.OfPolygons(systemId, AntimeridianCut.Of(layer.PolygonsOf(label), system), isMulti: true), label)),
            cancellation);
        edit.SetDefaultStyle(LabelWriter.TerritoryLayer, QgisStyle.ForTerritories(labels[0].Set, labels.Select(label => label.Word)));
    }

    private static void Fill(
        GeoPackageEdit edit, GeoPackageEdit.LayerOutline layer, IEnumerable<(byte[] Blob, LabelFeature Label)> rows,
        CancellationToken cancellation) =>
        edit.ReplaceLayer(layer, rows.Select(row =>
        {
            cancellation.ThrowIfCancellationRequested();
            return (object?[])[row.Blob, .. layer.Fields.Select(field => field.ValueOf(row.Label))];
        }));

    private static Position AnchorOf(LabelFeature label, TextLine line)
    {
        var start = label.Word.BaselineOf(line, label.Set.UnitsPerPoint).Start;
        return new Position(start.X, start.Y);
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
