namespace Priocheck.Reports.Pictures;

/// <summary>Maps times to cells. The shortest stretch gets one cell, and there are never more than <see cref="MostCells"/>.</summary>
internal sealed class Axis
{
    public const int MostCells = 56;

    private const int TimesBeforeFocus = 12;

    private readonly List<double> times = [];
    private readonly List<double> cells = [];

    /// <param name="changes">The times at which anything changes; at least one.</param>
    /// <param name="hasTail">Whether a deadlock needs room after the last.</param>
    /// <param name="from">The earliest time to show.</param>
    /// <param name="focus">A time that must be shown, if not all can.</param>
    public Axis(IEnumerable<double> changes, bool hasTail, double from, double? focus)
    {
        List<double> all = [.. changes.Select(time => Math.Max(from, Math.Round(time))).Distinct().Order()];
        double unit =
            all.Count < 2 || all[^1] - all[0] < MostCells
                ? 1
                : all.Zip(all.Skip(1), (first, second) => second - first).Min();
        if (hasTail || all.Count < 2)
        {
            all.Add(all[^1] + unit);
        }

        double Width(int gap, double most) => Math.Min((all[gap + 1] - all[gap]) / unit, most);
        bool Fits(double most) => Enumerable.Range(0, all.Count - 1).Sum(gap => Width(gap, most)) <= MostCells;
        double widest = new[] { MostCells + 1, 4, 2, 1 }.FirstOrDefault(most => Fits(most), 2);
        int first =
            Fits(widest) || focus is null
                ? 0
                : Math.Max(0, all.FindLastIndex(time => time <= focus) - TimesBeforeFocus);
        times.Add(all[first]);
        cells.Add(0);
        for (int gap = first; gap + 1 < all.Count && cells[^1] + Width(gap, widest) <= MostCells; gap++)
        {
            times.Add(all[gap + 1]);
            cells.Add(cells[^1] + Width(gap, widest));
            IsToScale &= Width(gap, widest) == Width(gap, double.MaxValue);
        }

        ReachesEnd = times[^1] == all[^1];
        Ticks = IsToScale && unit == 1 ? [.. Enumerable.Range(0, (int)Cells + 1).Select(cell => From + cell)] : times;
    }

    public double From => times[0];

    public double To => times[^1];

    public double Cells => cells[^1];

    public bool IsToScale { get; } = true;

    public bool ReachesEnd { get; }

    public IReadOnlyList<double> Ticks { get; }

    /// <summary>Allows for the wall clock, whose times lie a little beside the whole units.</summary>
    public bool Shows(double time) => Math.Round(time) >= From && Math.Round(time) <= To;

    /// <summary>Where a time lies, in cells. A time that is not shown lies at the nearer end.</summary>
    public double CellOf(double time)
    {
        int index = times.BinarySearch(Math.Clamp(time, From, To));
        return index >= 0
            ? cells[index]
            : cells[~index - 1]
                + (
                    (cells[~index] - cells[~index - 1])
                    * (time - times[~index - 1])
                    / (times[~index] - times[~index - 1])
                );
    }
}
