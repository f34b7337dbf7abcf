using NetTopologySuite.Geometries;

namespace Worbel.Cartography;

/// <summary>
/// Chooses the ground for each frame of a map. The first that holds its points counts: the polygons that they were sampled from, those that
/// the words stay within, the user's background, or the built-in land.
/// </summary>
internal sealed class Coasts : ICoast
{
    // In points: how far the ground reaches past the frame, and the grid on which a layer with more vertices than this is thinned.
    private const double Margin = 4;
    private const double Grid = 0.25;
    private const int MostVertices = 100_000;

    // The input's polygons are too fine to follow if most of their area is in ones under this many square points.
    private const double LeastFeature = 16;

    private readonly Page _page;
    private readonly Layers _layers;
    private readonly int _threads;
    private readonly List<(LayoutProblem Problem, Ground? Ground)> _known = [];

    private Coasts(Page page, int threads, Layers layers)
    {
        _page = page;
        _threads = threads;
        _layers = layers;
    }

    /// <summary>The coasts of a page; null where there can be none.</summary>
    /// <param name="input">The map's input.</param>
    /// <param name="plan">Its plan.</param>
    /// <param name="page">The main map or an inset.</param>
    /// <param name="way">The way from the main map to an inset.</param>
    public static ICoast? Of(MapInput input, MapPlan plan, Page page, Reprojection? way = null)
    {
        bool hasBaseMap = HasBaseMap(plan.Settings, page, way is not null);
        var areas = input.Layer.Areas;
        if (plan.Settings.Layout != LayoutStyle.Regions
            || !(hasBaseMap || areas.Count + input.Ground.Count > 0 || input.Within is not null))
        {
            return null;
        }

        object?[] key =
        [
            areas, plan.Categories.ShownAs, input.Within, input.Ground, hasBaseMap, page.Projection?.Wkt, page.UnitsPerPoint,
            page.GroundScale, way?.Own is null ? null : page.View,
        ];
        return input.Stages.Get("coasts", key, () => new Coasts(page, plan.Settings.Threads, new Layers(
            Features(),
            input.Within is null ? null : Plain(input.Within),
            Plain(input.Ground),
            hasBaseMap)));

        List<Feature> Features()
        {
            var ofCategory = areas.ToLookup(area => plan.Categories.NumberOf(area.Category), area => area.Shape);
            return [.. from own in ofCategory
                       where own.Key >= 0
                       from shape in Carried([.. own])
                       select new Feature(shape, own.Key, IsProperName: own.Count() == 1)];
        }

        IReadOnlyList<Geometry> Carried(IReadOnlyList<Geometry> shapes) => way?.Own is null ? shapes : way.Carry(shapes, page.View);

        List<Feature> Plain(IReadOnlyList<Geometry> shapes) => shapes.Count == 0 ? []
            : [.. Carried([.. shapes.Where(shape => shape.Dimension == Dimension.Surface)]).Select(shape => new Feature(shape, -1))];
    }

    /// <summary>The sheet with the built-in land, where that suits it. Polygons in the background take its place.</summary>
    public static MapSheet WithBaseMap(MapSheet sheet, MapInput input, MapSettings settings, bool isInset) => sheet with
    {
        HasBaseMap = HasBaseMap(settings, sheet.Page, isInset) && !(input.Ground.Count > 0 && HasPolygons(input.Ground)),
        HasOwnOutlines = input.Layer.Areas.Count > 0 || input.Within is not null,
    };

    public IGround? GroundOf(LayoutProblem problem, CancellationToken cancellationToken) => Known(problem, cancellationToken);

    public Territory[] Cut(Territory[] territories, int[] categories, LayoutProblem problem, CancellationToken cancellationToken)
    {
        // An outline cuts the territories itself, so there may be nothing left to do.
        var ground = Known(problem, cancellationToken);
        return ground is null || (_layers.Within is not null && ground is { Owners: null, HasForeignParcels: false })
            ? territories
            : GroundCutter.Cut(territories, categories, ground, problem.Frame, cancellationToken);
    }

    // An inset of a map that has land and sea looks bare without them, and may show their errors for that.
    private static bool HasBaseMap(MapSettings settings, Page page, bool isInset) =>
        settings is { BaseMap: BaseMap.Auto, Layout: LayoutStyle.Regions }
        && page.Projection is not null
        && page.TrueScale >= BaseMapView.LargestScale / (isInset ? 2.5 : 1);

    private static bool HasPolygons(IReadOnlyList<Geometry> shapes) => shapes.Any(shape => shape.Dimension == Dimension.Surface);

    private static bool CanBeFollowed(List<Parcel> parcels, double point)
    {
        double large = parcels.Where(parcel => parcel.Area >= LeastFeature * point * point).Sum(parcel => parcel.Area);
        return 2 * large > parcels.Sum(parcel => parcel.Area);
    }

    private Ground? Known(LayoutProblem problem, CancellationToken cancellation)
    {
        _known.RemoveAll(known => known.Problem.Frame == problem.Frame && !ReferenceEquals(known.Problem.Points, problem.Points));
        if (!_known.Exists(known => known.Problem.Frame == problem.Frame))
        {
            _known.Add((problem, Find(problem, cancellation)));
        }

        return _known.Find(known => known.Problem.Frame == problem.Frame).Ground;
    }

    private Ground? Find(LayoutProblem problem, CancellationToken cancellation)
    {
        double point = _page.UnitsPerPoint;
        var box = problem.Frame.Grown(Margin * point);
        var features = ParcelsOf(_layers.Features, box);
        if (features.Count > 0 && CanBeFollowed(features, point) && On(features, []) is { } own && AreApart(own, problem))
        {
            return own;
        }

        if (_layers.Within is { } within)
        {
            return On(ParcelsOf(within, box), []);
        }

        var background = On(ParcelsOf(_layers.Background, box), []);
        if (background is not null || !_layers.HasBaseMap)
        {
            return background;
        }

        var view = new BaseMapView(_page, box);
        return On(view.Parcels, view.Specks);

        Ground? On(List<Parcel> parcels, List<Vertex> specks)
        {
            if (parcels.Count == 0)
            {
                return null;
            }

            var index = new ParcelIndex(parcels, box);
            specks.ForEach(index.AddSpeck);
            var tally = new ParcelTally(problem, index, parcels.Count, _threads, cancellation);
            bool isOutline = _layers.Within is not null;
            return isOutline || tally.IsAshore ? new Ground(parcels, index, tally, problem, point, isOutline) : null;
        }
    }

    // Polygons that overlap, such as the ranges of species, have no one border to follow.
    private static bool AreApart(Ground ground, LayoutProblem problem)
    {
        var points = problem.Points;
        int covered = 0;
        for (int i = 0; i < points.Count; i++)
        {
            int parcel = ground.ParcelAt(points.X[i], points.Y[i]);
            covered += parcel >= 0 && ground.Owners![parcel] != points.Categories[i] ? 1 : 0;
        }

        return 20 * covered <= points.Count;
    }

    private List<Parcel> ParcelsOf(List<Feature> features, Box box)
    {
        double grid = features.Sum(feature => feature.Shape.NumPoints) > MostVertices ? Grid * _page.UnitsPerPoint : 0;
        return [.. features.SelectMany(feature => Parcel.Of(feature.Shape, feature.Category, box, grid)
            .Select(parcel => parcel with { IsProperName = feature.IsProperName }))];
    }

    private sealed record Feature(Geometry Shape, int Category, bool IsProperName = false);

    private sealed record Layers(List<Feature> Features, List<Feature>? Within, List<Feature> Background, bool HasBaseMap);
}
