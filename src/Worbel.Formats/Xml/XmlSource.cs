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

    private readonly XmlFields _fields = new();
    private readonly JoinedText _text = new();
    private readonly InputFile _file;
    private readonly ZippedFile? _entry;

    // In KML before 2.2, a Schema may declare an element that stands for Placemark.
    private readonly HashSet<string> _ownPlacemarks = [];

    // For each open element its name, and its "name" attribute or, for a folder, its name.
    private readonly (string Tag, string? Name)[] _open = new (string, string?)[Limits.Nesting + 1];
    private XmlInput _input = null!;
    private KmzLinks? _links;
    private int _featureDepth;

    // The depth of the open element that holds one value, whatever markup lies within it; -1 for none.
    private int _valueDepth;

    /// <param name="file">The file.</param>
    /// <param name="format">KML or GPX.</param>
    /// <param name="options">The user's choices.</param>
    /// <param name="entry">Where it lies in an archive, if it does.</param>
    public XmlSource(InputFile file, string format, ReadOptions options, ZippedFile? entry)
        : base(file.Path, format)
    {
        _file = file;
        _entry = format == "KML" ? entry : null;
        Fields = _fields.Names;
        IsEncodingAssumed = file.IsEncodingAssumed;
        ChooseSystem(options, () => CoordinateSystem.Wgs84);
        LookAhead(options);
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
        _fields.NextFeature();
        try
        {
            while (!ReadFeature())
            {
                if (_links?.OpenNext() is not { } linked)
                {
                    WarnOfUnlinked();
                    return false;
                }

                _input.Dispose();
                _input = new XmlInput(linked);
            }
        }
        catch (XmlException error)
        {
            string where = _links is null ? "" : $" of {Wording.Quote(_links.Current)}";
            throw new InvalidDataException(
                $"Its XML is broken or cut short at line {error.LineNumber}, character {error.LinePosition}{where}. Mend it there, or "
                    + $"export it again.",
                error);
        }

        if (Shape.Parts.Count > 0 && System is { IsGeographic: true })
        {
            Antimeridian.TakeShortWay(Shape);
        }

        return true;
    }

    public override ReadOnlySpan<char> Text(int field) => _fields.ValueOf(field);

    // A style or a folder seldom is the category, but it can be asked for.
    public override bool IsAttribute(int field) => Fields[field] switch
    {
        "styleUrl" => Fields.All(name => name is "styleUrl" or "folder"),
        "folder" => Fields.Count == 1,
        var name => name is not ("ele" or "time"),
    };

    protected override void Close()
    {
        _input.Dispose();
        _links?.Dispose();
    }

    // The formats declare no fields: look ahead until what was asked for has been seen.
    private void LookAhead(ReadOptions options)
    {
        Start();
        try
        {
            while (MoveNext())
            {
                _fields.ReadDescription();
                if (Row == SampleFeatures && options.AreAllIn(this))
                {
                    break;
                }
            }
        }
        finally
        {
            Close();
        }
    }

    private void Start()
    {
        Row = 0;
        _featureDepth = -1;
        _valueDepth = -1;
        _links = _entry is null ? null : new KmzLinks(_file, _entry.Name);
        _input = new XmlInput(_file.OpenText());
    }

    // False at the end of the document.
    private bool ReadFeature()
    {
        var node = _input.Node;
        while (_input.Read())
        {
            var type = node.NodeType;
            if (type is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                _text.Add(node.Value);
            }
            else if (type is not (XmlNodeType.Element or XmlNodeType.EndElement))
            {
                // Space counts only within a text.
                if (!_text.IsEmpty)
                {
                    _text.Add(node.Value);
                }
            }
            else
            {
                bool hasEnded = ReadTag(node, isStart: type == XmlNodeType.Element);
                if (hasEnded)
                {
                    return true;
                }
            }
        }

        return false;
    }

    // Whether a feature has ended.
    private bool ReadTag(XmlReader node, bool isStart)
    {
        int depth = node.Depth;
        if (depth >= Limits.Nesting)
        {
            throw new InvalidDataException($"Its XML is nested more than {Limits.Nesting} deep.");
        }

        if (_valueDepth >= 0 && depth > _valueDepth)
        {
            // HTML that was not escaped.
            if (_open[_valueDepth].Tag == "description")
            {
                _text.Add($"<{(isStart ? "" : "/")}{node.LocalName}>");
            }

            return false;
        }

        if (!_text.IsEmpty)
        {
            Take(_text.Take(), isStart ? depth - 1 : depth);
        }

        if (isStart)
        {
            Enter(node, depth);
        }

        if (isStart && !node.IsEmptyElement)
        {
            return false;
        }

        return Leave(depth);
    }

    private void Enter(XmlReader node, int depth)
    {
        string tag = node.LocalName;
        _open[depth] = (tag, tag is "Data" or "SimpleData" or "Schema" ? node.GetAttribute("name") : null);
        if (_featureDepth < 0 && (tag is "Placemark" or "wpt" or "rte" or "trk" || _ownPlacemarks.Contains(tag)))
        {
            _featureDepth = depth;
            Row++;
            if (FolderAround(depth) is { } folder)
            {
                _fields.Set("folder", folder);
            }
        }
        else if (tag == "Schema" && node.GetAttribute("parent") == "Placemark" && _open[depth].Name is { } own)
        {
            _ownPlacemarks.Add(own);
        }

        if (_featureDepth < 0)
        {
            return;
        }

        if (tag is "wpt" or "rtept" or "trkpt")
        {
            XmlPositions.Add(Shape, node.GetAttribute("lon"), node.GetAttribute("lat"), isVertex: tag != "wpt");
        }
        else if ((tag is "name" or "description" && depth == _featureDepth + 1) || IsData(depth))
        {
            _valueDepth = depth;
        }
    }

    // Whether a feature has ended.
    private bool Leave(int depth)
    {
        string tag = _open[depth].Tag;
        if (tag is "LineString" or "Track" or "trkseg" or "rte")
        {
            Shape.EndPart(PartKind.Line);
        }
        else if (tag == "LinearRing")
        {
            Shape.EndPart(depth > 0 && _open[depth - 1].Tag == "innerBoundaryIs" ? PartKind.Hole : PartKind.Shell);
        }

        bool isFeature = depth == _featureDepth;
        _featureDepth = isFeature ? -1 : _featureDepth;
        _valueDepth = -1;
        return isFeature;
    }

    private string? FolderAround(int depth)
    {
        for (int outer = depth - 1; outer >= 0; outer--)
        {
            if (_open[outer] is ("Folder" or "Document", { } name))
            {
                return name;
            }
        }

        return _links?.CurrentName;
    }

    private bool IsData(int depth) =>
        depth > _featureDepth && (_open[depth].Tag == "SimpleData" || (_open[depth].Tag, _open[depth - 1].Tag) is ("value", "Data"));

    // GPX has such elements under "extensions", and KML under ExtendedData, in a namespace of the writer's own.
    private bool IsOwnElement(int depth) => depth > _featureDepth + 1 && _open[_featureDepth + 1].Tag switch
    {
        "extensions" => true,
        "ExtendedData" or "Metadata" => _open[_featureDepth + 2].Tag is not ("Data" or "SchemaData"),
        _ => false,
    };

    private void Take(string text, int depth)
    {
        if (depth < 1)
        {
            return;
        }

        var own = _open[depth];
        var parent = _open[depth - 1];
        if (_featureDepth < 0)
        {
            TakeOutsideFeatures(text, depth);
        }
        else if (IsData(depth))
        {
            _fields.Set(own.Name ?? parent.Name ?? "", text);
        }
        else if (IsOwnElement(depth))
        {
            _fields.Offer(own.Tag, text);
        }
        else if (own.Tag == "coordinates")
        {
            XmlPositions.AddList(Shape, text, isVertex: parent.Tag != "Point");
        }
        else if (own.Tag == "coord")
        {
            XmlPositions.AddSpaced(Shape, text);
        }
        else if (depth == _featureDepth + 1)
        {
            // The file's own data wins over a tag of the same name.
            _fields.Offer(own.Tag, text);
            if (own.Tag == "description")
            {
                _fields.Describe(text);
            }
        }
    }

    private void TakeOutsideFeatures(string text, int depth)
    {
        string tag = _open[depth].Tag;
        if (tag == "name")
        {
            _open[depth - 1].Name = text;
        }
        else if (tag == "parent" && _open[depth - 1] is ("Schema", { } own) && text.Trim() == "Placemark")
        {
            _ownPlacemarks.Add(own.Trim());
        }
        else if (tag == "href" && depth > 1 && _open[depth - 2] is ("NetworkLink", var name))
        {
            bool isFollowed = _links?.Follow(text.Trim(), name) ?? false;
            if (!isFollowed && !Warnings.Exists(warning => warning.Code == "links-ignored"))
            {
                Warnings.Add(new("links-ignored", $"{Path} links to other files, which are not read. Export the data itself as KML."));
            }
        }
    }

    private void WarnOfUnlinked()
    {
        if (_entry is { IsMainOfKmz: true } && _links?.Unlinked is [_, ..] others)
        {
            Warnings.Add(ZippedLayers.OthersWarning(Path, _entry.Name, others));
        }
    }
}
