namespace ArcGIS.Core.CIM;

public enum esriGeometryType
{
    esriGeometryPoint,
    esriGeometryMultipoint,
    esriGeometryPolyline,
    esriGeometryPolygon,
    esriGeometryMultiPatch,
}

public enum HorizontalAlignment { Left, Right, Center, Justify }

public enum VerticalAlignment { Top, Center, Baseline, Bottom }

public enum LabelExpressionEngine { VBScript, JScript, Python, Arcade }

public abstract class CIMColor
{
    public static CIMColor CreateRGBColor(double r, double g, double b, double alpha = 100) =>
        new CIMRGBColor { R = (float)r, G = (float)g, B = (float)b };
}

public class CIMRGBColor : CIMColor
{
    public float R { get; set; }

    public float G { get; set; }

    public float B { get; set; }
}

public abstract class CIMSymbolLayer
{
    public bool Enable { get; set; }
}

public class CIMSolidFill : CIMSymbolLayer
{
    public CIMColor Color { get; set; }
}

public class CIMSolidStroke : CIMSymbolLayer
{
    public CIMColor Color { get; set; }

    public double Width { get; set; }
}

public abstract class CIMSymbol;

public class CIMPolygonSymbol : CIMSymbol
{
    public CIMSymbolLayer[] SymbolLayers { get; set; }
}

public class CIMLineSymbol : CIMSymbol
{
    public CIMSymbolLayer[] SymbolLayers { get; set; }
}

public abstract class CIMCallout
{
    public double LeaderTolerance { get; set; }
}

public class CIMSimpleLineCallout : CIMCallout
{
    public CIMLineSymbol LineSymbol { get; set; }

    public bool AutoSnap { get; set; }
}

public abstract class CIMLeader;

public class CIMLeaderPoint : CIMLeader
{
    public Geometry.MapPoint Point { get; set; }
}

public class CIMTextSymbol : CIMSymbol
{
    public string FontFamilyName { get; set; }

    public string FontStyleName { get; set; }

    public double Height { get; set; }

    public CIMPolygonSymbol Symbol { get; set; }

    public HorizontalAlignment HorizontalAlignment { get; set; }

    public VerticalAlignment VerticalAlignment { get; set; }

    public bool Kerning { get; set; }

    public bool Ligatures { get; set; }

    public double LetterWidth { get; set; }

    public double WordSpacing { get; set; }

    public double LetterSpacing { get; set; }

    public double FlipAngle { get; set; }

    public bool ExtrapolateBaselines { get; set; }

    public double HaloSize { get; set; }

    public CIMPolygonSymbol HaloSymbol { get; set; }

    public CIMCallout Callout { get; set; }
}

public class CIMSymbolReference
{
    public CIMSymbol Symbol { get; set; }

    public string SymbolName { get; set; }
}

public class CIMSymbolIdentifier
{
    public int ID { get; set; }

    public string Name { get; set; }
}

public abstract class CIMGraphic
{
    public CIMSymbolReference Symbol { get; set; }
}

public class CIMTextGraphic : CIMGraphic
{
    public string Text { get; set; }

    public Geometry.Geometry Shape { get; set; }

    public CIMLeader[] Leaders { get; set; }
}

public abstract class CIMGeneralPlacementProperties;

public class CIMMaplexGeneralPlacementProperties : CIMGeneralPlacementProperties;

public class CIMStandardLabelPlacementProperties;

public class CIMMaplexLabelPlacementProperties;

public class CIMLabelClass
{
    public string Name { get; set; }

    public int ID { get; set; }

    public string Expression { get; set; }

    public LabelExpressionEngine ExpressionEngine { get; set; }

    public bool Visibility { get; set; }

    public double MinimumScale { get; set; }

    public double MaximumScale { get; set; }

    public CIMSymbolReference TextSymbol { get; set; }

    public CIMStandardLabelPlacementProperties StandardLabelPlacementProperties { get; set; }

    public CIMMaplexLabelPlacementProperties MaplexLabelPlacementProperties { get; set; }
}

public abstract class CIMRenderer;

public class CIMSimpleRenderer : CIMRenderer
{
    public CIMSymbolReference Symbol { get; set; }
}

public class CIMExpressionInfo;

public class CIMFloorFilterSettings
{
    internal IReadOnlyList<long> Hidden { get; init; } = [];
}

public class CIMMap
{
    public CIMDatumTransform[] DatumTransforms { get; set; }
}

public class CIMDatumTransform
{
    public Geometry.DatumTransformation GeoTransformation { get; set; }
}

public abstract class CIMBaseLayer;

public class CIMAnnotationLayer : CIMBaseLayer
{
    public CIMAnnotationSubLayer[] SubLayers { get; set; }
}

public class CIMAnnotationSubLayer
{
    /// <summary>The least and the greatest denominator at which it draws; 0 for no limit.</summary>
    internal (double From, double To) Range { get; init; }
}

public class CIMLayerDocument
{
    internal Desktop.Mapping.Layer Layer { get; init; }

    internal Uri Source { get; init; }
}

public class CIMUniqueValueRenderer : CIMRenderer
{
    public string[] Fields { get; set; }

    public CIMUniqueValueGroup[] Groups { get; set; }

    public bool UseDefaultSymbol { get; set; }

    public CIMExpressionInfo ValueExpressionInfo { get; set; }
}

public class CIMUniqueValueGroup
{
    public CIMUniqueValueClass[] Classes { get; set; }
}

public class CIMUniqueValueClass
{
    public CIMSymbolReference Symbol { get; set; }

    public string Label { get; set; }

    public bool Visible { get; set; }

    public CIMUniqueValue[] Values { get; set; }
}

public class CIMUniqueValue
{
    public string[] FieldValues { get; set; }
}
