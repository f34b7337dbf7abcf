using System.Text;

namespace Worbel.MaxSat;

/// <summary>
/// A WCNF file, in the classic format or in that of 2022. Clauses that spell out the counter which a comment announces are kept as that
/// one limit, so a model that Worbel exported is as small here as it was there. A comment alone changes nothing.
/// </summary>
internal sealed class WcnfProblem
{
    private const int MaxVariables = 200_000_000;

    private readonly DimacsReader _reader;
    private readonly List<int> _literals = [];
    private readonly List<(int Most, int[] Variables)> _limits = [];
    private long _top = long.MaxValue, _declaredClauses = -1, _clauses;
    private bool _isWeighted = true;
    private Counter? _announced;
    private IEnumerator<(int, int, int)>? _expected;
    private int _matched;

    public WcnfProblem(Stream stream, CancellationToken cancellation)
    {
        _reader = new DimacsReader(stream);
        while (_reader.NextLine())
        {
            cancellation.ThrowIfCancellationRequested();
            ReadLine(_reader.NextWord());
        }

        DropAnnounced();
        AllVariables = Variables;
        foreach (var (most, variables) in _limits)
        {
            long helpers = CounterClauses.HelperCount(most, variables.Length);
            Counters.Add(new Counter(most, AllVariables + 1, variables));
            AllVariables += helpers <= MaxVariables ? (int)helpers : MaxVariables + 1;
            if (AllVariables > MaxVariables)
            {
                throw new InvalidDataException($"Its k lines need more than {MaxVariables} variables.");
            }
        }

        if (_declaredClauses >= 0 ? _clauses != _declaredClauses : _clauses == 0)
        {
            throw new InvalidDataException(
                _declaredClauses < 0 ? "It has no header and no clause." : $"It declares {_declaredClauses} clauses but has {_clauses}.");
        }
    }

    public int Variables { get; private set; }

    /// <summary>The file's variables, and after them the helpers of its <c>k</c> lines.</summary>
    public int AllVariables { get; }

    public List<(long Weight, int[] Literals)> Soft { get; } = [];

    public List<int[]> Hard { get; } = [];

    public List<Counter> Counters { get; } = [];

    /// <summary>Variables that are said to make a good model when true.</summary>
    public int[] Hint { get; private set; } = [];

    public long TotalWeight { get; private set; }

    /// <summary>The problem as a choice of candidates, where it is no more than that.</summary>
    public MaxSatModel? AsModel()
    {
        int free = Soft.Count + 1;
        foreach (var counter in Counters)
        {
            // A helper that anything else mentions would be more than a helper.
            if (counter.FirstHelper < free
                || counter.Variables.Max() > Soft.Count
                || counter.Variables.Distinct().Count() < counter.Variables.Length)
            {
                return null;
            }

            free = counter.FirstHelper + (int)CounterClauses.HelperCount(counter.Most, counter.Variables.Length);
        }

        if (Hard.Count > 0 || Soft.Where((clause, i) => clause.Literals is not [var only] || only != i + 1).Any())
        {
            return null;
        }

        long[] weights = [.. Soft.Select(clause => clause.Weight)];
        AtMost[] limits =
            [.. Counters.Select(counter => new AtMost(counter.Most, Array.ConvertAll(counter.Variables, variable => variable - 1)))];
        var hinted = new MaxSatModel(weights, limits, Array.ConvertAll(Hint, variable => variable - 1));
        return hinted.Allows(hinted.Hint) ? hinted : new MaxSatModel(weights, limits, []);
    }

    private void ReadLine(ReadOnlySpan<byte> first)
    {
        switch (first)
        {
            case [(byte)'c']:
                ReadComment(Encoding.ASCII.GetString(_reader.NextWord()));
                break;
            case [] or [(byte)'c', ..]:
                break;
            case [(byte)'p'] when _clauses == 0 && _declaredClauses < 0:
                ReadHeader();
                break;
            case [(byte)'k']:
                ReadLimit();
                break;
            case [(byte)'h']:
                ReadClause(long.MaxValue, _reader.NextWord());
                break;
            case var literal when !_isWeighted:
                ReadClause(1, literal);
                break;
            default:
                ReadClause(Number(first, 0, long.MaxValue, "a weight"), _reader.NextWord());
                break;
        }
    }

    private void ReadHeader()
    {
        var format = _reader.NextWord();
        _isWeighted = format.SequenceEqual("wcnf"u8) || (format.SequenceEqual("cnf"u8) ? false : throw Unfit(format, "wcnf"));
        Variables = (int)Number(_reader.NextWord(), 0, MaxVariables, $"a number of variables up to {MaxVariables}");
        _declaredClauses = Number(_reader.NextWord(), 0, long.MaxValue, "a number of clauses");
        var top = _reader.NextWord();
        _top = top.IsEmpty ? _top : Number(top, 1, long.MaxValue, "the weight of hard clauses");
    }

    private void ReadLimit()
    {
        int most = (int)Number(_reader.NextWord(), 1, MaxVariables, "how many variables may be true");
        _literals.Clear();
        for (int variable; (variable = (int)Number(_reader.NextWord(), 0, MaxVariables, "a variable or the closing 0")) != 0;)
        {
            _literals.Add(variable);
            Variables = Math.Max(Variables, variable);
        }

        _clauses++;
        if (_literals.Count > most)
        {
            _limits.Add((most, [.. _literals]));
        }
    }

    private void ReadComment(string kind)
    {
        _literals.Clear();
        while (DimacsReader.TryNumber(_reader.NextWord(), out long number) && number is > 0 and <= MaxVariables)
        {
            _literals.Add((int)number);
        }

        Hint = kind == ClassicWcnf.HintComment ? [.. _literals] : Hint;
        if (kind == ClassicWcnf.CounterComment && _literals is [var most, var helper, _, _, ..]
            && helper + CounterClauses.HelperCount(most, _literals.Count - 2) <= MaxVariables)
        {
            DropAnnounced();
            _announced = new Counter(most, helper, [.. _literals[2..]]);
            _expected = _announced.Clauses.GetEnumerator();
            _expected.MoveNext();
        }
    }

    private void ReadClause(long weight, ReadOnlySpan<byte> word)
    {
        _literals.Clear();
        for (int literal;
            (literal = (int)Number(word, -MaxVariables, MaxVariables, "a literal or the closing 0")) != 0;
            word = _reader.NextWord())
        {
            _literals.Add(literal);
            Variables = Math.Max(Variables, Math.Abs(literal));
        }

        _clauses++;
        if (_reader.NextWord() is { IsEmpty: false } extra)
        {
            throw Unfit(extra, "the end of the line");
        }

        if (weight >= _top)
        {
            AddHard();
        }
        else if (weight > 0)
        {
            TotalWeight += weight <= (1L << 60) - TotalWeight
                ? weight
                : throw new InvalidDataException("Its weights add up to more than 2^60.");
            Soft.Add((weight, [.. _literals]));
        }
    }

    private void AddHard()
    {
        if (_literals.Count is not (2 or 3) || _expected?.Current != (_literals[0], _literals[1], _literals.Count == 3 ? _literals[2] : 0))
        {
            DropAnnounced();
            Hard.Add([.. _literals]);
            return;
        }

        _matched++;
        if (!_expected!.MoveNext())
        {
            Counters.Add(_announced!);
            (_announced, _expected, _matched) = (null, null, 0);
        }
    }

    /// <summary>The clauses did not bear the comment out, so those that matched so far count as plain ones.</summary>
    private void DropAnnounced()
    {
        Hard.AddRange(_announced?.Clauses.Take(_matched).Select(Counter.Literals) ?? []);
        (_announced, _expected, _matched) = (null, null, 0);
    }

    private long Number(ReadOnlySpan<byte> word, long least, long most, string expected) =>
        DimacsReader.TryNumber(word, out long number) && number >= least && number <= most ? number : throw Unfit(word, expected);

    private InvalidDataException Unfit(ReadOnlySpan<byte> word, string expected) => new(
        $"Line {_reader.Line} has {(word.IsEmpty ? "nothing" : $"'{Encoding.UTF8.GetString(word[..Math.Min(30, word.Length)])}'")} "
        + $"where it should have {expected}.");
}

/// <summary>The clauses that let at most so many of the variables be true.</summary>
internal sealed record Counter(int Most, int FirstHelper, int[] Variables)
{
    public IEnumerable<(int, int, int)> Clauses => CounterClauses.Of(Most, Variables, FirstHelper);

    public static int[] Literals((int First, int Second, int Third) clause) =>
        clause.Third == 0 ? [clause.First, clause.Second] : [clause.First, clause.Second, clause.Third];
}
