namespace Worbel.Algorithms.Regions;

/// <summary>
/// Grows a territory from each word. A word takes the land that its category owns round it, then the islands that are worth a piece of
/// their own, and then, in competition with the others, the land that nobody named, fastest where its category is strong. So every
/// territory has a word. The result depends on the points and the rectangles alone.
/// </summary>
internal sealed class TerritoryGrowth
{
    public const int Nobody = -1;

    // More islands than this are specks that tell a reader nothing.
    private const double ExtraPiecesPerWord = 1.5;

    // The share of a patch's weight from which it clearly belongs to its category.
    private const double Clear = 0.75;

    // In mixed data a tint does not tell its name, so an island must be this near to its word.
    private const double NearbyInWords = 6;

    private readonly Landscape _landscape;
    private readonly Raster _raster;
    private readonly Ownership _ownership;
    private readonly IReadOnlyList<Label> _words;
    private readonly CancellationToken _cancellation;
    private readonly int[] _territories;

    // The cells that hold a territory in place: it keeps only the parts that have one.
    private readonly bool[] _isRoot;
    private readonly bool[] _isOpen;

    private TerritoryGrowth(Landscape landscape, IReadOnlyList<Label> words, CancellationToken cancellation)
    {
        (_landscape, _raster, _ownership, _words, _cancellation) = (landscape, landscape.Raster, landscape.Ownership, words, cancellation);
        (_territories, _isRoot, _isOpen) = (new int[_raster.Count], new bool[_raster.Count], new bool[_raster.Count]);
        for (int cell = 0; cell < _territories.Length; cell++)
        {
            (_territories[cell], _isOpen[cell]) = (Nobody, _ownership.OwnerOf(cell) >= 0);
        }
    }

    /// <summary>For each cell, the number of the word whose territory it is in. No territory touches itself at a corner.</summary>
    public static int[] Of(Landscape landscape, IReadOnlyList<Label> words, CancellationToken cancellation)
    {
        var growth = new TerritoryGrowth(landscape, words, cancellation);
        growth.Plant();
        growth.Spread(isOwnLandOnly: true);
        growth.SettleIslands();
        growth.Spread(isOwnLandOnly: false);
        if (landscape.Texture.IsMixed)
        {
            Capes.Grow(landscape, words, growth._territories, growth._isRoot);
        }

        new BorderSmoothing(landscape, words, growth._territories, growth._isRoot).Run(cancellation);
        growth.ReleaseCrumbs();
        growth.Spread(isOwnLandOnly: false);
        BorderSmoothing.JoinCorners(landscape.Raster, growth._territories);
        return growth._territories;
    }

    /// <summary>The same, more quickly: without islands, and with ragged borders.</summary>
    public static int[] Rough(Landscape landscape, IReadOnlyList<Label> words, CancellationToken cancellation)
    {
        var growth = new TerritoryGrowth(landscape, words, cancellation);
        growth.Plant();
        growth.Spread(isOwnLandOnly: true);
        growth.Spread(isOwnLandOnly: false);
        return growth._territories;
    }

    // In mixed data a word also takes the land under it, so that it stands on its own tint. In pure data that would move a true border.
    private void Plant()
    {
        for (int word = 0; word < _words.Count; word++)
        {
            var (rectangle, category) = (_words[word].Rectangle, _words[word].Category);
            var ground = _landscape.Texture.IsMixed
                ? _raster.CellsIn(rectangle).FindAll(cell => _isOpen[cell])
                : _landscape.HomeCells(rectangle, category);

            // Only the middle is held, so that smoothing can round the corners.
            double across = Math.Min(rectangle.Box.Width, rectangle.Box.Height) / 2;
            var spine = new TurnedBox(rectangle.Box.Grown(-0.999 * across), rectangle.Slant);
            foreach (int cell in ground)
            {
                var (x, y) = _raster.CentreOf(cell);
                (_territories[cell], _isRoot[cell]) = (word, _landscape.Texture.IsMixed && spine.DistanceTo(x, y) < 0.9 * across);
            }

            if (ground.Count > 0)
            {
                _isRoot[ground[ground.Count / 2]] = true;
            }
        }

        for (int word = 0; word < _words.Count; word++)
        {
            ClaimPoints(word);
        }
    }

    // A word always has the cell of its heaviest heap, even where another category owns all the land.
    private void ClaimPoints(int word)
    {
        var (rectangle, category) = (_words[word].Rectangle, _words[word].Category);
        (int heaviest, long most) = (-1, 0);
        foreach (int cell in _raster.CellsIn(new TurnedBox(rectangle.Box.Grown(0.75 * _raster.CellSize), rectangle.Slant)))
        {
            if (_landscape.Points.WeightIn(cell, category) is var weight && weight > most && (!_isRoot[cell] || _territories[cell] == word))
            {
                (heaviest, most) = (cell, weight);
            }
        }

        if (heaviest < 0)
        {
            return;
        }

        // With its eight neighbours, the whole of the cell stays inside however the outline is smoothed. A word with land
        // to spare takes only the neighbours that are its own already, and so moves no border.
        bool isSlight = _territories[heaviest] != word
            || _landscape.Patches.At(heaviest)!.Cells.Length < _raster.WordCells * _raster.WordCells;
        _raster.ForDisc(heaviest, 1.5, cell =>
        {
            bool isOwn = _territories[cell] == word || (_territories[cell] == Nobody && _ownership.OwnerOf(cell) == category);
            if (_isOpen[cell] && !_isRoot[cell] && (isSlight || isOwn))
            {
                (_territories[cell], _isRoot[cell]) = (word, true);
            }
        });
    }

    private void Spread(bool isOwnLandOnly) => _landscape.Spreading.Run(_words, _territories, _isOpen, isOwnLandOnly, _cancellation);

    /// <summary>
    /// Gives the heaviest patches that no word has reached to the nearest word of their category. An island always qualifies, and an
    /// exclave only in pure data. There, too, a sizeable patch whose category has no word stays blank, as any tint would misname it.
    /// </summary>
    private void SettleIslands()
    {
        bool isPure = !_landscape.Texture.IsMixed;
        double wordArea = _raster.WordCells * _raster.WordCells;
        var wordsOf = Enumerable.Range(0, _words.Count).ToLookup(word => _words[word].Category);
        int[] landmasses = Components.Of(_raster, cell => _isOpen[cell] ? 0 : Nobody, out int count);
        bool[] isSettled = new bool[count];
        for (int cell = 0; cell < landmasses.Length; cell++)
        {
            if (_territories[cell] != Nobody && landmasses[cell] >= 0)
            {
                isSettled[landmasses[cell]] = true;
            }
        }

        // An exclave is a piece and perhaps a hole, so it counts twice.
        double pieces = ExtraPiecesPerWord * _words.Count;
        foreach (var patch in _landscape.Patches.All
            .Where(patch => patch.Own > 0 && Array.TrueForAll(patch.Cells, cell => _territories[cell] == Nobody))
            .OrderByDescending(patch => patch.Own))
        {
            bool isIsland = !isSettled[landmasses[patch.Cells[0]]], isClear = isPure && patch.Own > Clear * patch.Total;
            if (pieces < 1 || !(isIsland || (isClear && patch.Cells.Length >= wordArea)))
            {
                continue;
            }

            if (wordsOf.Contains(patch.Category))
            {
                int word = wordsOf[patch.Category].MinBy(word => _words[word].Rectangle.DistanceTo(patch.Heart.X, patch.Heart.Y));
                double cells = _words[word].Rectangle.DistanceTo(patch.Heart.X, patch.Heart.Y) / _raster.CellSize;
                if (!isPure && cells > NearbyInWords * _raster.WordCells)
                {
                    continue;
                }

                Array.ForEach(patch.Cells, cell => _territories[cell] = word);
                _isRoot[_raster.CellNear(patch.Heart.X, patch.Heart.Y)] = isSettled[landmasses[patch.Cells[0]]] = true;
                pieces -= isIsland ? 1 : 2;
            }
            else if (isClear && patch.Cells.Length >= 2 * wordArea)
            {
                Array.ForEach(patch.Cells, cell => _isOpen[cell] = false);
                pieces -= isIsland ? 0 : 1;
            }
        }
    }

    private void ReleaseCrumbs()
    {
        int[] parts = Components.Of(_raster, cell => _territories[cell], out int count);
        bool[] isRooted = new bool[count];
        for (int cell = 0; cell < parts.Length; cell++)
        {
            if (_isRoot[cell] && parts[cell] >= 0)
            {
                isRooted[parts[cell]] = true;
            }
        }

        for (int cell = 0; cell < parts.Length; cell++)
        {
            _territories[cell] = parts[cell] >= 0 && isRooted[parts[cell]] ? _territories[cell] : Nobody;
        }
    }
}
