using System.Windows.Controls;

namespace Worbel.ArcProAddIn;

/// <summary>The controls of the pane. Pro gives it a <see cref="WordMapPane"/> as its data context.</summary>
internal sealed partial class WordMapView : UserControl
{
    public WordMapView() => InitializeComponent();
}
