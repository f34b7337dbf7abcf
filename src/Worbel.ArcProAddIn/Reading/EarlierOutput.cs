using ArcGIS.Core.Data;
using ArcGIS.Core.Data.Mapping;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>What a run takes over from the output that it replaces. Everything here runs on Pro's worker thread.</summary>
internal sealed class EarlierOutput(Output output, SpatialReference system, CancellationToken cancellation)
{
    /// <summary>The words that the user has moved or locked.</summary>
    public List<EarlierLabel> Edits(MapSettings settings) => [.. Words(settings).Select(word => word.Label).Where(label => label.IsLocked)];

    /// <summary>The input for laying out again only the words that are selected in the map, each within its territory.</summary>
    public MapInput ForSelection(MapInput input, MapSettings settings, Map map)
    {
        HashSet<double?> numbers = [];
        foreach (var layer in output.LayersIn(map).Where(layer => layer.SelectionCount > 0))
        {
            using var cursor = Rows.Of(layer, system);
            int number = cursor.Require("label", layer.Name);
            numbers.UnionWith(cursor.Each(cancellation).Select(row => row.Number(number)));
        }

        var words = Words(settings);
        Outline[] selected = [.. words.Where(word => numbers.Contains(word.Number)).Select(
            word => Polygons.Of(new TurnedBox(word.Label.Box, word.Label.Slant)))];
        return selected.Length == 0
            ? throw new InputException($"No word of {output.Name} is selected. Select some of its words or territories in the map.")
            : input with
            {
                Keep = [.. words.Select(word => numbers.Contains(word.Number) ? word.Label with { IsLocked = false } : word.Label)],
                Redo = [.. selected, .. Territories(numbers)],
            };
    }

    private List<EarlierWord> Words(MapSettings settings)
    {
        using var catalogue = new Catalogue(output.Geodatabase);
        List<EarlierWord> words = [];
        foreach (string name in settings.Scale.Skip(1).Select(scale => output.Name + AnnotationSet.SuffixFor(scale)).Prepend(output.Name))
        {
            using var table = catalogue.Open(name);
            if (table is AnnotationFeatureClass annotation && EarlierWord.CanRead(annotation, system))
            {
                words.AddRange(EarlierWord.Read(table, name, system, cancellation));
            }
        }

        return words;
    }

    private List<Outline> Territories(HashSet<double?> numbers)
    {
        using var catalogue = new Catalogue(output.Geodatabase);
        using var table = catalogue.Open(output.TerritoriesName);
        using var cursor = table?.Search(new QueryFilter { OutputSpatialReference = system });
        return cursor is null ? [] : [.. cursor.Each(cancellation).Where(row => numbers.Contains(row.Number(cursor.FindField("label"))))
            .Select(Rows.Shape).OfType<Multipart>().Select(SideLayers.OutlineOf)];
    }
}
