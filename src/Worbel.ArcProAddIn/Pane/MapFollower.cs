using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Framework.Threading.Tasks;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Fills the pane from the active map or map frame: its layers, their fields, its scale, and any earlier output.</summary>
internal sealed class MapFollower(DataChoices data, PaneOptions options, OutputChoices output, SettingsStore store, PaneStatus status)
{
    private const string NoMap = "Open a map, or a layout that has a map frame.";

    private FeatureLayer? _described;
    private string? _projectGeodatabase;
    private string? _offeredScale;

    /// <summary>The map or frame that was last active in this project.</summary>
    public MapPlace? Place { get; private set; }

    /// <summary>Lists the layers of the active map, and picks the one that is selected in Contents.</summary>
    public async Task ShowSelectedAsync()
    {
        var place = MapPlace.Active;
        await ShowAsync(place is null ? null : await QueuedTask.Run(place.SelectedLayer));
    }

    /// <summary>Lists the layers of the active map, and picks the given one.</summary>
    public async Task ShowAsync(BasicFeatureLayer? layer = null)
    {
        FindPlace();
        var earlier = layer is AnnotationLayer ? await QueuedTask.Run(() => OriginOf(layer)) : null;
        if (earlier is not null)
        {
            await ShowOutputAsync(layer!, earlier.Path, earlier.Lineage);
            return;
        }

        data.OfferLayers(Place?.Map, layer as FeatureLayer);
        if (layer is FeatureLayer own)
        {
            string refusal = $"{own.Name} holds multipatches. Choose another layer, or use Multipatch Footprint.";
            status.Tell(DataChoices.IsUsable(own) ? "" : refusal);
        }

        await DescribeLayerAsync();
    }

    public Task DescribeLayerAsync()
    {
        bool isNew = data.Points.Value != _described;
        _described = data.Points.Value;
        if (isNew)
        {
            output.Name = _described is null ? "" : Output.NameFor(_described.Name);
        }

        // Until a new layer's fields have arrived, none is picked.
        return isNew || data.Field.Value is null
            ? data.OfferFieldsAsync(store.Remembered, followsSymbology: true)
            : data.OfferFieldsAsync(data.WithFields(new MapSettings()), followsSymbology: false);
    }

    public void ShowMapScale()
    {
        options.Scale.Show(new MapSettings { Scale = Place?.Scale is > 0 and double scale ? [scale] : [] });
        _offeredScale = options.Scale.Text;
    }

    /// <summary>What a view or frame shows is mapped at its scale, unless the user has typed another.</summary>
    public void FollowScale()
    {
        if (data.IsOfExtent && options.Scale.Text == _offeredScale)
        {
            ShowMapScale();
        }
    }

    private static Origin? OriginOf(BasicFeatureLayer layer) =>
        OutputLayers.PathOf(layer) is { } path && Lineage.Of(path) is { } lineage ? new Origin(path, lineage) : null;

    private void FindPlace()
    {
        if (Project.Current?.DefaultGeodatabasePath is { } path && path != _projectGeodatabase)
        {
            (output.Geodatabase, _projectGeodatabase, Place) = (path, path, null);
        }

        // Opening a table leaves no map active, which must not cost the user's choices.
        if (MapPlace.Active is { } place && place != Place)
        {
            bool isSameMap = Place is { Frame: null } && place.Frame is null && Place.Map == place.Map;
            Place = place;
            if (!isSameMap)
            {
                data.OfferAreas(place);
                ShowMapScale();
            }
        }

        if (Place is null || status.Message == NoMap)
        {
            status.Tell(Place is null ? NoMap : "");
        }
    }

    /// <summary>Fills the pane as it was when an annotation layer was made.</summary>
    private async Task ShowOutputAsync(BasicFeatureLayer layer, string path, Lineage lineage)
    {
        var source = Place?.Map.GetLayersAsFlattenedList().OfType<FeatureLayer>().FirstOrDefault(known => known.Name == lineage.Source);
        data.OfferLayers(Place?.Map, source);
        _described = data.Points.Value;
        output.Show(path, lineage.Settings);
        options.Show(lineage.Settings with { Extent = null });
        if (lineage.Settings.Extent is { } edges && Place is { } place)
        {
            data.OfferAreas(place, await QueuedTask.Run(
                () => EnvelopeBuilderEx.CreateEnvelope(edges.Left, edges.Bottom, edges.Right, edges.Top, layer.GetSpatialReference())));
        }

        await data.OfferFieldsAsync(lineage.Settings, followsSymbology: false);
        string missing = source is null ? $" Its layer {lineage.Source} is not in this map." : "";
        status.Tell($"These are the settings of {layer.Name}.{missing}");
    }

    private sealed record Origin(string Path, Lineage Lineage);
}
