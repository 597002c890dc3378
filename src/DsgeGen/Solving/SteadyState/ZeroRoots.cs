using DsgeGen.Symbolics;

namespace DsgeGen.Solving;

/// <summary>Recognises the roots at which levels have shrunk to nothing.</summary>
internal sealed class ZeroRoots(SteadyEquations equations, Domain[] domains)
{
    /// <summary>A level below this is zero to a search, whose residuals are judged down to 1e-12.</summary>
    public const double Vanished = 1e-10;

    private Dictionary<Block, bool>? linear;

    /// <summary>Whether the block's equations are linear in its own unknowns, and so have no second isolated root.</summary>
    public static bool IsLinearInItself(SteadySystem system, Block block)
    {
        HashSet<int> own = [.. block.Columns];
        IEnumerable<Expr> slopes = block.Rows
            .SelectMany(row => Enumerable.Range(system.Pattern.RowStarts[row], system.Pattern.ColumnsByRow[row].Length))
            .Where(entry => own.Contains(system.Pattern.Columns[entry])).Select(entry => system.Jacobian[entry]);
        return !Traversal.Symbols(slopes).Any(symbol => own.Contains(system.ColumnOf(symbol)));
    }

    /// <summary>Whether a level of the block is zero, where the block may have another root.</summary>
    public bool HasVanished(Block block)
    {
        bool any = false, all = true, positive = false;
        foreach (int j in block.Columns)
        {
            if (domains[j] < Domain.ProbablyPositive) continue;
            bool vanished = Math.Abs(equations[j]) < Vanished;
            (any, all, positive) = (any || vanished, all && vanished, positive || (vanished && domains[j] == Domain.Positive));
        }

        if (!positive && !(any && all)) return false;
        linear ??= [];
        if (!linear.TryGetValue(block, out bool isLinear)) linear[block] = isLinear = IsLinearInItself(equations.System, block);
        return !isLinear;
    }

    /// <summary>Whether an equation passes only because a level in it is nearly zero, and all its terms with it.</summary>
    public bool HasCollapsed()
    {
        SparsePattern pattern = equations.System.Pattern;
        for (int entry = 0; entry < pattern.Count; entry++)
        {
            int j = pattern.Columns[entry];
            bool vanished = domains[j] == Domain.Positive && equations[j] != 0 && Math.Abs(equations[j]) < Vanished;
            if (vanished && !equations.Holds(pattern.Rows[entry], SteadyEquations.LooseTolerance, floor: 0)) return true;
        }

        return false;
    }
}
