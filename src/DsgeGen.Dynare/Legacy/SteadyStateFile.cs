using DsgeGen.Dynare.Binding;
using System.Text.RegularExpressions;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// NAME_steadystate.m, which Dynare runs in place of its own search. We do not, and refuse a model that needs it.
/// </summary>
internal static partial class SteadyStateFile
{
    public static void Review(SourceFile file, Structure structure, IReadOnlyList<Symbol> unassigned, Endpoint guesses,
        Messages messages)
    {
        string name = Path.GetFileName(file.Name);
        string code = Comment().Replace(file.Text, "");
        string[] set = [.. unassigned.Select(symbol => symbol.Name).Union(ParametersSet(code, structure.Declared.Symbols))];
        const string Remedy = "Move its formulas into a steady_state_model block, which may also assign parameters";
        if (set.Length > 0 || ByIndex().IsMatch(code))
        {
            string what = set.Length > 0 ? Names.List(set) : "parameters";
            messages.Error(file.Start, Ids.Unsupported,
                $"The model needs {name} to set {what}, and steady-state files are not run. {Remedy}.");
        }
        else if (!messages.HasErrors && !IsFoundFrom(guesses, structure.Model))
        {
            messages.Error(file.Start, Ids.Unsupported,
                $"The model needs {name}: steady-state files are not run, and initval does not lead to "
                + $"the steady state. {Remedy}, or give guesses in initval.");
        }
        else
        {
            messages.Warn(file.Start,
                $"{name} is not run; the steady state is solved for from the equations. If the model has several, "
                + "this may be another than the file's. Give guesses in initval, or a steady_state_model block.");
        }
    }

    /// <summary>A steady state that the solver finds from starts of its own could well be another than the file's.</summary>
    private static bool IsFoundFrom(Endpoint guesses, SymbolicModel structure)
    {
        var model = InterpretedDefinition.Model(guesses.Fill(structure));
        bool isLinear = Array.TrueForAll(UnknownDomains.Of(model.Definition.Lowered.Steady), domain => domain == Domain.Linear);
        if (!isLinear && Array.TrueForAll(guesses.Variables, guess => guess == 0)) return false;
        var solver = new SteadyStateSolver(Calibration.Of(model));
        return solver.Solve() == ModelFailure.None && solver.Warnings.Count == 0;
    }

    /// <summary>A MATLAB variable named like a parameter counts only if the file writes the parameters back.</summary>
    private static IEnumerable<string> ParametersSet(string code, SymbolTable symbols) =>
        WritesBack().IsMatch(code)
            ? Assignment().Matches(code).Where(match => !ReadsParameter().IsMatch(match.Value))
                .SelectMany(match => match.Groups["name"].Captures)
                .Select(capture => capture.Value).Where(name => symbols.Find(name)?.Kind == SymbolKind.Parameter)
            : [];

    [GeneratedRegex("%.*")]
    private static partial Regex Comment();

    [GeneratedRegex(@"set_param_value|params\([^=\n]{0,200}\)\s*=")]
    private static partial Regex WritesBack();

    [GeneratedRegex(@"params\(\d+\)\s*=[^=]")]
    private static partial Regex ByIndex();

    [GeneratedRegex(
        @"(^|[;,])[ \t]*((?<name>\w+)|\[[ \t]*((?<name>(?>\w+))[ \t,]*)+\])[ \t]*=[^=;\n]+|set_param_value\(\s*'(?<name>\w+)'",
        RegexOptions.Multiline)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"=\s*((M_\.)?params\(|get_param_by_name\()")]
    private static partial Regex ReadsParameter();
}
