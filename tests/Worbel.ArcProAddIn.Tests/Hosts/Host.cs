namespace Worbel.ArcProAddIn.Tests;

/// <summary>The pane or the geoprocessing tool, on its test double. Each run labels the layer "points" as the class "words".</summary>
internal abstract class Host : IDisposable
{
    /// <summary>The map's system, or the tool's output coordinate system.</summary>
    public string? MapSystem { get; set; }

    /// <summary>
    /// The map's datum transformation: 1, which is also ArcGIS's first suggestion, or 2. From OSGB to WGS, number N moves a place by
    /// N times 10 km to the west and N times 5 km to the south.
    /// </summary>
    public int? MapTransformation { get; set; }

    /// <summary>The map's reference scale, or the tool's environment of that name.</summary>
    public double MapScale { get; set; } = 10_000;

    /// <summary>What the view shows, or the tool's Extent environment: left, bottom, right and top.</summary>
    public double[]? Extent { get; set; }

    public bool Replaces { get; set; }

    /// <summary>The step that fails once: "read", "create", "insert", "rename NEW-NAME" or "delete".</summary>
    public string? FailAt { get; set; }

    /// <summary>The step at which the user cancels: one of those, or "layout".</summary>
    public string? CancelAt { get; set; }

    public Scratch Scratch { get; } = new();

    public string Geodatabase => Directory.CreateDirectory(Scratch["Карты 地図.gdb"]).FullName;

    public Data Words => Classes()["words"];

    public Data Boxes => Classes()["words_boxes"];

    public Data Territories => Classes()["words_territories"];

    /// <summary>Changes the lines of the annotation, as a user does with Pro's editing tools.</summary>
    public void EditWords(Func<Item, Item> edit) => ReplaceWords([.. Words.Rows.Select(edit)]);

    /// <summary>Gives the annotation these lines, as if the user had also added and deleted some.</summary>
    public abstract void ReplaceWords(Item[] lines);

    /// <summary>The label and the colour of each class in the renderer of the territories.</summary>
    public abstract Dictionary<string, string> Tints();

    /// <summary>Adds a layer or table to the map, stored in the output geodatabase or in another.</summary>
    public abstract void Add(string name, Data data, bool isBesideOutput = false);

    /// <summary>Runs, by default with the least effort. Options have the tool's names; those that take data take its name.</summary>
    public Outcome Run(params (string Name, object Value)[] options) => RunWith([("effort", 0), .. options]);

    /// <summary>All that the output geodatabase holds.</summary>
    public abstract Dictionary<string, Data> Classes();

    public Outcome Label(Data points, params (string Name, object Value)[] options)
    {
        Add("points", points);
        var outcome = Run(options);
        Assert.That(outcome.HasFailed, Is.False, outcome.Said);
        return outcome;
    }

    public virtual void Dispose() => Scratch.Dispose();

    protected abstract Outcome RunWith((string Name, object Value)[] options);
}

internal sealed record Outcome(bool HasFailed, string Said)
{
    public void FailedWith(string pattern) =>
        Assert.That((HasFailed ? "" : "Succeeded: ") + Said, Does.Match($"(?s)^(?!Succeeded).*{pattern}"));
}
