namespace Worbel.Formats.Dxf;

/// <summary>The frame of a DXF 2004 file: the tables, blocks and objects that CAD programs demand, and a handle for every object.</summary>
internal sealed class DxfFile(TextWriter writer)
{
    public const string TextStyle = "WORBEL";

    // The handles that are referred to before they are written. All others are counted from FirstFree.
    private const string Root = "1", Groups = "2", PlotStyles = "3", NormalPlot = "4", ModelSpace = "5", PaperSpace = "6";
    private const int FirstFree = 0x10;

    private readonly List<Group> _groups = [];
    private Group? _open;
    private int _nextHandle = FirstFree;
    private string _table = "";

    /// <summary>Writes all that comes before the entities.</summary>
    public void Begin(Box bounds, int units, string fontFile, IEnumerable<(string Name, bool IsOn)> layers)
    {
        Put((0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1018"), (9, "$DWGCODEPAGE"), (3, "ANSI_1252"));
        Put((9, "$HANDSEED"), (5, "FFFFFFF"), (9, "$INSUNITS"), (70, units), (9, "$EXTMIN"), (10, bounds.Left), (20, bounds.Bottom));
        Put((30, 0), (9, "$EXTMAX"), (10, bounds.Right), (20, bounds.Top), (30, 0));
        NextSection("CLASSES");
        NextSection("TABLES");
        Table("VPORT", ["*Active"], name =>
        {
            Record("VPORT", "Viewport", name);
            Put((10, 0), (20, 0), (11, 1), (21, 1), (12, bounds.CentreX), (22, bounds.CentreY), (16, 0), (26, 0), (36, 1));
            Put((40, Math.Max(1, 1.1 * bounds.Height)), (41, Math.Max(1, bounds.Width) / Math.Max(1, bounds.Height)));
        });
        Table("LTYPE", ["ByBlock", "ByLayer", "Continuous"], name =>
        {
            Record("LTYPE", "Linetype", name);
            Put((3, ""), (72, 65), (73, 0), (40, 0));
        });
        Table<(string Name, bool IsOn)>("LAYER", [("0", true), .. layers], layer =>
        {
            // A negative colour switches a layer off.
            Record("LAYER", "Layer", layer.Name);
            Put((62, layer.IsOn ? 7 : -7), (6, "Continuous"), (390, NormalPlot));
        });
        Table("STYLE", ["Standard", TextStyle], name =>
        {
            Record("STYLE", "TextStyle", name);
            Put((40, 0), (41, 1), (50, 0), (71, 0), (42, 1), (3, fontFile), (4, ""));
        });
        Table<string>("VIEW", [], _ => { });
        Table<string>("UCS", [], _ => { });
        Table("APPID", ["ACAD"], name => Record("APPID", "RegApp", name));
        Table("DIMSTYLE", ["Standard"], name => Record("DIMSTYLE", "DimStyle", name));
        (string Name, string Handle)[] spaces = [("*Model_Space", ModelSpace), ("*Paper_Space", PaperSpace)];
        Table("BLOCK_RECORD", spaces, space => Record("BLOCK_RECORD", "Block", space.Name, space.Handle));
        NextSection("BLOCKS");
        foreach (var (name, handle) in spaces)
        {
            Entity("BLOCK", "0", handle);
            Put((100, "AcDbBlockBegin"), (2, name), (70, 0), (10, 0), (20, 0), (30, 0), (3, name), (1, ""));
            Entity("ENDBLK", "0", handle);
            Put((100, "AcDbBlockEnd"));
        }

        NextSection("ENTITIES");
    }

    public void Entity(string type, string layer, string owner = ModelSpace)
    {
        string handle = NewHandle();
        Put((0, type), (5, handle));
        if (_open is not null)
        {
            _open.Members.Add(handle);
            Put((102, "{ACAD_REACTORS"), (330, _open.Handle), (102, "}"));
        }

        Put((330, owner), (100, "AcDbEntity"), (8, layer));
    }

    /// <summary>The entities from here to <see cref="EndGroup"/> are selected and moved together.</summary>
    public void BeginGroup()
    {
        _open = new Group($"WORD_{_groups.Count + 1}", NewHandle(), []);
        _groups.Add(_open);
    }

    public void EndGroup() => _open = null;

    public void End()
    {
        NextSection("OBJECTS");
        Put((0, "DICTIONARY"), (5, Root), (330, 0), (100, "AcDbDictionary"), (281, 1));
        Put((3, "ACAD_GROUP"), (350, Groups), (3, "ACAD_PLOTSTYLENAME"), (350, PlotStyles));
        Put((0, "DICTIONARY"), (5, Groups), (330, Root), (100, "AcDbDictionary"), (281, 1));
        _groups.ForEach(group => Put((3, group.Name), (350, group.Handle)));
        foreach (var group in _groups)
        {
            Put((0, "GROUP"), (5, group.Handle), (330, Groups), (100, "AcDbGroup"), (300, ""), (70, 0), (71, 1));
            group.Members.ForEach(member => Put((340, member)));
        }

        Put((0, "ACDBDICTIONARYWDFLT"), (5, PlotStyles), (330, Root), (100, "AcDbDictionary"), (281, 1), (3, "Normal"), (350, NormalPlot));
        Put((100, "AcDbDictionaryWithDefault"), (340, NormalPlot), (0, "ACDBPLACEHOLDER"), (5, NormalPlot), (330, PlotStyles));
        Put((0, "ENDSEC"), (0, "EOF"));
    }

    public void Put(params ReadOnlySpan<(int Code, object Value)> groups)
    {
        foreach (var (code, value) in groups)
        {
            writer.WriteLine(Invariant($"{code,3}"));
            writer.WriteLine(Invariant($"{value}"));
        }
    }

    private string NewHandle() => Invariant($"{_nextHandle++:X}");

    private void NextSection(string name) => Put((0, "ENDSEC"), (0, "SECTION"), (2, name));

    private void Table<T>(string type, T[] entries, Action<T> write)
    {
        _table = NewHandle();
        Put((0, "TABLE"), (2, type), (5, _table), (330, 0), (100, "AcDbSymbolTable"), (70, entries.Length));
        if (type == "DIMSTYLE")
        {
            Put((100, "AcDbDimStyleTable"));
        }

        Array.ForEach(entries, write);
        Put((0, "ENDTAB"));
    }

    // A dimension style has its handle under another code, as 5 was taken.
    private void Record(string type, string kind, string name, string? handle = null) => Put(
        (0, type), (type == "DIMSTYLE" ? 105 : 5, handle ?? NewHandle()), (330, _table), (100, "AcDbSymbolTableRecord"),
        (100, $"AcDb{kind}TableRecord"), (2, name), (70, 0));

    private sealed record Group(string Name, string Handle, List<string> Members);
}
