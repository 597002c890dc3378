using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Legacy;

/// <summary>The numbers that Dynare holds at one point of a file: its M_.params, M_.Sigma_e and oo_.steady_state.</summary>
internal sealed class DynareState(Structure structure) : IDynareState
{
    private readonly Declared declared = structure.Declared;
    private readonly Setting[] variables = [.. structure.Declared.Variables.Select(symbol => Setting.Of(0, symbol.At))];

    /// <summary>A steady command whose search is put off until something reads its result, which is seldom.</summary>
    private (Endpoint Start, Place At)? pending;

    public SymbolTable Symbols => declared.Symbols;

    /// <summary>Null where nothing was assigned.</summary>
    public Setting?[] Parameters { get; } = new Setting?[structure.Declared.Parameters.Length];

    public Setting[] Shocks { get; } = [.. structure.Declared.Shocks.Select(symbol => Setting.Of(0, symbol.At))];

    /// <summary>The last values given, before any search that is still put off.</summary>
    public IReadOnlyList<Setting> Variables => variables;

    public Covariances Covariances { get; } = new();

    /// <summary>The last steady command, if no variable or shock has been given another value since.</summary>
    public Endpoint? Steady { get; private set; }

    /// <summary>Called before each search for a steady state, to count its cost.</summary>
    public Action<Place> Searching { get; set; } = _ => { };

    public Setting Read(Symbol symbol, Place at)
    {
        if (symbol.IsShock) return Shocks[symbol.Index];
        if (symbol.Kind == SymbolKind.Parameter)
        {
            var value = Parameters[symbol.Index] ?? Setting.Of(double.NaN, at) with
            {
                Cause = new Cause(at, Ids.NoValue,
                    $"The parameter '{symbol.Name}' has no value yet at this point. Assign it above this line."),
            };
            return value with { Sources = value.Sources.Add(symbol) };
        }
        return Settle() is { } failure ? variables[symbol.Index] with { Cause = failure } : variables[symbol.Index];
    }

    public void SetParameter(Symbol parameter, Setting value) => Parameters[parameter.Index] = value;

    public void Set(Symbol symbol, Setting value)
    {
        Settle();
        (Steady, pending) = (null, null);
        (symbol.IsShock ? Shocks : variables)[symbol.Index] = value;
    }

    public SettingArray? Array(string path) => path switch
    {
        "M_.params" => Column(declared.Parameters.Length, i => declared.Parameters[i], SetParameter),
        "oo_.steady_state" => Column(declared.Variables.Length, i => declared.Variables[i], Set),
        "oo_.exo_steady_state" => Column(declared.StochasticCount, i => declared.Shocks[i], Set),
        "M_.Sigma_e" => new SettingArray(declared.StochasticCount, declared.StochasticCount,
            (i, at) => Covariances[RowOf(i), ColumnOf(i)] ?? Setting.Of(0, at),
            (i, value) => Covariances[RowOf(i), ColumnOf(i)] = value),
        _ => null,
    };

    public Value? Constant(string path) => path switch
    {
        "M_.param_nbr" => Numbers.Of(declared.Parameters.Length),
        "M_.orig_endo_nbr" => Numbers.Of(declared.Variables.Length),
        "M_.exo_nbr" => Numbers.Of(declared.StochasticCount),
        "M_.param_names" => NamesOf(declared.Parameters),
        "M_.endo_names" => NamesOf(declared.Variables),
        "M_.exo_names" => NamesOf(declared.Shocks[..declared.StochasticCount]),
        _ => null,
    };

    public Endpoint Snapshot() => new(
        [.. variables.Select(value => value.Value)], [.. Shocks.Select(value => value.Value)],
        [.. Parameters.Select(value => value?.Value ?? double.NaN)], IsSteady: false);

    /// <summary>The steady command. A closed form is run at once, since it may assign parameters that later lines read.</summary>
    public void FindSteadyState(Place at, bool check, Cause? doubt)
    {
        if (structure.HasClosedForm) RunClosedForm(at, keepVariables: true, doubt);
        else if (pending is { } earlier && !earlier.Start.Parameters.SequenceEqual(Snapshot().Parameters)) Settle();
        Steady = Snapshot() with { IsSteady = check || !structure.HasClosedForm };
        if (!structure.HasClosedForm) pending = (Steady, at);
    }

    public void RunClosedForm(Place at, bool keepVariables, Cause? doubt)
    {
        Dictionary<Expr, Setting> given = [];
        Setting Input(Expr symbol) => given.GetValueOrDefault(symbol)
            ?? Read(symbol.Op == Op.Parameter ? declared.Parameters[symbol.Index] : declared.Shocks[symbol.Index], at);
        foreach (var step in structure.Model.SteadyState)
        {
            var inputs = step.Value.Symbols().Select(Input).ToList();
            double value = new Evaluation(symbol => Input(symbol).Value)[step.Value];
            var sources = inputs.Aggregate(Setting.Of(0, at).Sources, (all, input) => all.Union(input.Sources));
            given[step.Target] = new Setting(value, at, doubt ?? inputs.Find(input => input.Cause is not null)?.Cause, sources);
        }
        foreach (var (target, value) in given)
        {
            if (target.Op == Op.Parameter) Parameters[target.Index] = value;
            else if (target.Op == Op.Steady && keepVariables) variables[target.Index] = value;
        }
    }

    /// <summary>Runs the search that was put off. If it fails the values stay as they were, good only as guesses.</summary>
    public Cause? Settle()
    {
        if (pending is not var (start, at)) return null;
        Searching(at);
        if (start.TrySolve(structure.Model) is not { } found)
        {
            return Parameters.Select(value => value?.Cause).FirstOrDefault(cause => cause is not null)
                ?? new Cause(at, Ids.NoValue,
                    "No steady state is found at this point of the file. Give better guesses in initval.");
        }
        pending = null;
        for (int i = 0; i < variables.Length; i++) variables[i] = Setting.Of(found[i], at);
        return null;
    }

    private static Strings NamesOf(Symbol[] symbols) => new([.. symbols.Select(symbol => symbol.Name)]);

    private Symbol RowOf(int cell) => declared.Shocks[cell % declared.StochasticCount];

    private Symbol ColumnOf(int cell) => declared.Shocks[cell / declared.StochasticCount];

    private SettingArray Column(int length, Func<int, Symbol> symbol, Action<Symbol, Setting> write) =>
        new(length, 1, (i, at) => Read(symbol(i), at), (i, value) => write(symbol(i), value));
}
