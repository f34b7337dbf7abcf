namespace Worbel.Cartography;

/// <summary>What earlier labels mean for a new map: its scales, which of them each sheet keeps, and its frame.</summary>
internal static class KeepPolicy
{
    // Kept labels suit only the scale that they were made for, so that scale lasts unless the user asks for another or another page.
    public static double?[] Scales(MapInput input, MapSettings settings, PagePlanner planner)
    {
        if (settings.Scale.Count > 0)
        {
            return [.. settings.Scale.Select(scale => (double?)scale)];
        }

        double?[] earlier = [.. input.Keep.Select(label => label.Scale).Where(scale => scale > 0).Distinct()];
        if (earlier is not [{ } only])
        {
            return earlier.Length == 0 ? [null] : earlier;
        }

        bool suitsPage = settings.Page is null ? input.Frame is null : only / planner.Plan(null).Scale is >= 1 and < 1.2;
        return suitsPage ? earlier : [null];
    }

    /// <summary>The labels that these settings keep. A part is laid out again among all the others.</summary>
    public static IReadOnlyList<EarlierLabel> Wanted(IReadOnlyList<EarlierLabel> keep, MapSettings settings) =>
        settings is { KeepOnlyLocked: true, Redo: null } ? [.. keep.Where(label => label.IsUsers)] : keep;

    /// <summary>The input with only the wanted labels. A deleted word cannot come back if its category has no points.</summary>
    public static MapInput Applied(MapInput input, MapSettings settings)
    {
        var wanted = input.Redo is null ? Wanted(input.Keep, settings) : input.Keep;
        var coloured = input.Keep.Where(label => label is { Layout: LayoutStyle.Regions, MadeColour: not null });
        return input with
        {
            Keep = [.. wanted.Where(label => !label.IsDeleted || input.Layer.Categories.Contains(label.Category))],
            EarlierColours = [.. coloured.Select(label => (label.Category, label.MadeColour!.Value))],
        };
    }

    /// <summary>The map, with its unused deletions noted on its first sheet, and a warning of the shapes that it cannot keep.</summary>
    public static WordMap WithDormant(WordMap map, MapInput input)
    {
        if (input.Keep.Any(label => label.IsReshaped))
        {
            var names = Wording.Names([.. input.Keep.Where(label => label.IsReshaped).Select(label => label.Category)]);
            Message warning = new("words-straightened", $"A curve that you drew cannot be kept, so these are locked without it: {names}.");
            map = map with { Messages = [.. map.Messages, warning] };
        }

        var shown = input.Layer.Categories.Except(input.Styles.Where(style => style.IsHidden).Select(style => style.Category)).ToHashSet();
        EarlierLabel[] dormant = [.. input.Keep.Where(label => label.IsDeleted
            && !(shown.Contains(label.Category) && map.Sheets.Any(sheet => label.IsIn(sheet.Labels.Period?.Name))))];
        var first = map.Sheets[0];
        return dormant.Length == 0 ? map
            : map with { Sheets = [first with { Labels = first.Labels with { Dormant = dormant } }, .. map.Sheets.Skip(1)] };
    }

    public static EarlierLabel[] On(Page page, Period? period, MapInput input, CategoryList categories, int scales)
    {
        if (period is null && input.Keep.Any(label => label.Series is not null))
        {
            throw new InputException("keep-of-series", $"The labels of [keep] are of a series, and this is one map. Add the same [by].");
        }

        double? nearest = input.Keep.Where(label => label.Scale > 0)
            .MinBy(label => Math.Abs(Math.Log(label.Scale!.Value / page.Scale)))?.Scale;
        bool suits = scales == 1 || Math.Abs((nearest / page.Scale) - 1 ?? 0) < 1e-6;
        return [.. input.Keep.Where(label => label.IsIn(period?.Name)).Where(label =>
            categories.NumberOf(label.Category) >= 0 && (!(label.Scale > 0) || (label.Scale == nearest && suits)))];
    }

    /// <summary>The user's words that belong in an inset, each at the size that it has on the main map, as far as they have room.</summary>
    public static List<EarlierLabel> InInset(IEnumerable<EarlierLabel> labels, Page main, Page inset, Reprojection way)
    {
        double zoom = inset.UnitsPerPoint / main.UnitsPerPoint;
        List<EarlierLabel> carried = [];
        foreach (var label in labels.Where(label => label.IsUsers && main.IsFar(label.Box.CentreX, label.Box.CentreY)))
        {
            var (x, y) = way.FromMap(new Vertex(label.Box.CentreX, label.Box.CentreY));
            if (!inset.View.Contains(x, y))
            {
                continue;
            }

            // A word that is too large for the frame shrinks, and one that reaches over its edge moves in.
            var (bounds, frame) = (label.Rectangle.Bounds, inset.Frame);
            double factor = Math.Min(zoom, Math.Min(frame.Width / bounds.Width, frame.Height / bounds.Height));
            double spareX = Math.Max(0, frame.Width - (factor * bounds.Width)) / 2;
            double spareY = Math.Max(0, frame.Height - (factor * bounds.Height)) / 2;
            x = Math.Clamp(x, frame.CentreX - spareX, frame.CentreX + spareX);
            y = Math.Clamp(y, frame.CentreY - spareY, frame.CentreY + spareY);
            var moved = label with { Box = Box.Around(x, y, factor * label.Box.Width, factor * label.Box.Height) };
            if (moved.IsDeleted || !carried.Exists(other => !other.IsDeleted && other.Meets(moved)))
            {
                carried.Add(moved);
            }
        }

        return carried;
    }

    // A changed outermost point shifts the map a little, which must not cost the labels along its edge: they may reach into the margin.
    public static Box WithRoomFor(KeptLabel[] kept, Page page)
    {
        double margin = 2 * page.ViewLeft * page.UnitsPerPoint;
        var paper = Box.Around(page.Frame.CentreX, page.Frame.CentreY, page.Frame.Width + margin, page.Frame.Height + margin);
        return kept.Select(label => new TurnedBox(label.Box, label.Slant).Bounds).Where(paper.Contains)
            .Aggregate(page.Frame, (frame, box) => frame.Union(box));
    }
}
