using ArcGIS.Core.CIM;
using ArcGIS.Core.Data.Exceptions;

namespace ArcGIS.Core.Data.Mapping;

public enum AnnotationStatus { Placed, Unplaced }

public sealed class AnnotationFeatureClass : FeatureClass
{
    public new AnnotationFeatureClassDefinition GetDefinition() => new() { Stored = Use(Stored) };

    public new AnnotationFeature CreateRow(RowBuffer featureBuffer) => new() { Data = Insert(featureBuffer), Owner = Stored };
}

// The ids differ from those that were asked for, as the reference promises none.
public sealed class AnnotationFeatureClassDefinition : FeatureClassDefinition
{
    internal const int ClassId = 5, SymbolId = 7;

    public IReadOnlyList<CIMLabelClass> GetLabelClassCollection() =>
        [.. Use(Stored).Annotation.Labels.Select(labels => new CIMLabelClass { ID = ClassId, TextSymbol = labels.TextSymbol })];

    public IReadOnlyList<CIMSymbolIdentifier> GetSymbolCollection() =>
        [.. Use(Stored).Annotation.Labels.Select(labels => new CIMSymbolIdentifier { ID = SymbolId, Name = labels.TextSymbol.SymbolName })];
}

public sealed class AnnotationFeature : Feature
{
    private const int TextStringLength = 255;

    private long _classId = -1;
    private AnnotationStatus _status = AnnotationStatus.Unplaced;
    private CIMTextGraphic _graphic;

    internal Stored Owner { get; init; }

    public void SetAnnotationClassID(long annotationClassID) => _classId = Use(annotationClassID);

    public void SetStatus(AnnotationStatus status) => _status = Use(status);

    public CIMGraphic GetGraphic() => Use(Data).Graphic;

    public void SetGraphic(CIMGraphic graphic) => _graphic = (CIMTextGraphic)Use(graphic);

    public override void Store()
    {
        if (_graphic.Text.Length > TextStringLength)
        {
            throw new GeodatabaseException("The value does not suit the field TextString.");
        }

        bool wouldDraw = _classId == AnnotationFeatureClassDefinition.ClassId && _status == AnnotationStatus.Placed
            && _graphic.Symbol.SymbolName == $"{AnnotationFeatureClassDefinition.SymbolId}" && _graphic.Shape.System == Owner.System;
        Use(Owner).Rows[^1] = wouldDraw
            ? Data with { Graphic = _graphic } : throw new GeodatabaseException("The annotation would not draw.");
    }
}
