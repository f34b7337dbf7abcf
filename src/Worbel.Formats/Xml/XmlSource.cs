using System.Buffers;
using System.Xml;

namespace Worbel.Formats.Xml;

/// <summary>
/// Reads the placemarks of KML, and the waypoints, routes and tracks of GPX, a feature at a time. Namespaces and versions make no
/// difference. NetTopologySuite.IO.GPX is not used: it finds nothing in GPX 1.0, and refuses a whole file for one bad waypoint.
/// </summary>
internal sealed class XmlSource : FeatureSource
{
    private const int SampleFeatures = 1000;

    private static readonly SearchValues<char> NameEnds = SearchValues.Create(" \t\r\n>/");

    private readonly List<string> _fields = [];
    private readonly Dictionary<string, int> _numbers = [];
    private readonly Dictionary<int, string> _values = [];
    private readonly InputFile _file;

    // For each open element its name, and its "name" attribute or, for a folder, its name.
    private readonly (string Tag, string? Name)[] _open = new (string, string?)[Limits.Nesting + 1];
    private BoundedText _text = null!;
    private XmlReader _xml = null!;
    private int _featureDepth = -1;

    public XmlSource(InputFile file, string format, ReadOptions options)
        : base(file.Path, format)
    {
        (_file, Fields, IsEncodingAssumed) = (file, _fields, file.IsEncodingAssumed);
        ChooseSystem(options, () => CoordinateSystem.Wgs84);

        // The formats declare no fields: look ahead until what was asked for has been seen.
        using (Start())
        {
            while (MoveNext() && !(Row == SampleFeatures && options.AreAllIn(this)))
            {
            }
        }

        Start();
    }

    public override bool IsUntyped => true;

    /// <summary>KML or GPX, by the outermost element; null for any other XML.</summary>
    public static string? FormatOf(ReadOnlySpan<char> start)
    {
        while (start.IndexOf('<') is >= 0 and int at && at + 1 < start.Length)
        {
            start = start[(at + 1)..];
            if (start[0] is '?' or '!')
            {
                start = start.StartsWith("!--") ? start[Math.Max(0, start.IndexOf("-->"))..] : start;
                continue;
            }

            var tag = start[..Math.Max(0, start.IndexOfAny(NameEnds))];
            return tag[(tag.IndexOf(':') + 1)..] switch { "kml" or "Document" or "Folder" => "KML", "gpx" => "GPX", _ => null };
        }

        return null;
    }

    public override bool MoveNext()
    {
        Shape.Clear();
        _values.Clear();
        try
        {
            for (_text.Allow(); _xml.Read(); _text.Allow())
            {
                bool isElement = _xml.NodeType == XmlNodeType.Element;
                if (isElement)
                {
                    Enter();
                }
                else if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && _xml.Depth > 1)
                {
                    Take(_xml.Value, _xml.Depth - 1);
                }

                if ((_xml.NodeType == XmlNodeType.EndElement || (isElement && _xml.IsEmptyElement)) && Leave())
                {
                    return true;
                }
            }

            return false;
        }
        catch (XmlException error)
        {
            throw new InvalidDataException(
                $"Its XML is broken or cut short at line {error.LineNumber}, character {error.LinePosition}. Mend it there, or export it "
                    + $"again.",
                error);
        }
    }

    public override ReadOnlySpan<char> Text(int field) => _values.GetValueOrDefault(field);

    // A style or a folder seldom is the category, but it can be asked for.
    public override bool IsAttribute(int field) =>
        _fields[field] is not ("styleUrl" or "folder" or "ele" or "time") || _fields.TrueForAll(name => name is "styleUrl" or "folder");

    protected override void Close() => _xml.Dispose();

    private XmlReader Start()
    {
        // No entity is expanded, and no other file is opened.
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            CloseInput = true,
        };
        (_text, Row) = (new BoundedText(_file.OpenText()), 0);
        return _xml = XmlReader.Create(_text, settings);
    }

    private void Enter()
    {
        int depth = _xml.Depth < Limits.Nesting ? _xml.Depth : throw new InvalidDataException(
            $"Its XML is nested more than {Limits.Nesting} deep.");
        string tag = _xml.LocalName;
        _open[depth] = (tag, tag is "Data" or "SimpleData" ? _xml.GetAttribute("name") : null);
        if (_featureDepth < 0 && tag is "Placemark" or "wpt" or "rte" or "trk")
        {
            (_featureDepth, Row) = (depth, Row + 1);
            Set("folder", _open[..depth].LastOrDefault(element => element.Tag == "Folder").Name);
        }
        else if (tag == "NetworkLink" && !Warnings.Exists(warning => warning.Code == "links-ignored"))
        {
            Warnings.Add(new("links-ignored", $"{Path} links to other files, which are not read. Export the data itself as KML."));
        }

        if (_featureDepth >= 0 && tag is "wpt" or "rtept" or "trkpt")
        {
            Add(_xml.GetAttribute("lon"), _xml.GetAttribute("lat"), isVertex: tag != "wpt");
        }
    }

    // Whether a feature has ended.
    private bool Leave()
    {
        string tag = _xml.LocalName;
        if (tag is "LineString" or "LinearRing" or "Track" or "trkseg" or "rte")
        {
            Shape.EndPart(
                tag != "LinearRing" ? PartKind.Line : _open[_xml.Depth - 1].Tag == "innerBoundaryIs" ? PartKind.Hole : PartKind.Shell);
        }

        bool isFeature = _xml.Depth == _featureDepth;
        _featureDepth = isFeature ? -1 : _featureDepth;
        return isFeature;
    }

    private void Take(string text, int depth)
    {
        var (own, parent) = (_open[depth], _open[depth - 1]);
        if (_featureDepth < 0)
        {
            _open[depth - 1].Name = own.Tag == "name" ? text : parent.Name;
        }
        else if (own.Tag is "coordinates" or "coord")
        {
            ReadCoordinates(own.Tag == "coord" ? text.Trim().Replace(' ', ',') : text, isVertex: parent.Tag != "Point");
        }
        else if (own.Tag == "SimpleData" || (own.Tag, parent.Tag) is ("value", "Data"))
        {
            Set(own.Name ?? parent.Name ?? "", text);
        }
        else if (depth == _featureDepth + 1 || (depth > _featureDepth && _open[_featureDepth + 1].Tag == "extensions"))
        {
            // The file's own data wins over a tag of the same name.
            Set(own.Tag, _numbers.TryGetValue(own.Tag, out int field) && _values.ContainsKey(field) ? null : text);
        }
    }

    // Positions are parted by spaces, and their numbers by commas, which some programs follow with a space.
    private void ReadCoordinates(string text, bool isVertex)
    {
        var positions = text.Replace(", ", ",", StringComparison.Ordinal).AsSpan();
        Span<Range> numbers = stackalloc Range[3];
        foreach (var range in positions.SplitAny(" \t\r\n"))
        {
            if (positions[range] is [_, ..] position)
            {
                bool isPair = position.Split(numbers, ',') > 1;
                Add(position[numbers[0]], isPair ? position[numbers[1]] : default, isVertex);
            }
        }
    }

    private void Add(ReadOnlySpan<char> longitude, ReadOnlySpan<char> latitude, bool isVertex)
    {
        if (!Numbers.TryPlain(longitude, out double x) || !Numbers.TryPlain(latitude, out double y))
        {
            Shape.Fault = "a coordinate is not a number";
        }
        else if (Shape.Vertices.Count + Shape.Points.Count == Limits.XmlVertices)
        {
            throw new InvalidDataException(Invariant($"A feature has more than the limit of {Limits.XmlVertices:N0} vertices."));
        }
        else if (isVertex)
        {
            Shape.AddVertex(x, y);
        }
        else
        {
            Shape.AddPoint(x, y);
        }
    }

    private void Set(string name, string? value)
    {
        if (value is null)
        {
            return;
        }

        name = name[..Math.Min(name.Length, Limits.NameLength)];
        if (!_numbers.TryGetValue(name, out int field))
        {
            _numbers[name] = field = _fields.Count < Limits.Fields ? _fields.Count : throw Limits.TooManyFields();
            _fields.Add(CategoryNames.Tidy(name));
        }

        // Enough to be refused as a name, but a feature's long descriptions are not all held.
        _values[field] = value.Length > 10 * Limits.NameLength ? value[..(10 * Limits.NameLength)] : value;
    }
}
