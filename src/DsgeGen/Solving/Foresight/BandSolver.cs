using DsgeGen.Kernels;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// Gaussian elimination on a block-tridiagonal system, one period's variables after another. Only two periods' equations are held
/// densely at a time, and the pivot rows are stored sparsely, so time and memory are linear in the periods. A pivot may come from
/// either period: unlike block substitution, this needs no single period's equations to be solvable by themselves.
/// </summary>
internal sealed class BandSolver
{
    /// <summary>A sparser row may be the pivot if its entry is at least this share of the largest.</summary>
    private const double PivotShare = 0.1;

    /// <summary>
    /// In equilibrated units, where each variable starts with a coefficient near 1, a smaller pivot is rounding error.
    /// </summary>
    private const double NegligiblePivot = 1e-14;

    private readonly SparsePattern pattern;
    private readonly Equilibration equilibration;
    private readonly StableEnd? stableEnd;
    private readonly int n, periods;

    // The order of elimination and its inverse; for each entry of the pattern, its variable and its place in a row of the front.
    private readonly int[] order, rank, variables, places;

    // The rows not yet used as pivots, over the variables of this period and the next two.
    private readonly Matrix front;         // 2n × 3n
    private readonly double[] rightSides;  // by row of the front
    private readonly int[] lengths, ends;  // by row: roughly how many entries it has, and the column at which they end
    private readonly int[] rows;           // the rows in use, and after them the free ones
    private readonly int[] candidates;     // the places in that list of the rows that could be the pivot
    private int rowCount;

    // The pivot rows, divided by their pivots.
    private readonly PivotRows upper;
    private readonly double[] solution;

    public BandSolver(SparsePattern pattern, int periods, StableEnd? stableEnd)
    {
        (this.pattern, this.periods, this.stableEnd) = (pattern, periods, stableEnd);
        n = pattern.RowCount;
        variables = Array.ConvertAll(pattern.Columns, column => column % n);
        equilibration = new Equilibration(n, pattern.Rows, variables);

        // Variables that link no periods and occur seldom go first, as they fill in least.
        ILookup<int, int> dates = pattern.Columns.ToLookup(column => column % n, column => column / n);
        order = [.. Enumerable.Range(0, n).OrderBy(i => dates[i].Contains(0)).ThenBy(i => dates[i].Count())];
        rank = [.. Enumerable.Range(0, n).OrderBy(k => order[k])];
        places = Array.ConvertAll(pattern.Columns, column => column / n * n + rank[column % n]);

        front = new Matrix(2 * n, 3 * n);
        rightSides = new double[2 * n];
        rows = [.. Enumerable.Range(0, 2 * n)];
        lengths = new int[2 * n];
        ends = new int[2 * n];
        candidates = new int[2 * n];
        upper = new PivotRows(n, periods);
        solution = new double[periods * n];
        Weights = new double[periods * n];
    }

    /// <summary>What each equation was multiplied by to bring its largest coefficient to 1.</summary>
    public double[] Weights { get; }

    /// <summary>The variable for which the last <see cref="TrySolve"/> found no pivot, if it failed.</summary>
    public (int Variable, int Period) Undetermined { get; private set; }

    /// <inheritdoc cref="PivotRows.EntriesOf"/>
    public int EntriesOf(int period) => upper.EntriesOf(period);

    /// <summary>Solves J x = b for a finite J, given by its entries period after period. False if J is singular.</summary>
    public bool TrySolve(ReadOnlySpan<double> jacobian, ReadOnlySpan<double> b, Span<double> x)
    {
        equilibration.Fit(jacobian[^pattern.Count..]);
        rowCount = 0;
        Load(0, jacobian, b);
        for (int t = 0; t < periods; t++)
        {
            Advance();
            if (t + 1 < periods) Load(t + 1, jacobian, b);
            for (int k = 0; k < n; k++)
            {
                if (TryEliminate(t, k)) continue;
                Undetermined = (order[k], t);
                return false;
            }
        }

        upper.Solve(solution);
        for (int start = 0; start < solution.Length; start += n)
        {
            for (int k = 0; k < n; k++) x[start + order[k]] = solution[start + k] * equilibration.Units[order[k]];
        }
        return true;
    }

    /// <summary>Adds a period's equations to the front, whose first block of columns is the period before.</summary>
    private void Load(int period, ReadOnlySpan<double> jacobian, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<double> values = jacobian.Slice(period * pattern.Count, pattern.Count), units = equilibration.Units;
        int first = period == 0 ? n : 0, end = period == periods - 1 ? 2 * n : 3 * n;
        for (int equation = 0; equation < n; equation++)
        {
            int row = rows[rowCount++], from = pattern.RowStarts[equation], to = pattern.RowStarts[equation + 1];
            double largest = 0;
            for (int entry = from; entry < to; entry++)
                largest = Math.Max(largest, Math.Abs(values[entry] * units[variables[entry]]));
            double weight = Weights[period * n + equation] = largest > 0 ? 1 / largest : 1;

            Span<double> target = front.Row(row);
            target.Clear();
            for (int entry = from; entry < to; entry++)
            {
                if (places[entry] >= first && places[entry] < end)
                    target[places[entry]] = values[entry] * units[variables[entry]] * weight;
                else if (places[entry] >= end) AddThroughEnd(variables[entry], values[entry] * weight, target);
            }
            rightSides[row] = b[period * n + equation] * weight;
            lengths[row] = to - from;
            ends[row] = end;
        }
    }

    /// <summary>
    /// Where the period after the last follows a rule, a lead in the last period acts through that period's states.
    /// </summary>
    private void AddThroughEnd(int variable, double slope, Span<double> row)
    {
        foreach ((int j, int state) in (stableEnd?.States ?? []).Index())
            row[n + rank[state]] += slope * stableEnd!.Transition[variable, j] * equilibration.Units[state];
    }

    /// <summary>Drops the first block of columns, which is done with.</summary>
    private void Advance()
    {
        foreach (int row in rows.AsSpan(0, rowCount))
        {
            Span<double> entries = front.Row(row);
            entries[n..].CopyTo(entries);
            entries[(2 * n)..].Clear();
            ends[row] -= n;
        }
    }

    private bool TryEliminate(int period, int k)
    {
        int count = 0;
        double largest = 0;
        for (int i = 0; i < rowCount; i++)
        {
            double size = Math.Abs(front[rows[i], k]);
            if (size == 0) continue;
            candidates[count++] = i;
            if (size > largest) largest = size;
        }
        if (!(largest > NegligiblePivot)) return false;

        int chosen = Sparsest(candidates.AsSpan(0, count), k, PivotShare * largest), pivot = rows[chosen];
        Span<double> tail = front.Row(pivot)[(k + 1)..ends[pivot]];
        double inverse = 1 / front[pivot, k];
        int length = upper.Add(period * n + k, tail, inverse);
        solution[period * n + k] = rightSides[pivot] * inverse;
        foreach (int i in candidates.AsSpan(0, count))
        {
            if (i == chosen) continue;
            int row = rows[i];
            double factor = -front[row, k] * inverse;
            Dense.Axpy(factor, tail, front.Row(row).Slice(k + 1, tail.Length));
            rightSides[row] += factor * rightSides[pivot];
            lengths[row] = Math.Min(n, lengths[row] + length - 1);
            ends[row] = Math.Max(ends[row], ends[pivot]);
        }
        rowCount--;
        (rows[chosen], rows[rowCount]) = (rows[rowCount], pivot);
        return true;
    }

    /// <summary>Of the rows with an entry this large, one that reaches least far ahead and has the fewest entries.</summary>
    private int Sparsest(ReadOnlySpan<int> among, int k, double least)
    {
        (int best, int cheapest) = (0, int.MaxValue);
        foreach (int i in among)
        {
            int row = rows[i], cost = 3 * ends[row] + lengths[row];
            if (cost < cheapest && Math.Abs(front[row, k]) >= least) (best, cheapest) = (i, cost);
        }
        return best;
    }
}
