namespace DsgeGen.Symbolics;

/// <summary>
/// Finds laws of motion written as textbooks write them, with next period's value on the left. A lead means an expectation,
/// so the variable would become a jump variable. Forward-looking equations look much the same,
/// and in doubt these rules say nothing.
/// </summary>
internal sealed class TimingChecks
{
    // A root this near to 1 is an Euler equation's, with beta (1 + r) = 1 up to rounding.
    private const double UnitRoot = 1e-6;

    private readonly CheckedModel subject;
    private readonly SymbolicModel model;
    private readonly Dictionary<int, Expr> processes = [];
    private readonly HashSet<int> exogenous;

    public TimingChecks(CheckedModel subject)
    {
        (this.subject, model) = (subject, subject.Model);
        for (int row = 0; row < model.Equations.Count; row++)
        {
            if (DrivenByShock(row) is { } driven) processes[row] = driven;
        }

        // A process may depend only on other processes.
        Dictionary<int, int> laws =
            processes.Values.GroupBy(symbol => symbol.Index).ToDictionary(all => all.Key, all => all.Count());
        ILookup<int, int> readers = processes.Keys.SelectMany(VariablesOf, (row, symbol) => (row, symbol.Index))
            .ToLookup(read => read.Index, read => read.row);
        exogenous = [.. laws.Keys];
        var endogenous = new Queue<int>(readers.Select(rows => rows.Key).Except(exogenous));
        while (endogenous.Count > 0)
        {
            foreach (int row in readers[endogenous.Dequeue()].Where(processes.ContainsKey))
            {
                int driven = processes[row].Index;
                processes.Remove(row);
                if (--laws[driven] == 0 && exogenous.Remove(driven)) endogenous.Enqueue(driven);
            }
        }
    }

    public IEnumerable<Finding> DatedAhead()
    {
        var lagged = new HashSet<int>(subject.DatedSymbols.SelectMany(symbols => symbols)
            .Where(s => s is { Op: Op.Variable, Lag: < 0 }).Select(s => s.Index));
        var reported = new HashSet<int>();
        for (int row = 0; row < model.Equations.Count; row++)
        {
            if (processes.TryGetValue(row, out Expr? driven))
            {
                if (subject.EndOfPeriodLag(driven) > 0) yield return ProcessFinding(row, driven);
            }
            else if (StockIn(row, lagged) is { } stock)
            {
                if (reported.Add(stock.Index)) yield return StockFinding(row, stock, lagged.Contains(stock.Index));
            }
            else if (ProcessOfProcesses(row) is { } next) yield return ProcessFinding(row, next);
        }
    }

    private IEnumerable<Expr> VariablesOf(int row) => subject.DatedSymbols[row].Where(symbol => symbol.Op == Op.Variable);

    /// <summary>The variable, at its latest date, that the equation could move by its own past and a shock.</summary>
    private Expr? DrivenByShock(int row)
    {
        EquationDeclaration equation = model.Equations[row];
        int shockDate = Math.Max(equation.Left.ShockLead, equation.Right.ShockLead);
        if (shockDate == Expr.NoLead) return null;
        Expr[] variables = [.. VariablesOf(row).OrderByDescending(symbol => symbol.Lag)];
        if (variables.Length == 0) return null;
        Expr latest = variables[0];
        if (variables.Length > 1 && variables[1].Lag == latest.Lag) return null;
        if (subject.EndOfPeriodLag(latest) <= 0) return latest;
        bool isOwnLaw = variables.All(symbol => symbol.Index == latest.Index) && EntersLinearly(latest, equation);
        if (shockDate == latest.Lag) return StandsAlone(latest, equation) || equation.Right.Is(0) || isOwnLaw ? latest : null;
        // With a shock of today it may be y = y[+1] / theta + e, rearranged. Only the root tells.
        Expr[] earlier = [.. variables.Skip(1)];
        return earlier.Length > 0 && earlier.All(symbol => symbol.Index == latest.Index) && !StandsAlone(earlier[0], equation)
            && (StandsAlone(latest, equation) || isOwnLaw) && IsStable(equation, latest, earlier)
                ? latest
                : null;
    }

    private static bool CanDifferentiate(EquationDeclaration equation) => !equation.Residual.HasExpectation;

    private static bool EntersLinearly(Expr symbol, EquationDeclaration equation) =>
        CanDifferentiate(equation) && !Differentiator.Derivative(equation.Residual, symbol).Has(SymbolKinds.Dated);

    private static bool StandsAlone(Expr symbol, EquationDeclaration equation) =>
        new[] { equation.Left, equation.Right }.Any(side => side.Symbols(SymbolKinds.Dated).SequenceEqual([symbol]));

    // At 1, where a process in levels and one in logs have the same root.
    private bool IsStable(EquationDeclaration equation, Expr later, params Expr[] earlier)
    {
        if (!CanDifferentiate(equation)) return false;
        var values =
            new Evaluation(symbol => symbol.Op == Op.Parameter ? subject.ValueOf(symbol) : symbol.Op == Op.Shock ? 0 : 1);
        double Slope(Expr symbol) => values[Differentiator.Derivative(equation.Residual, symbol)];
        return Math.Abs(earlier.Sum(Slope)) < (1 - UnitRoot) * Math.Abs(Slope(later));
    }

    /// <summary>
    /// X[+1] = rho X + exogenous terms, with a stable rho that they do not move, as they do in an Euler equation.
    /// </summary>
    private bool DecaysByItself(int row, Expr now, Expr next)
    {
        EquationDeclaration equation = model.Equations[row];
        return VariablesOf(row).All(symbol => symbol.Index == next.Index || exogenous.Contains(symbol.Index))
            && IsStable(equation, next, now)
            && Differentiator.Derivative(equation.Residual, now).Symbols(SymbolKinds.Dated).All(symbol => symbol == now);
    }

    /// <summary>X[+1], if other processes drive it in place of a shock.</summary>
    private Expr? ProcessOfProcesses(int row) =>
        CarriedAhead(row) is var (now, next) && StandsAlone(next, model.Equations[row]) && DecaysByItself(row, now, next)
        && VariablesOf(row).Any(symbol => symbol.Index != next.Index)
            ? next
            : null;

    /// <summary>X and X[+1], if the equation has X at just these dates and expects nothing else that is endogenous.</summary>
    private (Expr Now, Expr Next)? CarriedAhead(int row)
    {
        if (model.Equations[row].Left.VariableLead < 1 && model.Equations[row].Right.VariableLead < 1) return null;
        Expr[] endogenous = [.. VariablesOf(row).Where(symbol => !exogenous.Contains(symbol.Index))];
        return endogenous.Where(symbol => subject.EndOfPeriodLag(symbol) > 0).ToArray() is [{ Lag: 1 } next]
            && endogenous.Where(symbol => symbol.Index == next.Index && symbol != next).ToArray() is [{ Lag: 0 } now]
                ? (now, next)
                : null;
    }

    /// <summary>K[+1], if the equation carries the stock K over into it.</summary>
    private Expr? StockIn(int row, HashSet<int> lagged)
    {
        if (CarriedAhead(row) is not var (now, next)) return null;
        var law = new Accumulation(subject, model.Equations[row].Residual, now, next, exogenous);
        if (law.Depreciates && DecaysByItself(row, now, next)) return next;
        // A variable that is lagged elsewhere may be consumption with a habit, so there it takes the plainest form.
        bool isPlain = !lagged.Contains(next.Index) || StandsAlone(next, model.Equations[row]);
        return isPlain && law.IsStock ? next : null;
    }

    private Finding ProcessFinding(int row, Expr driven) => new(Rule.ProcessDatedAhead, new(Part.Equation, row),
        $"The process '{model.NameOf(driven)}' is dated ahead. "
        + $"{subject.Written(driven, driven.Lag)} is only an expectation, so nothing "
        + "determines today's value. Date the equation back, "
        + $"so that it gives {subject.Written(driven, driven.Lag - subject.EndOfPeriodLag(driven))}.", driven);

    private Finding StockFinding(int row, Expr next, bool isLaggedElsewhere)
    {
        string name = model.NameOf(next);
        string redate = $"write {name} and {subject.Written(next, -1)} for {subject.Written(next, 1)} and {name}";
        string remedy = isLaggedElsewhere ? $"Other equations date it at the end: here too, {redate}."
            : subject.IsDynare ? $"List it under predetermined_variables, or {redate} everywhere."
            : $"Set Predetermined = true, or {redate} everywhere.";
        return new(Rule.StockDatedAhead, new(Part.Equation, row),
            $"The stock '{name}' is dated at the start of the period, "
            + $"so {subject.Written(next, 1)} would be taken for an expectation. {remedy}", next);
    }
}
