namespace Worbel.Cartography;

/// <summary>The earlier labels that one page or inset keeps, as the layout takes them, and the edits of their words.</summary>
internal sealed class HeldWords
{
    private readonly List<Held> _edited = [];
    private readonly Dictionary<Box, Unedited> _unedited = [];

    /// <param name="labels">The labels, in the page's units, all of categories that the map shows.</param>
    /// <param name="plan">The map's words and settings.</param>
    /// <param name="page">The page.</param>
    /// <param name="measurer">The map's font.</param>
    public HeldWords(IReadOnlyList<EarlierLabel> labels, MapPlan plan, Page page, ITextMeasurer measurer)
    {
        var kept = new KeptLabel[labels.Count];
        for (int i = 0; i < kept.Length; i++)
        {
            var label = labels[i];
            int category = plan.Categories.NumberOf(label.Category);
            kept[i] = new KeptLabel(label.Box, category, label.IsUsers)
            {
                Slant = label.Slant,
                Bend = label.Bend,
                IsCallout = label.IsCallout,
                IsDeleted = label.IsDeleted,
            };
            if (label is { Edit: { } edit, IsDeleted: false })
            {
                string text = plan.Categories.Styles[category].Text!;
                var type = edit.ChangesType ? new EditedWord(label, text, plan.Settings, measurer, page.UnitsPerPoint) : null;
                _edited.Add(new Held(i, label, category, type));
            }
            else if (label is { IsUsers: false, Layout: LayoutStyle.Regions, MadeSize: > 0 and double size } && IsAtScale(label, page))
            {
                _unedited[label.Box] = new Unedited(size * page.UnitsPerPoint, () => AsMade(label, size, plan, page, measurer));
            }
        }

        foreach (var (place, _, _, type) in _edited.Where(held => held.Type is not null))
        {
            // Unlocked words give way to a larger one. Where a locked one is in the way, the letters overrun their rectangle instead.
            var needed = labels[place] with { Box = type!.Needed, Bend = type.Bend };
            bool isFree = !Enumerable.Range(0, kept.Length).Where(i => i != place && kept[i] is { IsLocked: true, IsDeleted: false })
                .Any(i => needed.Meets(labels[i] with { Box = kept[i].Box, Bend = kept[i].Bend }));

            // The rules on size and shape are for the word that this one replaces, so it needs no warning of them.
            kept[place] = kept[place] with { Box = isFree ? needed.Box : kept[place].Box, Bend = type.Bend, IsSettled = true };
        }

        Labels = labels;
        Kept = kept;
    }

    public IReadOnlyList<EarlierLabel> Labels { get; }

    public KeptLabel[] Kept { get; }

    /// <summary>The edit of a label of the layout, and its typeset word where that is not the usual one.</summary>
    public (WordEdit? Edit, EditedWord? Type) EditOf(Label label)
    {
        // A word outside the part that is laid out again fills its rectangle, which a least side or spacing may have made too large.
        var made = label.IsSettled ? _unedited.GetValueOrDefault(label.Box) : null;
        if (made is not null && label.FontSize > made.Size * (1 + 1e-6))
        {
            return (null, made.Typeset());
        }

        // The rectangle of a curved word may hold the middle of another.
        var held = !label.IsLocked ? null : _edited.Find(held =>
            held.Category == label.Category && label.Rectangle.Contains(held.Label.Box.CentreX, held.Label.Box.CentreY)
            && Kept[held.Place].Bend == label.Bend);
        return (held?.Label.Edit, held?.Type);
    }

    private static bool IsAtScale(EarlierLabel label, Page page) =>
        label.Scale is not { } scale || Math.Abs((scale / page.Scale) - 1) < 1e-6;

    private static EditedWord AsMade(EarlierLabel label, double size, MapPlan plan, Page page, ITextMeasurer measurer)
    {
        string text = plan.Categories.Styles[plan.Categories.NumberOf(label.Category)].Text!;
        var sized = label with { Edit = new WordEdit { FontSize = size } };
        return new EditedWord(sized, text, plan.Settings, measurer, page.UnitsPerPoint)
        {
            MostSpacing = plan.Settings.ToRules(1).MaxSpacing,
        };
    }

    private sealed record Unedited(double Size, Func<EditedWord> Typeset);

    private sealed record Held(int Place, EarlierLabel Label, int Category, EditedWord? Type);
}
