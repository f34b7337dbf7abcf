using ArcGIS.Core.CIM;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>The layers that show a run's classes. They lock them, so they leave their maps while the classes are replaced.</summary>
internal sealed class OutputLayers
{
    private readonly Stack<Lifted> _lifted = [];

    /// <summary>The path of a layer's class; null where it has a faulty source or none on disk.</summary>
    public static string? PathOf(BasicFeatureLayer layer)
    {
        try
        {
            return layer.GetPath() is { IsAbsoluteUri: true } path ? path.LocalPath : null;
        }
        catch (Exception)
        {
            // Every layer of the project is asked, and one that cannot answer is not an output.
            return null;
        }
    }

    public static List<BasicFeatureLayer> Showing(Map map, params string[] paths) => [.. map.GetLayersAsFlattenedList()
        .OfType<BasicFeatureLayer>().Where(layer => paths.Contains(PathOf(layer), StringComparer.OrdinalIgnoreCase))];

    /// <summary>Takes the layers of these classes out of every map of the project.</summary>
    public void Lift(string[] paths)
    {
        // Getting a map loads it, which a first run need not wait for.
        foreach (var map in Project.Current.GetItems<MapProjectItem>().Where(_ => paths.Length > 0).Select(item => item.GetMap()))
        {
            foreach (var layer in Showing(map, paths))
            {
                var copy = new LayerCreationParams(new LayerDocument(layer).GetCIMLayerDocument())
                {
                    MapMemberPosition = MapMemberPosition.Index,
                    MapMemberIndex = layer.Parent.Layers.IndexOf(layer),
                };
                var lifted = new Lifted(map, (ILayerContainerEdit)layer.Parent, copy, PathOf(layer)!);
                map.RemoveLayer(layer);
                _lifted.Push(lifted);
            }
        }
    }

    /// <summary>Puts each back in its place with its properties, and says whether all could be.</summary>
    public bool Restore(bool areClassesNew)
    {
        bool isWhole = true;
        foreach (var lifted in _lifted)
        {
            isWhole &= Attempt.Succeeds(() => lifted.PutBack(areClassesNew));
        }

        return isWhole;
    }

    /// <summary>Adds a class to the top of the map, unless it is there, and gives it a renderer.</summary>
    /// <param name="map">The map.</param>
    /// <param name="path">The class.</param>
    /// <param name="renderer">The renderer of a new layer; null for annotation.</param>
    public static void Show(Map map, string path, CIMRenderer? renderer)
    {
        // The categories and their tints change from run to run, so that renderer is always renewed.
        IEnumerable<Layer> layers = Showing(map, path) is [_, ..] present
            ? renderer is CIMUniqueValueRenderer ? present : []
            : [LayerFactory.Instance.CreateLayer(new Uri(path), map, 0, Path.GetFileName(path))];
        foreach (var layer in layers.OfType<FeatureLayer>())
        {
            layer.SetRenderer(renderer);
        }
    }

    private sealed record Lifted(Map Map, ILayerContainerEdit Container, LayerCreationParams Layer, string Source)
    {
        public void PutBack(bool isClassNew)
        {
            var layer = LayerFactory.Instance.CreateLayer<Layer>(Layer, Container);
            if (isClassNew && layer is AnnotationLayer words)
            {
                RenewSubLayers(words);
            }
        }

        // The saved sublayers have the old class's ids and scale ranges. A layer that Pro makes afresh has those of the new one.
        private void RenewSubLayers(AnnotationLayer words)
        {
            var fresh = (AnnotationLayer)LayerFactory.Instance.CreateLayer(new Uri(Source), Map);
            try
            {
                var definition = (CIMAnnotationLayer)words.GetDefinition();
                definition.SubLayers = ((CIMAnnotationLayer)fresh.GetDefinition()).SubLayers;
                words.SetDefinition(definition);
            }
            finally
            {
                Map.RemoveLayer(fresh);
            }
        }
    }
}

/// <summary>Tidying up must go on whatever Pro throws, and must not hide the first fault.</summary>
internal static class Attempt
{
    public static bool Succeeds(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }
}
