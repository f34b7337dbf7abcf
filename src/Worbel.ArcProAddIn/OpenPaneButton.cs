using ArcGIS.Desktop.Framework;
using ArcGIS.Desktop.Framework.Contracts;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Opens the pane on the layer that is selected in Contents: one to map, or an earlier output to make again.</summary>
internal sealed class OpenPaneButton : Button
{
    protected override void OnClick()
    {
        if (FrameworkApplication.DockPaneManager.Find(WordMapViewModel.PaneId) is WordMapViewModel pane)
        {
            pane.Show(MapView.Active?.GetSelectedLayers().OfType<BasicFeatureLayer>().FirstOrDefault());
            pane.Activate();
        }
    }
}
