using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Models;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>A steady_state_model that calls MATLAB. Its formulas are compiled, and the interpreter makes the calls.</summary>
internal sealed class SteadyStateBlock : ISteadyCode
{
    private readonly Session session;
    private readonly ModelBuilder builder = new("steady_state_model");
    private readonly List<(SteadyStep Step, Tape Values, Expr[] Reads)> steps;

    public SteadyStateBlock(Session session)
    {
        this.session = session;
        var binder = new SteadyStateCodeBinder(builder, session.File.Syntax, session.Messages);
        int errors = session.Messages.Attempts;
        foreach (var line in session.File.Syntax.SteadyCode) binder.Add(line);
        if (session.Messages.Attempts > errors) throw session.Failure("steady_state_model cannot be run. Correct its errors.");
        steps = binder.Steps.ConvertAll(step =>
            (step, new Tape(step.Values), Traversal.Symbols(step.Values, SymbolKinds.Local | SymbolKinds.Parameter).ToArray()));
    }

    public string Name => "steady_state_model";

    public IEnumerable<string> Functions => steps.Select(one => one.Step.Function).OfType<string>();

    public string Text => string.Join(';', steps.Select(one => $"{one.Step.Function}/{one.Step.Values.Length}"))
        + ModelFingerprint.CanonicalForm(new SymbolicModel(Name, builder.Graph)
        {
            SteadyState =
                [.. steps.SelectMany(one => one.Step.Targets.Concat(one.Step.Values)).Select(x => new Assignment(x, x))],
        });

    public ComputedSteadyState Compute(SteadyInputs inputs, double[] shocks, double[] guesses, Numbers parameters)
    {
        double[] numbers = [.. parameters.Raw], locals = new double[builder.Locals.Count];
        // A name of the block's own may hold any MATLAB value, to be passed on to another function.
        var held = new Value?[locals.Length];
        foreach (var (step, tape, reads) in steps)
        {
            foreach (var symbol in reads)
            {
                if (symbol.Op == Op.Parameter)
                {
                    if (double.IsNaN(numbers[symbol.Index]) && parameters.Origins?[symbol.Index]?.Cause is { } cause)
                        throw new NoValue(cause);
                }
                else if (held[symbol.Index] is { } other
                    && step.Values.Any(value => value != symbol && value.Symbols().Contains(symbol)))
                {
                    throw NoNumber(other, step.At);
                }
            }
            var values = new double[step.Values.Length];
            tape.Run([], [], [], shocks, guesses, numbers, values, locals: locals);
            Value[] results =
                [.. step.Values.Select((value, i) => (value.Op == Op.Local ? held[value.Index] : null) ?? Numbers.Of(values[i]))];
            if (step.Function is { } function)
                results = session.Matlab.Invoke(new Characters(function), results, step.Targets.Length, step.At);
            foreach (var (target, result) in step.Targets.Zip(results))
            {
                double? number = result is Numbers { Count: 1, Cause: null, Imaginary: null } one ? one[0] : null;
                if (target.Op == Op.Local)
                    (locals[target.Index], held[target.Index]) = (number ?? double.NaN, number is null ? result : null);
                else
                    (target.Op == Op.Steady ? guesses : numbers)[target.Index] = number ?? throw NoNumber(result, step.At);
            }
        }
        return new(guesses, new Numbers([numbers.Length, 1], numbers)
        {
            Origins = [.. numbers.Select((value, i) => double.IsNaN(value) ? parameters.Origins?[i] : null)],
        });
    }

    private static NoValue NoNumber(Value value, Place at) => new(new Outcome(value, []).AsSetting(at).Cause!);
}
