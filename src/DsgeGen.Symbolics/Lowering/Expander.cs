namespace DsgeGen.Symbolics;

/// <summary>Adds the hidden variables that bring a model into the form of <see cref="ExpandedModel"/>.</summary>
internal sealed class Expander(SymbolicModel model)
{
    private const int MaxNameLength = 40;

    private readonly Graph graph = model.Graph;
    private readonly List<AuxiliaryVariable> auxiliaries = [];
    private readonly List<Expr> residuals = [];
    private readonly Dictionary<Expr, Expr> auxiliaryFor = [];

    public ExpandedModel Expand()
    {
        residuals.AddRange(DateAtEndOfPeriod([.. model.Equations.Select(equation => equation.Residual)]));
        HashSet<int> taken = [];
        int[] observed = [.. model.Observables.Select(observable => VariableFor(observable, taken))];

        // Each step also covers the equations that it adds.
        for (int row = 0; row < residuals.Count; row++) residuals[row] = ReplaceExpectations(residuals[row]);
        for (int row = 0; row < residuals.Count; row++) residuals[row] = ShortenLeads(residuals[row]);
        int beforeFolding = auxiliaries.Count;
        for (int row = 0; row < residuals.Count; row++) residuals[row] = DistributedLags.Fold(residuals[row], Auxiliary);
        bool folded = auxiliaries.Count > beforeFolding;
        for (int row = 0; row < residuals.Count; row++) residuals[row] = ShortenLags(residuals[row]);
        return new ExpandedModel(model, auxiliaries, residuals, observed) { HasFoldedLags = folded };
    }

    private Expr[] DateAtEndOfPeriod(Expr[] roots) => Traversal.Substitute(roots, SymbolKinds.Variable, symbol =>
        model.Variables[symbol.Index].Predetermined ? graph.Variable(symbol.Index, symbol.Lag - 1) : null);

    private int VariableFor(ObservableDeclaration observable, HashSet<int> taken)
    {
        Expr value = observable.IsVariable ? observable.Value : DateAtEndOfPeriod([observable.Value])[0];
        bool isFreeVariable = value.Op == Op.Variable && value.Lag == 0 && taken.Add(value.Index);
        return isFreeVariable ? value.Index : Add(observable.Name, value).Index;
    }

    // E[-k](g) is a[-k], where a = g[+k].
    private Expr ReplaceExpectations(Expr residual) => !residual.HasExpectation ? residual : Traversal.Rewrite(
        [residual], SymbolKinds.Dated,
        (_, node) => node.Op == Op.Expectation ? Auxiliary(node.A.Shift(-node.Lag)).Shift(node.Lag) : node)[0];

    /// <summary>
    /// E(g) = E(a[+1]) for a = E(g[-1]), by iterated expectations. That holds only for a term g that the equation is linear in,
    /// with a coefficient known today, so the whole nonlinear term is replaced and not the variable inside it.
    /// </summary>
    private Expr ShortenLeads(Expr residual)
    {
        if (!IsTooFarAhead(residual)) return residual;
        var shortened = new Dictionary<Expr, Expr>();
        Func<Expr, Expr> result = node => shortened.TryGetValue(node, out Expr? found) ? found : node;
        var pending = new Stack<(Expr Node, bool OperandsDone)>([(residual, false)]);
        while (pending.Count > 0)
        {
            (Expr node, bool operandsDone) = pending.Pop();
            if (!IsTooFarAhead(node) || shortened.ContainsKey(node)) continue;
            if (operandsDone) shortened[node] = graph.Rebuild(node, result);
            else if (!PassesExpectation(node)) shortened[node] = Auxiliary(node.Shift(-1)).Shift(1);
            else
            {
                pending.Push((node, true));
                for (int i = node.Arity - 1; i >= 0; i--) pending.Push((node[i], false));
            }
        }

        return result(residual);
    }

    private static bool IsTooFarAhead(Expr node) => node.VariableLead > 1 || node.ShockLead > 0;

    private static bool IsKnownToday(Expr node) => node.VariableLead <= 0 && node.ShockLead <= 0;

    private static bool PassesExpectation(Expr node) => node.Op switch
    {
        Op.Add or Op.Subtract or Op.Negate => true,
        Op.Multiply => IsKnownToday(node.A) || IsKnownToday(node.B),
        Op.Divide => IsKnownToday(node.B),
        _ => false,
    };

    // x[-k] is a[-1], where a = x[-k+1].
    private Expr ShortenLags(Expr residual) => !residual.HasLongLag ? residual : residual.Substitute(SymbolKinds.Dated, symbol =>
        symbol.Lag < (symbol.Op == Op.Shock ? 0 : -1) ? Auxiliary(symbol.Shift(1)).Shift(-1) : null);

    private Expr Auxiliary(Expr definition)
    {
        if (auxiliaryFor.TryGetValue(definition, out Expr? known)) return known;
        string formula = new FormulaPrinter(NameOf).Print(definition, MaxNameLength);
        return auxiliaryFor[definition] = Add("{" + formula + "}", definition);
    }

    private Expr Add(string name, Expr definition)
    {
        Expr variable = graph.Variable(model.Variables.Count + auxiliaries.Count);
        auxiliaries.Add(new AuxiliaryVariable(name, definition));
        residuals.Add(variable - definition);
        return variable;
    }

    private string NameOf(Expr symbol) => symbol.Op == Op.Variable && symbol.Index >= model.Variables.Count
        ? auxiliaries[symbol.Index - model.Variables.Count].Name
        : model.NameOf(symbol);
}
