namespace Worbel.Algorithms.Regions;

/// <summary>
/// Gives each word its territory, cell by cell. That is its lobe, and any lobe of its category nearby that has no word. Other land stays
/// blank, but for specks. The result depends on the points and the rectangles alone, so a run that keeps the words gives it again.
/// </summary>
internal sealed class Allotment
{
    private const int Nobody = -1;

    private readonly Sheet _sheet;
    private readonly Raster _raster;
    private readonly IReadOnlyList<PlacedLabel> _words;
    private readonly int[] _owners;

    private Allotment(Sheet sheet, IReadOnlyList<PlacedLabel> words)
    {
        _sheet = sheet;
        _raster = sheet.Raster;
        _words = words;
        _owners = new int[_raster.Count];
        Array.Fill(_owners, Nobody);
    }

    /// <summary>For each cell, the number of the word whose territory it is in, or -1. No territory touches itself at a corner.</summary>
    public static int[] Of(Sheet sheet, IReadOnlyList<PlacedLabel> words, CancellationToken cancellation)
    {
        var allotment = new Allotment(sheet, words);
        var wordsOn = Enumerable.Range(0, words.Count).ToLookup(word => words[word].Lobe?.Number ?? Nobody);
        foreach (var lobe in sheet.Subdivision.Lobes.Where(lobe => wordsOn.Contains(lobe.Number)))
        {
            allotment.Divide(lobe, [.. wordsOn[lobe.Number]]);
        }

        cancellation.ThrowIfCancellationRequested();
        List<Lobe> wordless = [.. sheet.Subdivision.Lobes.Where(lobe => !wordsOn.Contains(lobe.Number))];
        allotment.Attach(wordless);
        allotment.Dissolve(wordless.Where(lobe => lobe.Patch.IsSpeck));
        for (int word = 0; word < words.Count; word++)
        {
            allotment.TakeGround(word);
        }

        allotment.JoinCorners();
        return allotment._owners;
    }

    /// <summary>The same for all the land, as the one territory 0.</summary>
    public static int[] OfLand(Sheet sheet)
    {
        var allotment = new Allotment(sheet, []);
        for (int cell = 0; cell < allotment._owners.Length; cell++)
        {
            allotment._owners[cell] = sheet.Survey.Land[cell] ? 0 : Nobody;
        }

        allotment.JoinCorners();
        return allotment._owners;
    }

    private static double Distance(Label word, Vertex spot) => double.Hypot(word.Box.CentreX - spot.X, word.Box.CentreY - spot.Y);

    /// <summary>Gives a lobe to its word. The user may have put several on it, and each then has the cells that are nearest.</summary>
    private void Divide(Lobe lobe, int[] words)
    {
        foreach (int cell in lobe.Cells)
        {
            _owners[cell] = words.Length == 1 ? words[0] : words.MinBy(word => Distance(_words[word].Label, _raster.CentreOf(cell)));
        }
    }

    /// <summary>Gives each lobe to the nearest territory of its category, if that is near, or else to the nearest of its patch.</summary>
    private void Attach(List<Lobe> lobes)
    {
        var wordsOf = Enumerable.Range(0, _words.Count).Where(word => _words[word].Lobe is not null)
            .ToLookup(word => _words[word].Label.Category);
        int[] visitedBy = new int[lobes.Exists(lobe => wordsOf.Contains(lobe.Category)) ? _raster.Count : 0];
        var hosts = lobes.ConvertAll(lobe => wordsOf.Contains(lobe.Category) ? NearbyWord(lobe, visitedBy) : Nobody);
        foreach (var (lobe, nearby) in lobes.Zip(hosts))
        {
            var spot = _raster.CentreOf(lobe.Cells[lobe.Cells.Length / 2]);
            int host = nearby != Nobody ? nearby : wordsOf[lobe.Category]
                .Where(word => _words[word].Lobe!.PatchNumber == lobe.PatchNumber)
                .OrderBy(word => Distance(_words[word].Label, spot))
                .FirstOrDefault(Nobody);
            Array.ForEach(lobe.Cells, cell => _owners[cell] = host);
        }
    }

    /// <summary>Searches outwards from a lobe for the territory of a word of its category.</summary>
    private int NearbyWord(Lobe lobe, int[] visitedBy)
    {
        int mark = lobe.Number + 1;
        List<int> front = [.. lobe.Cells];
        front.ForEach(cell => visitedBy[cell] = mark);
        for (int step = 0; step < Parameters.FarGap * _raster.WordCells; step++)
        {
            front = Beyond(front, next => visitedBy[next] != mark, (_, next) => visitedBy[next] = mark);
            int found = front.FindIndex(cell => _owners[cell] != Nobody && _words[_owners[cell]].Label.Category == lobe.Category);
            if (found >= 0)
            {
                return _owners[front[found]];
            }
        }

        return Nobody;
    }

    /// <summary>Lets the territories round each speck grow over it, as a hole of that size would only look like a fault.</summary>
    private void Dissolve(IEnumerable<Lobe> specks)
    {
        var open = specks.SelectMany(speck => speck.Cells).Where(cell => _owners[cell] == Nobody).ToHashSet();
        List<int> front = [.. open.SelectMany(cell => Enumerable.Range(0, 4).Select(side => _raster.Beside(cell, side)))
            .Where(cell => cell >= 0 && _owners[cell] != Nobody)];
        while (front.Count > 0)
        {
            front = Beyond(front, next => _owners[next] == Nobody && open.Contains(next), (cell, next) => _owners[next] = _owners[cell]);
        }
    }

    /// <summary>One step of a breadth-first search: the open cells beside a front, each entered from one of its cells.</summary>
    private List<int> Beyond(List<int> front, Func<int, bool> isOpen, Action<int, int> enter)
    {
        List<int> beyond = [];
        foreach (int cell in front)
        {
            for (int side = 0; side < 4; side++)
            {
                int next = _raster.Beside(cell, side);
                if (next >= 0 && isOpen(next))
                {
                    enter(cell, next);
                    beyond.Add(next);
                }
            }
        }

        return beyond;
    }

    /// <summary>
    /// A word that overhangs its lobe takes the mixed land under it, so that it stands on its own tint; its category leads there too.
    /// A pure neighbour keeps its border, but for that with a speck. A locked word without a lobe takes whatever it lies on, as every word
    /// has a territory.
    /// </summary>
    private void TakeGround(int word)
    {
        var (label, lobe) = _words[word];
        if (lobe is null ? label.IsDeleted : (label.IsCallout || !_sheet.IsSmall(label.FontSize)))
        {
            return;
        }

        // Its ends are round.
        double radius = Math.Min(label.Box.Width, label.Box.Height) / 2;
        double margin = Math.Max(_raster.CellSize, Parameters.WordGap * label.FontSize);
        var spine = new TurnedBox(label.Box.Grown(-radius / 2), label.Slant);
        foreach (int cell in _sheet.CellsUnder(label, margin))
        {
            var (x, y) = _raster.CentreOf(cell);
            bool isUnder = label.Bend != 0 || spine.DistanceTo(x, y) <= (radius / 2) + margin;
            if (isUnder && (lobe is null || IsOpenTo(lobe, cell)) && !IsUnderOwner(cell, x, y))
            {
                _owners[cell] = word;
            }
        }
    }

    private bool IsOpenTo(Lobe lobe, int cell) => _sheet.Survey.Land[cell] && (lobe.Patch.IsSpeck || !_sheet.IsPure(cell))
        && (_owners[cell] == Nobody || !_words[_owners[cell]].Label.IsCallout);

    private bool IsUnderOwner(int cell, double x, double y) =>
        _owners[cell] != Nobody && _words[_owners[cell]].Label.Band.Contains(x, y);

    /// <summary>
    /// Changes cells until no two of one word meet at a corner alone, where a polygon would touch itself. Values only rise, so it ends.
    /// </summary>
    private void JoinCorners()
    {
        for (bool hasChanged = true; hasChanged;)
        {
            hasChanged = false;
            for (int row = 1; row < _raster.Rows; row++)
            {
                for (int cell = (row * _raster.Columns) + 1; cell < (row + 1) * _raster.Columns; cell++)
                {
                    int below = cell - _raster.Columns;
                    if (_owners[cell] != _owners[cell - 1])
                    {
                        hasChanged |= Join(cell, below - 1, cell - 1, below);
                        hasChanged |= Join(cell - 1, below, cell, below - 1);
                    }
                }
            }
        }
    }

    private bool Join(int first, int second, int left, int right)
    {
        int owner = _owners[first];
        if (owner != _owners[second] || owner == _owners[left] || owner == _owners[right] || owner == Nobody)
        {
            return false;
        }

        int lower = _owners[left] < _owners[right] ? left : right;
        _owners[lower] = _owners[first] = Math.Max(owner, _owners[lower]);
        return true;
    }
}
