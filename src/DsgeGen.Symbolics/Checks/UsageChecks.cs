namespace DsgeGen.Symbolics;

/// <summary>Declarations that the equations do not use, or never use in the current period.</summary>
internal static class UsageChecks
{
    public static IEnumerable<Finding> Unused(CheckedModel subject)
    {
        SymbolicModel model = subject.Model;
        Graph graph = model.Graph;
        IEnumerable<Expr?> roots =
        [
            .. model.Equations.SelectMany(equation => new[] { equation.Left, equation.Right, equation.StaticResidual }),
            .. model.Targets.SelectMany(target => new[] { target.Left, target.Right }),
            .. model.Observables.Where(observable => !observable.IsVariable).Select(observable => observable.Value),
            .. model.Observables.Select(observable => observable.Trend),
            .. model.SteadyState.SelectMany(step => new[] { step.Value, step.Target.Op == Op.Parameter ? step.Target : null }),
        ];
        var used = new HashSet<(Op, int)>(Traversal.Symbols(roots.OfType<Expr>()).Select(symbol => (symbol.Op, symbol.Index)));
        IEnumerable<(Part Part, Expr Symbol)> declared =
        [
            .. model.Variables.Select((_, i) => (Part.Variable, graph.Variable(i))),
            .. model.Shocks.Select((_, i) => (Part.Shock, graph.Shock(i))),
            .. model.Parameters.Select((_, i) => (Part.Parameter, graph.Parameter(i))),
        ];
        // A steady-state program may read any parameter.
        return declared.Where(entry => entry.Part != Part.Parameter || model.SteadyProgram is null)
            .Where(entry => !used.Contains((entry.Symbol.Op, entry.Symbol.Index)) && !subject.IsMentioned(entry.Symbol))
            .Select(entry => new Finding(Rule.Unused, new(entry.Part, entry.Symbol.Index),
                $"The {entry.Part.ToString().ToLowerInvariant()} '{model.NameOf(entry.Symbol)}' is in no equation. "
                + "Use it, or remove its declaration."));
    }

    public static IEnumerable<Finding> NeverCurrent(CheckedModel subject)
    {
        // Inside an expectation taken earlier, the written date is not the one that the solver sees.
        if (subject.Model.Equations.Any(equation => equation.Residual.HasExpectation)) yield break;
        IEnumerable<Expr> occurrences =
            subject.DatedSymbols.SelectMany(symbols => symbols).Where(symbol => symbol.Op == Op.Variable).Distinct();
        foreach (IGrouping<int, Expr> dates in occurrences.GroupBy(symbol => symbol.Index).OrderBy(dates => dates.Key))
        {
            if (dates.Any(symbol => subject.EndOfPeriodLag(symbol) == 0)) continue;
            VariableDeclaration variable = subject.Model.Variables[dates.Key];
            string written =
                Wording.Join(dates.OrderBy(symbol => symbol.Lag).Select(symbol => subject.Written(symbol, symbol.Lag)));
            yield return new Finding(Rule.NeverCurrent, new(Part.Variable, dates.Key), variable.Predetermined
                ? $"'{variable.Name}' is predetermined, so this period chooses {subject.Written(dates.First(), 1)}, "
                    + $"but it appears only as {written}. Date it one period later, or do not declare it predetermined."
                : $"'{variable.Name}' appears only as {written}, never in the current period. "
                    + "Date it in the period in which it is chosen.");
        }
    }
}
