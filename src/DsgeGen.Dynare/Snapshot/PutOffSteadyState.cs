using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Commands;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Snapshot;

/// <summary>
/// The steady command of a rehearsal. Its search is put off until something reads the result, which is seldom, so the model keeps
/// the guesses of initval. A closed form is run at once, since it may assign parameters that later lines read.
/// </summary>
internal sealed class PutOffSteadyState(Session session)
{
    private const string Variables = "oo_.steady_state", Parameters = "M_.params";

    /// <summary>In MATLAB steps: the budget allows some dozens of searches.</summary>
    private const int SearchCost = Limits.MatlabSteps / 50;

    private readonly Structure structure = session.File.Structure;
    private Search? search;
    private (Value Before, Value After)? sideEffect;

    /// <summary>Whether the rehearsal is over, so that whoever reads a result now is not the file.</summary>
    public bool HasEnded { get; set; }

    private bool IsInMatlab => MatlabSteadyState.AddTo(session, structure.Model).SteadyProgram is not null;

    public void Find(Command command)
    {
        session.Matlab.Budget.Spend(100L * (structure.Model.SteadyState.Count + session.Symbols.All.Count()), command.At);
        Homotopy.Follow(session);
        var ends = PathEnds.Of(session);
        if (IsInMatlab)
        {
            ends.MarkSteady(Solved());
        }
        else if (structure.HasClosedForm)
        {
            ends.MarkSteady(RunClosedForm(command.At), isSteady: !command.Has("nocheck"));
        }
        else
        {
            var guesses = IsStillPutOff() ? search!.Guesses : Guesses();
            var start = new Endpoint(guesses.Raw[..session.Declared.Variables.Length], Shocks(), Raw(Parameters), IsSteady: true);
            var (doubt, parameters) = (session.Matlab.Doubt, session.Elements(Parameters, start.Parameters.Length, 1));
            var result = new Deferred(() => doubt is null ? Solve(start, parameters, command.At) : new Unknown(doubt));
            search = new(guesses, start, ShockArrays(), result);
            ends.MarkSteady(search.Result);
        }
    }

    /// <summary>What any command that needs the steady state does to the parameters.</summary>
    public void AssignParameters(Command command)
    {
        var before = session.Peek(Parameters)!;
        if (IsInMatlab) Solved();
        else if (structure.Model.SteadyState.Any(step => step.Target.Op == Op.Parameter)) RunClosedForm(command.At);
        if (command.Name == "check") sideEffect = (before, session.Peek(Parameters)!);
    }

    /// <summary>Leaves in M_ and oo_ the numbers from which the model is to find its own steady state.</summary>
    public void Rewind()
    {
        if (sideEffect is var (before, after) && ReferenceEquals(after, session.Peek(Parameters)))
            session.Set(Parameters, before);
        if (search is null) return;
        session.Set(Variables, IsStillPutOff() ? search.Guesses : Guesses());
    }

    /// <summary>
    /// A block of values gives each LOG_ variable a guess. The model's own, by which stored runs know it, stays.
    /// </summary>
    public void KeepLogarithms(Action block)
    {
        if (structure.Logarithms.Count == 0)
        {
            block();
            return;
        }
        var before = Guesses();
        block();
        session.Set(Variables, session.Elements(Variables, before.Count, 1)
            .With([.. structure.Logarithms.Values.Select(log => (log.Index, before.SettingAt(log.Index, log.At)))]));
    }

    /// <summary>Whether the file has neither read the last search's result nor changed what it starts from.</summary>
    private bool IsStillPutOff() => search is { IsRead: false }
        && ReferenceEquals(PathEnds.Stored(session, Variables), search.Result)
        && search.Start.Parameters.SequenceEqual(Raw(Parameters))
        && search.Shocks.SequenceEqual(ShockArrays(), ReferenceEqualityComparer.Instance);

    private object?[] ShockArrays() => [session.Peek("oo_.exo_steady_state"), session.Peek("oo_.exo_det_steady_state")];

    /// <summary>
    /// Dynare's next search starts from the last steady state. After one that failed, the values stay as they were.
    /// </summary>
    private Numbers Guesses()
    {
        var values = session.Elements(Variables, session.Layout.VariableCount, 1);
        if (search?.Failure is not { } failure || values.Origins is not { } origins) return values;
        return values.With([.. Enumerable.Range(0, values.Count).Where(i => origins[i]?.Cause == failure)
            .Select(i => (i, search.Guesses.SettingAt(i, failure.At)))]);
    }

    private double[] Raw(string path) => session.Elements(path, session.Declared.Parameters.Length, 1).Raw;

    private double[] Shocks() => [.. session.Declared.Shocks.Select(shock => session.Read(shock, session.At).Value)];

    private Value Solve(Endpoint start, Numbers parameters, Place at)
    {
        session.Matlab.Budget.Spend(SearchCost, at);
        if (search?.Start == start) search.IsRead = !HasEnded;
        if (start.TrySolve(structure.Model) is { } found) return Completed(found, start.Shocks, start.Parameters);
        var failure = parameters.Cause
            ?? new Cause(at, Ids.NoValue, "No steady state is found at this point of the file. Give better guesses in initval.");
        if (search?.Start == start) search.Failure = failure;
        return new Unknown(failure);
    }

    private Numbers Completed(double[] declared, double[] shocks, double[] parameters)
    {
        var values = new double[session.Layout.VariableCount];
        declared.AsSpan(0, session.Declared.Variables.Length).CopyTo(values);
        session.Layout.CompleteAuxiliaries(values, shocks, parameters);
        return Numbers.Column(values);
    }

    /// <summary>MATLAB code may set parameters too, so it cannot be put off.</summary>
    private Value Solved()
    {
        var outcome = SteadyStates.TryFind(session, SteadyInputs.Of(session) with { NeedsCovariance = false });
        session.Set(Parameters, outcome.Parameters);
        return outcome.Failure is null ? Numbers.Column(outcome.Found.Values) : session.Peek(Variables)!;
    }

    /// <summary>
    /// Sets the parameters that the closed form assigns, and gives the variables. Each value keeps its sources.
    /// </summary>
    private Numbers RunClosedForm(Place at)
    {
        var declared = session.Declared;
        Dictionary<Expr, Setting> given = [];
        Setting Input(Expr symbol) => given.GetValueOrDefault(symbol)
            ?? session.Read(symbol.Op == Op.Parameter ? declared.Parameters[symbol.Index] : declared.Shocks[symbol.Index], at);
        foreach (var step in structure.Model.SteadyState)
        {
            var inputs = step.Value.Symbols().Select(Input).ToList();
            double value = new Evaluation(symbol => Input(symbol).Value)[step.Value];
            var sources = inputs.Aggregate(Setting.Of(0, at).Sources, (all, input) => all.Union(input.Sources));
            var cause = session.Matlab.Doubt ?? inputs.Find(input => input.Cause is not null)?.Cause;
            given[step.Target] = new Setting(value, at, cause, sources);
        }

        List<(int, Setting)> variables = [];
        foreach (var (target, value) in given)
        {
            if (target.Op == Op.Parameter) session.Write(declared.Parameters[target.Index], value);
            else if (target.Op == Op.Steady) variables.Add((target.Index, value));
        }
        var values = session.Elements(Variables, session.Layout.VariableCount, 1).With([.. variables]);
        return new(values.Size, Completed(values.Raw, Shocks(), Raw(Parameters)).Raw) { Origins = values.Origins };
    }

    private sealed record Search(Numbers Guesses, Endpoint Start, object?[] Shocks, Deferred Result)
    {
        public Cause? Failure { get; set; }

        public bool IsRead { get; set; }
    }
}
