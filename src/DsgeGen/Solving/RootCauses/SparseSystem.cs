using DsgeGen.Solving.FirstOrder;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.RootCauses;

/// <summary>The coefficient of a variable in a linearised equation. The date is -1, 0 or 1.</summary>
internal readonly record struct Term(int Row, int Variable, int Date, double Value);

/// <summary>Equations that determine their variables together, given the blocks before them, with their roots.</summary>
/// <param name="Rows">The equations.</param>
/// <param name="Variables">The model's variable for each of the solver's.</param>
/// <param name="Solver">It has run QZ on the block alone.</param>
internal sealed record RootBlock(int[] Rows, int[] Variables, FirstOrderSolver Solver)
{
    /// <summary>The unstable roots less the forward-looking variables.</summary>
    public int Excess => Solver.Failure is ModelFailure.Indeterminate or ModelFailure.NoStableSolution
        ? Solver.Klein.UnstableRoots - Solver.Led.Length
        : 0;
}

/// <summary>A linearised model without its shocks, as terms that can be taken apart, re-dated and solved again.</summary>
internal sealed record SparseSystem(int Size, Term[] Terms, double? StableRadius)
{
    /// <summary>The terms keep the order of the Jacobian, and its zeros.</summary>
    public static SparseSystem Of(LinearizedModel model)
    {
        int size = model.Definition.Size;
        int[] rows = model.Definition.JacobianRows.ToArray(), columns = model.Definition.JacobianColumns.ToArray();
        Term[] terms = [.. Enumerable.Range(0, rows.Length).Where(entry => columns[entry] < 3 * size)
            .Select(entry => new Term(rows[entry], columns[entry] % size, columns[entry] / size - 1, model.Jacobian[entry]))];
        return new(size, terms, model.Calibration.StableRadius);
    }

    public double[] Values => Array.ConvertAll(Terms, term => term.Value);

    public FirstOrderSolver NewSolver(FirstOrderMethod method = FirstOrderMethod.Automatic) =>
        new(Size, 0, [.. Terms.Select(term => term.Row)], [.. Terms.Select(term => (term.Date + 1) * Size + term.Variable)])
        {
            Method = method,
            StableRadius = StableRadius,
        };

    /// <summary>The blocks that have roots. The model's roots are those of its blocks together.</summary>
    public List<RootBlock> Blocks()
    {
        ILookup<int, Term> byRow = Terms.Where(term => term.Value != 0).ToLookup(term => term.Row);
        int[][] variablesByRow =
            [.. Enumerable.Range(0, Size).Select(row => byRow[row].Select(term => term.Variable).Distinct().ToArray())];
        List<RootBlock> blocks = [];
        foreach ((int[] rows, int[] variables) in BlockTriangular.Decompose(variablesByRow, Size))
        {
            Dictionary<int, int> places = variables.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
            Term[] own = [.. rows.SelectMany((row, place) => byRow[row].Where(term => places.ContainsKey(term.Variable))
                .Select(term => term with { Row = place, Variable = places[term.Variable] }))];
            if (rows.Length != variables.Length || Array.TrueForAll(own, term => term.Date == 0)) continue;
            var part = new SparseSystem(rows.Length, own, StableRadius);
            FirstOrderSolver solver = part.NewSolver(FirstOrderMethod.Qz);
            solver.Solve(part.Values);
            blocks.Add(new(rows, variables, solver));
        }
        return blocks;
    }

    /// <summary>With the chosen terms one period earlier. A new variable carries each lag that so becomes a second one.</summary>
    public SparseSystem DatedBack(Func<Term, bool> isChosen)
    {
        Dictionary<int, int> carriers = [];
        List<Term> terms = [];
        foreach (Term term in Terms)
        {
            if (!isChosen(term)) terms.Add(term);
            else if (term.Date >= 0) terms.Add(term with { Date = term.Date - 1 });
            else
            {
                carriers.TryAdd(term.Variable, Size + carriers.Count);
                terms.Add(term with { Variable = carriers[term.Variable] });
            }
        }
        foreach ((int variable, int carrier) in carriers)
            terms.AddRange(new(carrier, carrier, 0, 1), new(carrier, variable, -1, -1));
        return new(Size + carriers.Count, [.. terms], StableRadius);
    }

    public SparseSystem With(int place, Term term) => this with { Terms = [.. Terms[..place], term, .. Terms[(place + 1)..]] };
}
