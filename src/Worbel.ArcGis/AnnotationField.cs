namespace Worbel.ArcGis;

/// <summary>An attribute that a host adds to its output classes. ArcGIS's own annotation fields have other names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AnnotationField
{
    /// <summary>The length of a text field, in characters.</summary>
    public const int TextLength = 1000;

    private AnnotationField(string name, TypeCode type) => (Name, Type) = (name, type);

    private static AnnotationField[] OfWords { get; } =
    [
        new("label", TypeCode.Int32),
        new("category", TypeCode.String),
        new("represented", TypeCode.Int32),
        new("misrepresented", TypeCode.Int32),
        new("locked", TypeCode.Int32),
        new("scale", TypeCode.Double),
        new("map_box", TypeCode.String),
        new("layout", TypeCode.String),
    ];

    private static AnnotationField[] OfLettering { get; } =
        [new("callout", TypeCode.Int32), new("curved", TypeCode.Int32), new("bend", TypeCode.Int32), new("spacing", TypeCode.Double)];

    // ArcGIS reads time from text of the form YYYY-MM-DD.
    private static AnnotationField[] OfMeaning { get; } =
    [
        new("lift", TypeCode.Double),
        new("meaning", TypeCode.String),
        new("series", TypeCode.String),
        new("date_from", TypeCode.String),
        new("date_to", TypeCode.String),
    ];

    private static AnnotationField[] Last { get; } = [new("edited", TypeCode.String), .. OfLettering, .. OfMeaning];

    /// <summary>The fields of the class of rectangles, in the order of <see cref="AnnotationRectangle.Values"/>.</summary>
    public static IReadOnlyList<AnnotationField> OfRectangles { get; } =
        [.. OfWords, .. Styles(pair => pair.Name), .. Styles(pair => pair.Made), .. Last];

    /// <summary>The fields of an annotation class, in the order of <see cref="AnnotationText.Values"/>.</summary>
    public static IReadOnlyList<AnnotationField> OfTexts { get; } =
        [.. OfWords, new(MadeLine.Field, TypeCode.String), .. Styles(pair => pair.Made), .. Last];

    /// <summary>The fields of the class of territories, in the order of <see cref="AnnotationTerritory.Values"/>.</summary>
    public static IReadOnlyList<AnnotationField> OfTerritories { get; } =
    [
        .. OfWords.Take(4),
        new("points", TypeCode.Int32),
        new("share", TypeCode.Double),
        new("weight", TypeCode.Double),
        new("runner_up", TypeCode.String),
        new("runner_up_share", TypeCode.Double),
        new("colour", TypeCode.String),
        new("scale", TypeCode.Double),
        new("scale_from", TypeCode.Double),
        new("scale_to", TypeCode.Double),
        .. OfMeaning,
    ];

    /// <summary>The field's name.</summary>
    public string Name { get; }

    /// <summary>The type of its values: String, Int32 or Double.</summary>
    public TypeCode Type { get; }

    private static AnnotationField[] Styles(Func<(string Name, string Made), string> nameOf)
    {
        TypeCode[] types = [TypeCode.String, TypeCode.Double, TypeCode.String, TypeCode.Int32, TypeCode.String];
        return [.. LabelRow.Editable.Zip(types, (pair, type) => new AnnotationField(nameOf(pair), type))];
    }
}
