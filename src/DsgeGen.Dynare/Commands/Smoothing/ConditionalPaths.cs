using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Commands;

/// <summary>The conditions of a forecast. Dynare keeps them in two MATLAB variables, which a file may change.</summary>
/// <param name="Variables">The constrained ones, counted from 0.</param>
/// <param name="Levels">A row for each and a column a period. NaN leaves it free.</param>
internal sealed record ConditionalPaths(int[] Variables, Numbers Levels)
{
    private const string VariablesName = "constrained_vars_", LevelsName = "constrained_paths_";

    /// <summary>The variables are put in the order of their declaration.</summary>
    public static void Read(Session session, ShocksBlock block)
    {
        if (block.Moments is not [] || block.Paths is [])
            throw new SourceError(block.Moments.FirstOrDefault()?.First.At ?? block.At, Ids.Syntax,
                "conditional_forecast_paths takes paths. Write var NAME; periods ...; values ...; for each.");
        int IndexOf(NameNode name) =>
            session.Symbols.Get(name, SymbolKind.Variable, "only an endogenous variable can be constrained").Index;
        var paths = block.Paths.Select(path => (Index: IndexOf(path.Shock), Path: path)).OrderBy(one => one.Index).ToArray();
        int periods = block.Paths.SelectMany(path => path.Periods).Max(range => range.To);
        session.Matlab.Reserve((double)paths.Length * periods, block.At);
        List<(int, Setting)> levels = [];
        foreach (var (row, (index, path)) in paths.Index())
        {
            if (row > 0 && paths[row - 1].Index == index)
                throw new SourceError(path.Shock.At, Ids.Invalid, $"'{path.Shock.Name}' has two paths. Join them into one.");
            foreach (var ((from, to), node) in path.Periods.Zip(path.Values))
            {
                if (from < 1)
                    throw new SourceError(path.Shock.At, Ids.Timing, "A forecast starts in period 1. Correct the periods.");
                var value = session.Evaluate(node);
                for (int t = from; t <= to; t++) levels.Add((row + (t - 1) * paths.Length, value));
            }
        }
        session.Matlab.Base.Set(VariablesName, new Outcome(Numbers.Column([.. paths.Select(one => one.Index + 1.0)]), []));
        session.Matlab.Base.Set(LevelsName, new Outcome(Numbers.Filled(paths.Length, periods, double.NaN).With([.. levels]), []));
    }

    public static ConditionalPaths Of(Session session)
    {
        Value? Find(string name) =>
            session.Matlab.Base.Find(name) is { Cause: { } cause }
                ? throw new NoValue(cause)
                : session.Matlab.Base.Find(name)?.Value;
        if ((Find(VariablesName), Find(LevelsName)) is not (Numbers variables, Numbers levels))
            throw session.Failure("There are no conditions yet. Put a conditional_forecast_paths block before this command.");
        return variables.Count == levels.Rows
            && variables.Data.All(place => double.IsInteger(place) && place >= 1 && place <= session.Layout.VariableCount)
            ? new([.. variables.Data.Select(place => (int)place - 1)], levels)
            : throw session.Failure($"{LevelsName} needs a row for each variable that {VariablesName} numbers. Correct them.");
    }
}
