using ArcGIS.Desktop.Framework;
using ArcGIS.Desktop.Framework.Contracts;

namespace Worbel.ArcProAddIn;

/// <summary>Opens the pane on the layer that is selected in Contents.</summary>
internal sealed class OpenPaneButton : Button
{
    protected override void OnClick()
    {
        if (FrameworkApplication.DockPaneManager.Find(WordMapViewModel.PaneId) is WordMapViewModel pane)
        {
            pane.ShowSelected();
            pane.Activate();
        }
    }
}
