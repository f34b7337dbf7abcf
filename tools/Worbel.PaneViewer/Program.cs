using System.Globalization;
using System.Windows;
using System.Windows.Controls;
using System.Windows.Interop;
using System.Windows.Media;
using System.Windows.Media.Imaging;
using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Core;
using ArcGIS.Desktop.Mapping;
using Worbel.ArcProAddIn;
using Worbel.EsriDouble;

namespace Worbel.PaneViewer;

/// <summary>Worbel.PaneViewer POINTS FONT FOLDER. The points are lines of x and y in metres and a category, parted by commas.</summary>
internal static class Program
{
    [STAThread]
    private static void Main(string[] arguments)
    {
        RenderOptions.ProcessRenderMode = RenderMode.SoftwareOnly;
        var application = new Application();
        application.Startup += async (_, _) =>
        {
            OpenMap(arguments[0]);
            var pane = new WordMapPane();
            await pane.Status.Work;
            pane.Options.Main.Single(row => row.Setting.Name == "font").Text = arguments[1];
            pane.Preview.Execute(null);
            await pane.Status.Work;
            Console.WriteLine(pane.Status.Message);
            Draw(pane, Path.Combine(arguments[2], "light.png"), isDark: false, isUnfolded: false);
            Draw(pane, Path.Combine(arguments[2], "dark.png"), isDark: true, isUnfolded: false);
            Draw(pane, Path.Combine(arguments[2], "unfolded.png"), isDark: true, isUnfolded: true);
            application.Shutdown(pane.Status.HasFailed ? 1 : 0);
        };
        application.Run();
    }

    private static void OpenMap(string path)
    {
        var system = SpatialReferenceBuilder.CreateSpatialReference("PROJCS[\"Plane\",UNIT[\"Meter\",1]]");
        var points = new Stored { System = system, Fields = [new Field { Name = "category", Type = FieldType.String }] };
        points.Rows.AddRange(File.ReadLines(path).Select(line => line.Split(',', 3)).Select(cells => new StoredRow(
            [cells[2]], MapPointBuilderEx.CreateMapPoint(Number(cells[0]), Number(cells[1]), system))));
        var map = new Map { SpatialReference = system };
        map.Layers.Add(new FeatureLayer { Name = Path.GetFileNameWithoutExtension(path), Stored = points });
        Project.Current = new Project { DefaultGeodatabasePath = @"C:\Maps\Default.gdb", Maps = [map] };
        MapView.Active = new MapView { Map = map };

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static void Draw(WordMapPane pane, string path, bool isDark, bool isUnfolded)
    {
        // WPF's own themes stand in for Pro's, so a colour that the view fixes for itself shows up in one of them.
        var frame = new Border { Background = isDark ? new SolidColorBrush(Color.FromRgb(45, 45, 45)) : Brushes.WhiteSmoke };
        var (resources, ink) = (Application.Current.Resources, isDark ? Brushes.Gainsboro : Brushes.Black);
        string theme = $"pack://application:,,,/PresentationFramework.Fluent;component/Themes/Fluent.{(isDark ? "Dark" : "Light")}.xaml";
        resources.MergedDictionaries.Clear();
        resources.MergedDictionaries.Add(new ResourceDictionary { Source = new Uri(theme) });
        resources["Esri_TextControlBrush"] = ink;
        resources["Esri_TextBlockRegular"] = new Style(typeof(TextBlock)) { Setters = { new Setter(TextBlock.ForegroundProperty, ink) } };
        resources["Esri_Button"] = resources[typeof(Button)];
        frame.Child = new WordMapView { DataContext = pane };

        var size = new Size(400, isUnfolded ? 3400 : 1150);
        Arrange();
        if (isUnfolded)
        {
            Unfold(frame);
            Arrange();
        }

        var picture = new RenderTargetBitmap((int)size.Width, (int)size.Height, 96, 96, PixelFormats.Pbgra32);
        picture.Render(frame);
        using var file = File.Create(path);
        new PngBitmapEncoder { Frames = { BitmapFrame.Create(picture) } }.Save(file);

        void Arrange()
        {
            frame.Measure(size);
            frame.Arrange(new Rect(size));
            frame.UpdateLayout();
        }
    }

    private static void Unfold(DependencyObject element)
    {
        (element as Expander)?.IsExpanded = true;
        for (int i = 0; i < VisualTreeHelper.GetChildrenCount(element); i++)
        {
            Unfold(VisualTreeHelper.GetChild(element, i));
        }
    }
}
