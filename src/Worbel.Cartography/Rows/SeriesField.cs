using System.Globalization;

namespace Worbel.Cartography;

/// <summary>
/// The field that parts the points into a series. It numbers the values as they come, and makes periods of them when all are known, as only
/// then the order of day and month, and a sensible length of time, can be told.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SeriesField
{
    private const int MostPeriods = 100;

    // With more dates than the first, they are put into at most as many periods as the second.
    private const int MostDates = 24;
    private const int FewPeriods = 16;

    // Past the first, only the day of a moment is kept. The second is over five centuries of days.
    private const int MostMoments = 1000;
    private const int MostValues = 200_000;

    private readonly TimeStep? _step;
    private readonly DayOrder _order;
    private readonly List<string> _values = [];
    private readonly List<WrittenDate?> _dates = [];
    private readonly Dictionary<string, int> _byValue = new(StringComparer.Ordinal);
    private readonly Dictionary<(DateTime, DateTime?, bool?), int> _byDay = [];
    private readonly List<Message> _notes = [];
    private Dictionary<int, Period> _periods = [];

    /// <summary>Reads the setting: a field, perhaps with a colon and a length of time.</summary>
    /// <param name="setting">Its text.</param>
    /// <param name="isField">Whether the layer has a field of this name.</param>
    /// <exception cref="InputException">What follows the colon is no length of time.</exception>
    public SeriesField(string setting, Func<string, bool> isField)
    {
        int colon = setting.LastIndexOf(':');
        Name = setting;
        if (colon > 0 && !isField(setting))
        {
            _step = TimeStep.Parse(setting[(colon + 1)..]);
            if (_step is null && isField(setting[..colon]))
            {
                throw new InputException("bad-period", $"{Wording.Quote(setting.AsSpan(colon + 1))} in [by] is no length of time. "
                    + $"Use year, quarter, month, week or day, or a span such as 5years, 3months or 10days.");
            }

            Name = _step is null ? setting : setting[..colon];
        }

        _order = new DayOrder(Name);
    }

    /// <summary>The field's name.</summary>
    public string Name { get; }

    /// <summary>What the user should know of the periods, once they are made.</summary>
    public IReadOnlyList<Message> Notes => _notes;

    /// <summary>The number of a row's value, which has no space round it; -1 if that gives no period.</summary>
    /// <exception cref="InputException">There are far too many values.</exception>
    public int NumberOf(string value)
    {
        if (_byValue.TryGetValue(value, out int number))
        {
            return number;
        }

        WrittenDate? date = WrittenDate.TryRead(value, out var read) ? read : null;
        if (value.Length == 0 || (_step is not null && (date is null || read.Precision < _step.Needs)))
        {
            return -1;
        }

        if (date is not null && _values.Count >= MostMoments && read.Precision == DatePrecision.Second)
        {
            var day = (read.Start.Date, read.IfMonthFirst?.Date, read.IsDayFirst);
            if (!_byDay.TryGetValue(day, out number))
            {
                number = Add(value, date);
                _byDay[day] = number;
            }

            return number;
        }

        number = Add(value, date);
        _byValue[value] = number;
        return number;
    }

    /// <summary>Makes the periods.</summary>
    /// <param name="values">For each point, the number of its value.</param>
    /// <exception cref="InputException">There are too many.</exception>
    public PointPeriods PeriodsOf(ReadOnlySpan<int> values)
    {
        bool[] isUsed = new bool[_values.Count];
        foreach (int value in values)
        {
            isUsed[value] = true;
        }

        List<int> used = [.. Enumerable.Range(0, _values.Count).Where(value => isUsed[value])];
        _periods = used.Count > 0 && (_step is not null || AreDates(used)) ? ByTime(used) : ByValue(used);
        List<Period> all = InOrder([.. _periods.Values.Distinct()]);
        int[] placeOf = new int[_values.Count];
        used.ForEach(value => placeOf[value] = all.IndexOf(_periods[value]));
        int[] numbers = new int[values.Length];
        for (int point = 0; point < values.Length; point++)
        {
            numbers[point] = placeOf[values[point]];
        }

        return new PointPeriods(all, numbers);
    }

    /// <summary>The period of a value, among those that were made; null if it has no point.</summary>
    public Period? PeriodOf(int value) => _periods.GetValueOrDefault(value);

    private static List<Period> InOrder(List<Period> periods)
    {
        if (periods.TrueForAll(period => period.Start is not null))
        {
            return [.. periods.OrderBy(period => period.Start!.Value.Ticks)];
        }

        var names = periods.ConvertAll(period => period.Name);
        NaturalOrder.Sort(names);
        return names.ConvertAll(name => periods.Find(period => period.Name == name)!);
    }

    private static Period Moment(WrittenDate date) =>
        new(date.Start.ToString(date.Start.Second == 0 ? "yyyy-MM-dd HH:mm" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture))
        {
            Start = date.Start,
            End = date.End,
        };

    // The unit of dates that all lie at the start of one, as yearly figures are dated 1 January; null if they have times of day.
    private static TimeStep? OwnStep(List<WrittenDate> dates) =>
        dates.Exists(date => date.Start.TimeOfDay != TimeSpan.Zero) ? null
        : dates.Exists(date => date.Start.Day != 1) || dates is [{ Precision: >= DatePrecision.Day }] ? new TimeStep(1, "day")
        : dates.TrueForAll(date => date.Precision == DatePrecision.Quarter) ? new TimeStep(1, "quarter")
        : dates.Exists(date => date.Start.Month != 1 || date.Precision == DatePrecision.Month) ? new TimeStep(1, "month")
        : new TimeStep(1, "year");

    private static int CountPeriods(List<WrittenDate> dates, TimeStep step)
    {
        int count = 0;
        var end = DateTime.MinValue;
        foreach (var date in dates)
        {
            if (date.Start >= end)
            {
                end = step.PeriodOf(date.Start, dates[0].Start).End!.Value;
                count++;
            }
        }

        return count;
    }

    private static TimeStep SensibleStep(List<WrittenDate> dates) =>
        TimeStep.Usual.First(step => dates.TrueForAll(date => date.Precision >= step.Needs) && CountPeriods(dates, step) <= FewPeriods);

    private int Add(string value, WrittenDate? date)
    {
        if (_values.Count == MostValues)
        {
            throw TooManyValues($"over {new Quantity(MostValues)}");
        }

        _values.Add(value);
        _dates.Add(date);
        return _values.Count - 1;
    }

    // A plain number is taken for a date, unasked, only where it could hardly be anything else: a year, 20190301, or Esri's milliseconds.
    private bool AreDates(List<int> used)
    {
        bool IsEvident(int value) => NaturalOrder.NumberIn(_values[value]) is var number && (double.IsInfinity(number)
            || number is (>= 1500 and <= 2200) or (>= 1500_00_00 and <= 2200_00_00) || (Math.Abs(number) >= 1e11 && number % 1000 == 0));
        bool IsPlausible(int value) => _dates[value] is { } date && (IsEvident(value) || date.Precision == DatePrecision.Year);

        // 2011/12 beside 2012/13 is a season, and no month.
        bool IsSeason(int value) =>
            _dates[value] is { Precision: DatePrecision.Month, Start: var start } && (start.Year + 1) % 100 == start.Month;
        return used.TrueForAll(IsPlausible) && !(used.Count > 1 && used.TrueForAll(IsSeason)) && 2 * used.Count(IsEvident) > used.Count;
    }

    private Dictionary<int, Period> ByValue(List<int> used)
    {
        if (used.Count > MostPeriods)
        {
            bool areMostlyDates = 2 * used.Count(value => _dates[value] is { Start.Year: >= 1500 and <= 2200 }) > used.Count;
            throw !areMostlyDates ? TooManyValues($"{new Quantity(used.Count)}") : new InputException("too-many-periods",
                $"{Wording.Quote(Name)} has {new Quantity(used.Count)} values, and a series at most {MostPeriods} maps. "
                + $"If they are dates, use [by=]{Name + ":year"}");
        }

        return used.ToDictionary(value => value, value => new Period(_values[value]));
    }

    private Dictionary<int, Period> ByTime(List<int> used)
    {
        used.ForEach(value => _order.Note(_dates[value]!.Value, _values[value]));
        WrittenDate DateOf(int value) => _order.Read(_dates[value]!.Value);
        var dates = used.ConvertAll(DateOf);
        dates.Sort((one, other) => one.Start.CompareTo(other.Start));
        var step = _step ?? OwnStep(dates);
        int count = step is null ? dates.Count : CountPeriods(dates, step);
        if (_step is null && count > MostDates && dates.TrueForAll(date => date.Precision >= DatePrecision.Day))
        {
            step = SensibleStep(dates);
            count = CountPeriods(dates, step);
            _notes.Add(new("period-chosen", $"{Wording.Quote(Name)} has too many dates for a map each, so the series has "
                + $"{new Quantity(count, "map")}, as with [by] {Name}:{step}. Another length of time may follow the colon."));
        }

        if (count > MostPeriods)
        {
            throw new InputException("too-many-periods", $"{Wording.Quote(Name)} gives {new Quantity(count, "period")} from "
                + $"{dates[0].Start.Year} to {dates[^1].Start.Year}, and a series has at most {MostPeriods} maps. Map fewer rows, or use "
                + $"longer periods, such as [by=]{$"{Name}:{SensibleStep(dates)}"}");
        }

        _notes.AddRange(step?.Unit == "year" ? [] : _order.Doubts);
        return used.ToDictionary(
            value => value, value => step?.PeriodOf(DateOf(value).Start, dates[0].Start) ?? Moment(DateOf(value)));
    }

    private InputException TooManyValues(MessageText count) => new("too-many-periods", $"{Wording.Quote(Name)} has {count} values, and a "
        + $"series at most {MostPeriods} maps. Map fewer rows, or give [by] a field whose values repeat, or one of dates.");
}
