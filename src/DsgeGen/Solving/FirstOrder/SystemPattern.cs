using DsgeGen.Kernels;

namespace DsgeGen.Solving.FirstOrder;

/// <summary>
/// Where A₋ y(t-1) + A₀ y(t) + A₊ E y(t+1) + B e(t) = 0 has entries, arranged for <see cref="CyclicReduction"/>. The values are a
/// row with the Jacobian's entries, then 1, then an arbitrary right side. Immutable, so threads share it.
/// </summary>
internal sealed class SystemPattern
{
    private readonly int entries;

    /// <summary>The columns are those of y(t-1), y(t), y(t+1) and e, one after another.</summary>
    public SystemPattern(int size, int shocks, int[] lagged, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns)
    {
        Size = size;
        Shocks = shocks;
        Lagged = lagged;
        entries = rows.Length;
        List<SparseEntry>[] blocks = [[], [], [], []];
        for (int slot = 0; slot < entries; slot++)
        {
            int block = Math.Min(columns[slot] / size, 3);
            blocks[block].Add(new SparseEntry(rows[slot], columns[slot] - block * size, slot));
        }

        Current = new SparseRows(size, blocks[1]);
        bool[] isOutput = OutputEquations(blocks[0], blocks[2]);
        Lags = new LowRankForm(size, blocks[0].FindAll(entry => !isOutput[entry.Row]), one: entries);
        Leads = new LowRankForm(size, blocks[2], one: entries);

        List<SparseEntry> givens = blocks[3], sides = [];
        foreach (SparseEntry entry in blocks[0])
            givens.Add(entry with { Column = shocks + Array.BinarySearch(lagged, entry.Column) });
        Givens = new SparseRows(size, givens);

        foreach (SparseEntry entry in Lags.Left.Terms) sides.Add(entry);
        foreach (SparseEntry entry in Leads.Left.Terms) sides.Add(entry with { Column = Lags.Rank + entry.Column });
        foreach (SparseEntry entry in Givens.Terms) sides.Add(entry with { Column = TermCount + entry.Column });
        for (int row = 0; row < size; row++) sides.Add(new SparseEntry(row, RightSideCount - 1, entries + 1 + row));
        RightSides = new SparseRows(size, sides);
    }

    public int Size { get; }

    public int Shocks { get; }

    /// <summary>The variables s that occur with a lag, ascending.</summary>
    public int[] Lagged { get; }

    /// <summary>A₀.</summary>
    public SparseRows Current { get; }

    /// <summary>A₋ = U₋ V₋, but for the equations that nothing else depends on.</summary>
    public LowRankForm Lags { get; }

    /// <summary>A₊ = U₊ V₊.</summary>
    public LowRankForm Leads { get; }

    /// <summary>[B A₋]: the coefficients of e(t) and s(t-1), which are given in a period.</summary>
    public SparseRows Givens { get; }

    /// <summary>[U₋ U₊ B A₋], and the arbitrary right side.</summary>
    public SparseRows RightSides { get; }

    public int TermCount => Lags.Rank + Leads.Rank;

    public int GivenCount => Shocks + Lagged.Length;

    public int RightSideCount => TermCount + GivenCount + 1;

    /// <summary>A row of values in which only the Jacobian's entries are missing.</summary>
    public Matrix NewValues(int lanes)
    {
        var values = new Matrix(1, entries + 1 + Size, lanes);
        var random = new RandomStream(seed: 1);
        values.Set(0, entries, 1);
        for (int i = 0; i < Size; i++) values.Set(0, entries + 1 + i, Irregular(random));
        return values;
    }

    /// <summary>Numbers of size 0.5 to 1 and either sign, with no pattern that a model could share.</summary>
    public static double Irregular(RandomStream random) =>
        random.NextUniform() is var uniform && uniform < 0.5 ? uniform - 1 : uniform;

    /// <summary>An equation that only reports: it holds a variable without lead or lag that is in no other but such.</summary>
    private bool[] OutputEquations(List<SparseEntry> lags, List<SparseEntry> leads)
    {
        bool[] isOutput = new bool[Size], isDynamic = new bool[Size];
        foreach (SparseEntry entry in lags) isDynamic[entry.Column] = true;
        foreach (SparseEntry entry in leads) isDynamic[entry.Column] = true;
        for (bool found = true; found;)
        {
            found = false;
            int[] uses = new int[Size];
            foreach (SparseEntry entry in Current.Terms) uses[entry.Column] += isOutput[entry.Row] ? 0 : 1;
            foreach (SparseEntry entry in Current.Terms)
            {
                if (!isOutput[entry.Row] && uses[entry.Column] == 1 && !isDynamic[entry.Column])
                    found = isOutput[entry.Row] = true;
            }
        }
        return isOutput;
    }
}
