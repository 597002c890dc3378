using System.Globalization;
using DsgeGen.Models;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Solving;

/// <summary>
/// Finds the parameters whose change alone gives the model a steady state. From a value that does, it follows that steady state
/// back towards the given value, and so learns where it ends.
/// </summary>
internal sealed class ParameterRemedies(SteadyTrial trial, Symptom symptom)
{
    private const int MostOrdinary = 12, MostFollowed = 6, MostNamed = 3;

    /// <summary>A steady state that can be followed this share of the way fails only at the given value itself.</summary>
    private const double NearlyAll = 0.998;

    /// <summary>How the names of fractions start by convention. They only decide which of several remedies comes first.</summary>
    private static readonly string[] Fractions = ["alp", "alf", "bet", "del", "dep", "disc", "rho", "share", "tau", "tax"];

    private static readonly Continuation Back = new(FirstStride: 0.5, Growth: 1, ShortestStride: 1e-4, MostStages: 40);

    private readonly Dictionary<(int, double), Remedy?> tried = [];
    private string? missed;

    public bool HasFractionOutOfRange => Candidates.Any(i => IsFraction(i) && trial.Calibration.Parameters[i] is < 0 or > 1);

    /// <summary>Those that the equations at fault depend on: the fractions, and then the nearest.</summary>
    private int[] Candidates => field ??= FindCandidates();

    /// <summary>
    /// A parameter outside the unit interval, where discount factors, rates and shares lie, that works inside it.
    /// </summary>
    public string? Implausible()
    {
        List<Remedy> found = Search(Candidates, Corrections);
        if (missed is not null || found is not [{ IsSuspect: true } first, ..]) return missed;
        string name = trial.Definition.Parameters[first.Parameter];
        List<Remedy> others = [.. found.Concat(Search(Candidates.Take(MostOrdinary), Changes))
            .DistinctBy(one => one.Parameter).Skip(1).Take(MostNamed - 1)];
        return missed ?? $"The model has no steady state with '{name}' = {PlainTable.Number(first.Given)}. "
            + $"It has one {Range(first)}{(Ties(first) is [_, _, .. var ties] ? $" ({ties})" : "")}"
            + (first.Works == first.Given / 100 ? $", as at {PlainTable.Number(first.Works)}, if a percentage is meant. " : ". ")
            + $"Check the value of '{name}'."
            + (others.Count == 0 ? ""
                : $" If it is right, there is also one {string.Join(", or ", others.Select(RangeAndValue))}.")
            + Evidence(first.Parameter) + symptom.Targets;
    }

    /// <summary>Any parameter. Since an equation may as well be at fault, the symptom comes first.</summary>
    public string? Any()
    {
        List<Remedy> found = [.. Search(Candidates, Corrections).Concat(Search(Candidates.Take(MostOrdinary), Changes))
            .DistinctBy(one => one.Parameter).Take(MostNamed)];
        string ranges = string.Join(", or ", found.Select(RangeAndValue));
        if (missed is null && Untried() is { } untried)
        {
            return $"{symptom.Finding}\n{untried}"
                + (found.Count == 0 ? "" : $" If it is right, there is a steady state {ranges}.") + symptom.Targets;
        }
        return missed ?? (found.Count == 0 ? null
            : $"{symptom.Finding}\nThere is a steady state {ranges}. "
                + $"Check {(found.Count == 1 ? "that value" : "those values")}, and the equations.{symptom.Targets}");
    }

    /// <summary>
    /// A sentence on the parameters that fail only at exactly 0 or 1, as a root or a share can. It may be empty.
    /// </summary>
    public string OnTheEdge()
    {
        Remedy[] found =
            [.. Search(Candidates.Where(i => trial.Calibration.Parameters[i] is 0 or 1), Corrections).Take(MostNamed)];
        return found.Length == 0 ? "" : $"There is a steady state {string.Join(", or ", found.Select(RangeAndValue))}. ";
    }

    /// <summary>A factor above 1 that no experiment can clear, since other parameters would have to follow it.</summary>
    private string? Untried()
    {
        Calibration given = trial.Calibration;
        return (from i in Candidates.Union(Candidates.SelectMany(i => ComputedParameters.Sources(given, i)))
                where IsFraction(i) && given.Parameters[i] is > 1 and < 1.2
                let followers = ComputedParameters.Followers(given, i)
                where followers != ""
                select $"Check '{trial.Definition.Parameters[i]}' first: at {PlainTable.Number(given.Parameters[i])} it is above "
                    + $"1, and the file computes {followers} from it.").FirstOrDefault();
    }

    /// <summary>The usual slips undone: a sign, a percentage, a factor above one, and a value that was left out.</summary>
    private double[] Corrections(int parameter) => trial.Calibration.Parameters[parameter] switch
    {
        < 0 and var given => [-given],
        0 => [0.5, 1, 0.025],
        1 => [0.99, 1.01, 0.5],
        > 1 and < 2 and var given => [0.99, 0.995, 0.95, given - 1, given / 100],
        >= 2 and var given => [given / 100, given / 10],
        _ => [],
    };

    /// <summary>A net rate may stand for a gross one, but a discount factor or a share is not taken past 1.</summary>
    private double[] Changes(int parameter) => trial.Calibration.Parameters[parameter] switch
    {
        > 0 and < 1 and var given when IsFraction(parameter) => [given / 2, (1 + given) / 2, given / 20],
        > 0 and < 1 and var given => [given / 2, (1 + given) / 2, given / 20, 1 + given],
        0 => [],
        var given => [given / 2, 2 * given, 10 * given],
    };

    private string Evidence(int parameter)
    {
        if (symptom.Rows.Length == 0 || symptom.IsTraced)
        {
            return "\n" + symptom.Finding.Replace($"{SteadyStateReport.None}: ", "As it is, ")
                .Replace(SteadyStateReport.NotFound, "");
        }

        SteadySystem system = trial.Equations.System;
        Expr symbol = trial.Declared.Graph.Parameter(parameter);
        string[] places = [.. SteadyDiagnosis.Upstream(trial, symptom)
            .Where(row => system.AsWritten[row].Symbols(SymbolKinds.Parameter).Contains(symbol))
            .Select(row => system.RowNames[row])];
        return places.Length == 0 ? "" : $"\n'{trial.Definition.Parameters[parameter]}' stands in {Names.List(places, most: 4)}.";
    }

    private int[] FindCandidates()
    {
        SteadySystem system = trial.Equations.System;
        IEnumerable<Expr> roots = SteadyDiagnosis.Upstream(trial, symptom).Select(row => system.Residuals[row]);
        if (symptom.Rows.Length == 0) roots = system.Values.Concat(roots);
        IEnumerable<int> read = Traversal.Symbols(roots, SymbolKinds.Parameter)
            .Where(symbol => system.ColumnOf(symbol) < 0).Select(symbol => symbol.Index);
        if (trial.Declared.SteadyProgram is not null) read = read.Union(Enumerable.Range(0, trial.Parameters.Length));
        return [.. read.Where(i => double.IsFinite(trial.Calibration.Parameters[i])).OrderBy(i => !IsFraction(i))];
    }

    /// <summary>Values that no such parameter has by design come first, and then those that need the least change.</summary>
    private List<Remedy> Search(IEnumerable<int> parameters, Func<int, double[]> valuesFor) =>
    [
        .. parameters.Select(i => valuesFor(i).Select(value => Try(i, value))
                .FirstOrDefault(remedy => remedy is not null))
            .OfType<Remedy>().Take(MostFollowed)
            .OrderBy(one => !one.IsSuspect).ThenBy(one => !one.IsFraction).ThenBy(one => one.Given >= 0)
            .ThenBy(one => one.Distance),
    ];

    private Remedy? Try(int parameter, double works)
    {
        if (tried.TryGetValue((parameter, works), out Remedy? known) || missed is not null) return known;
        double given = trial.Calibration.Parameters[parameter];
        double Between(double share) => share == 1 ? given : works + share * (given - works);
        bool SolvesAt(double share, Func<bool> solve)
        {
            trial.Calibration.Parameters[parameter] = Between(share);
            bool solved = solve() && (share < 1 || trial.IsFirm);
            trial.Calibration.Parameters[parameter] = given;
            return solved;
        }

        if (!SolvesAt(0, trial.Solve)) return tried[(parameter, works)] = null;
        double reached = Back.Follow(share => SolvesAt(share, trial.Follow));
        if (reached == 1) missed = SteadyDiagnosis.Missed(trial, symptom);

        // Where the budget ends, the steady state need not.
        double limit = trial.Budget.IsSpent ? double.NaN : reached > NearlyAll ? given : Between(reached);
        return tried[(parameter, works)] = new(parameter, given, works, limit, IsFraction(parameter));
    }

    /// <summary>A response to inflation is often called rho_pi or alpha_inf, and is meant to exceed 1.</summary>
    private bool IsFraction(int parameter)
    {
        string name = ElementNames.Member(trial.Definition.Parameters[parameter]);
        return Array.Exists(Fractions, start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
            && !name.Contains("pi", StringComparison.OrdinalIgnoreCase)
            && !name.Contains("inf", StringComparison.OrdinalIgnoreCase);
    }

    private string Ties(Remedy remedy) => ComputedParameters.Ties(trial.Calibration, remedy.Parameter);

    private string RangeAndValue(Remedy remedy) => $"{Range(remedy)} (now {PlainTable.Number(remedy.Given)}{Ties(remedy)})";

    private string Range(Remedy remedy)
    {
        (int parameter, double given, double works, double limit, _) = remedy;
        string name = trial.Definition.Parameters[parameter], side = works < given ? "below" : "above";
        if (double.IsNaN(limit)) return $"with '{name}' = {PlainTable.Number(works)}";
        if (limit == given) return $"when '{name}' is {side} {PlainTable.Number(given)}";

        // The limit is known to a thousandth of the way.
        int decimals = Math.Clamp(2 - (int)Math.Ceiling(Math.Log10(Math.Abs(given - works))) + 1, 0, 15);
        return $"when '{name}' is {side} about "
            + $"{(Math.Round(limit, decimals) + 0.0).ToString("g4", CultureInfo.InvariantCulture)}";
    }

    /// <summary>There is a steady state from the value that works up to the limit, which is NaN if it is not known.</summary>
    private sealed record Remedy(int Parameter, double Given, double Works, double Limit, bool IsFraction)
    {
        /// <summary>
        /// Whether the value itself looks like a slip. An elasticity of 9 or a habit of 0 does not, although a model with a wrong
        /// equation may have a steady state at another.
        /// </summary>
        public bool IsSuspect => Given switch
        {
            < 0 => true,
            0 => Limit == Given || (IsFraction && double.IsNaN(Limit)),
            1 => Limit == Given || IsFraction,
            > 1 and < 1.2 => true,
            > 1 => IsFraction || Given >= 20,
            _ => false,
        };

        public double Distance => Math.Abs((double.IsNaN(Limit) ? Works : Limit) - Given) / (Given == 0 ? 1 : Math.Abs(Given));
    }
}
