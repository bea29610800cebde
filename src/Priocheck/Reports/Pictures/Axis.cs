namespace Priocheck.Reports.Pictures;

/// <summary>
/// Maps times to cells. The shortest stretch gets one cell, and there are never more than <see cref="MostCells"/>.
/// </summary>
internal sealed class Axis
{
    public const int MostCells = 56;

    private const int TimesBeforeFocus = 12;

    /// <summary>The most cells for one stretch when not all can be shown.</summary>
    private const int WidestInExcerpt = 2;

    /// <summary>
    /// Ever tighter limits on the cells of one stretch. Under the first, an axis that fits is to scale.
    /// </summary>
    private static readonly int[] WidthLimits = [MostCells + 1, 4, 2, 1];

    private readonly List<double> times = [];
    private readonly List<double> cells = [];

    /// <param name="changes">The times at which anything changes; at least one.</param>
    /// <param name="hasTail">Whether a deadlock needs room after the last.</param>
    /// <param name="from">The earliest time to show.</param>
    /// <param name="focus">A time that must be shown, if not all can.</param>
    public Axis(IEnumerable<double> changes, bool hasTail, double from, double? focus)
    {
        var shown = changes.Select(time => Math.Max(from, Math.Round(time)));
        List<double> all = [.. shown.Distinct().Order()];
        double unit = UnitOf(all);
        if (hasTail || all.Count < 2)
        {
            all.Add(all[^1] + unit);
        }

        double[] widths = [.. Gaps(all).Select(gap => gap / unit)];
        bool Fits(int limit) => widths.Sum(width => Math.Min(width, limit)) <= MostCells;

        int widest = WidthLimits.FirstOrDefault(Fits, WidestInExcerpt);
        int first = 0;
        if (!Fits(widest) && focus is not null)
        {
            int focused = all.FindLastIndex(time => time <= focus);
            first = Math.Max(0, focused - TimesBeforeFocus);
        }

        times.Add(all[first]);
        cells.Add(0);
        for (int gap = first; gap < widths.Length; gap++)
        {
            double width = Math.Min(widths[gap], widest);
            if (Cells + width > MostCells)
            {
                break;
            }

            times.Add(all[gap + 1]);
            cells.Add(Cells + width);
            IsToScale &= width == widths[gap];
        }

        ReachesEnd = To == all[^1];
        bool hasCellForEachTime = IsToScale && unit == 1;
        Ticks = hasCellForEachTime ? [.. Enumerable.Range(0, (int)Cells + 1).Select(cell => From + cell)] : times;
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
        if (index >= 0)
        {
            return cells[index];
        }

        int after = ~index;
        int before = after - 1;
        double width = cells[after] - cells[before];
        double length = times[after] - times[before];
        return cells[before] + (width * (time - times[before]) / length);
    }

    /// <summary>The time that one cell stands for.</summary>
    private static double UnitOf(List<double> all)
    {
        bool isShort = all.Count < 2 || all[^1] - all[0] < MostCells;
        return isShort ? 1 : Gaps(all).Min();
    }

    private static IEnumerable<double> Gaps(List<double> all) =>
        all.Zip(all.Skip(1), (first, second) => second - first);
}
