using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Worbel.Benchmarks;

/// <summary>Draws small plots of two series, and sets them side by side in an SVG.</summary>
internal static class Plots
{
    private const int Width = 960;

    private static readonly MarkerType[] Markers = [MarkerType.Circle, MarkerType.Triangle];

    public static PlotModel Scatter(string x, string y, bool isLogarithmic, params Series[] series) =>
        Plot(x, y, isLogarithmic, isLogarithmic, LineStyle.None, series);

    public static PlotModel Lines(string x, string y, bool isLogarithmic, Series[] series) =>
        Plot(x, y, false, isLogarithmic, LineStyle.Solid, series);

    public static void Save(string path, int columns, PlotModel[] plots)
    {
        int width = Width / columns, height = width * 4 / 5;
        XNamespace svg = "http://www.w3.org/2000/svg";
        var panels = plots.Select((plot, i) =>
        {
            var panel = XElement.Parse(SvgExporter.ExportToString(plot, width, height, isDocument: false));

            // Nothing needs clipping. The exporter would cut the legend short, and it names every panel's clip paths alike.
            panel.Descendants(svg + "defs").Remove();
            panel.Descendants().Attributes("clip-path").Remove();
            panel.Add(new XAttribute("x", i % columns * width), new XAttribute("y", i / columns * height));
            return panel;
        });
        new XElement(svg + "svg", new XAttribute("width", Width), new XAttribute("height", plots.Length / columns * height), panels)
            .Save(path);
    }

    private static PlotModel Plot(string x, string y, bool isXLogarithmic, bool isYLogarithmic, LineStyle line, Series[] series)
    {
        var plot = new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultColors = [OxyColor.Parse("#387098"), OxyColor.Parse("#d86810")],
            Axes = { Axis(x, AxisPosition.Bottom, isXLogarithmic), Axis(y, AxisPosition.Left, isYLogarithmic) },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.TopCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                },
            },
        };
        foreach (var (one, marker) in series.Zip(Markers))
        {
            var drawn = new LineSeries { Title = one.Name, MarkerType = marker, MarkerSize = 3, LineStyle = line };
            drawn.Points.AddRange(one.Points.Select(point => new DataPoint(point.X, point.Y)));
            plot.Series.Add(drawn);
        }

        return plot;
    }

    private static Axis Axis(string title, AxisPosition position, bool isLogarithmic)
    {
        Axis axis = isLogarithmic ? new LogarithmicAxis() : new LinearAxis { IntervalLength = 40 };
        (axis.Title, axis.Position, axis.MinimumPadding, axis.MaximumPadding) = (title, position, 0.05, 0.05);
        axis.AxisTitleDistance = position == AxisPosition.Left ? 16 : 6;
        return axis;
    }

    public sealed record Series(string Name, IEnumerable<(double X, double Y)> Points);
}
