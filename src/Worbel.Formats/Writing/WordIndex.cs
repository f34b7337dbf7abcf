namespace Worbel.Formats.Writing;

/// <summary>Finds the word whose closed rectangle holds a point, through a grid with a few cells to each word.</summary>
internal sealed class WordIndex
{
    private readonly Box[] _boxes;
    private readonly List<int>?[] _cells;
    private readonly Box _bounds;
    private readonly int _side;

    public WordIndex(IReadOnlyList<PlacedWord> words)
    {
        _boxes = [.. words.Select(word => word.Box)];
        _bounds = _boxes.Length == 0 ? default : _boxes.Aggregate((all, box) => all.Union(box));
        _side = Math.Clamp((int)(3 * Math.Sqrt(_boxes.Length)), 1, 1024);
        _cells = new List<int>?[_side * _side];
        for (int word = 0; word < _boxes.Length; word++)
        {
            for (int row = Row(_boxes[word].Bottom); row <= Row(_boxes[word].Top); row++)
            {
                for (int column = Column(_boxes[word].Left); column <= Column(_boxes[word].Right); column++)
                {
                    (_cells[(row * _side) + column] ??= []).Add(word);
                }
            }
        }
    }

    /// <summary>The index of the word; -1 for none.</summary>
    public int Find(double x, double y)
    {
        if (_cells[(Row(y) * _side) + Column(x)] is { } words)
        {
            foreach (int word in words)
            {
                if (_boxes[word].Contains(x, y))
                {
                    return word;
                }
            }
        }

        return -1;
    }

    private int Column(double x) => Cell(x - _bounds.Left, _bounds.Width);

    private int Row(double y) => Cell(y - _bounds.Bottom, _bounds.Height);

    private int Cell(double offset, double length) => length == 0 ? 0 : Math.Clamp((int)(offset / length * _side), 0, _side - 1);
}
