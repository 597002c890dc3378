using DsgeGen.Models;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Symbolics;
using DsgeGen.Text;
using static System.FormattableString;

namespace DsgeGen.Solving.RootCauses;

/// <summary>
/// Why the conditions of Blanchard and Kahn fail: the root at fault, what moves it, and the changes that were found to mend it.
/// </summary>
internal sealed class RootCause
{
    /// <summary>The roots whose slopes are taken, and the blocks, parameters and changes that a message names.</summary>
    private const int MostRoots = 4, MostNamed = 3;

    /// <summary>Beside a change of up to a quarter, only the likeliest slip is named.</summary>
    private const double Near = 0.25;

    /// <summary>Beside the nearest change, others are named up to this much further: a factor of about 4.5.</summary>
    private const double Alike = 1.5;

    private readonly Trials trials;
    private readonly ModelFailure failure;
    private readonly ModelDefinition model;
    private readonly List<string> sentences = [];
    private (string? Equation, string? Parameter) place;

    private RootCause(Calibration calibration, ModelFailure failure) =>
        (trials, this.failure, model) = (new Trials(calibration), failure, calibration.Definition);

    /// <summary>The failure of a solver that has run on the model. Its cause is sought when the message is read.</summary>
    public static ModelException Explain(FirstOrderSolver solver, LinearizedModel model, bool warns = true)
    {
        var names = SystemNames.Of(model.Definition);
        string warnings = warns ? string.Concat(model.Steady.Warnings.Select(warning => '\n' + warning)) : "";
        ModelFailure failure = solver.Failure;
        if (Dependence.In(solver, names) is { } dependence)
            return new(failure, dependence.Text + warnings, () => dependence with { Text = dependence.Text + warnings });
        string brief = SolutionFailures.Describe(solver, names) + warnings;
        if (failure is not (ModelFailure.Indeterminate or ModelFailure.NoStableSolution or ModelFailure.RankFailure))
            return new(failure, brief);

        (string verdict, Calibration copy) = (SolutionFailures.Verdict(solver, names), model.Calibration.Copy());
        return new(failure, brief, () => new RootCause(copy, failure).Find() is { } found
            ? found with { Text = $"{verdict} {found.Text}{warnings}" }
            : new(brief));
    }

    private Diagnosis? Find()
    {
        // One block may lack the root that another has to spare, as under the fiscal theory, so only the side in excess counts.
        List<RootBlock> blocks = trials.Blocks.FindAll(block => block.Excess < 0
            ? failure != ModelFailure.NoStableSolution
            : (block.Excess > 0 || block.Solver.Failure == ModelFailure.RankFailure) && failure != ModelFailure.Indeterminate);
        if (blocks.Count == 0) return null;
        blocks = [.. blocks.OrderBy(block => (block.Excess < 0, block.Rows.Length))];
        var slips = new Slips(trials);
        if ((failure == ModelFailure.NoStableSolution ? slips.DatedBackTwice() : slips.DatedAhead()) is { } misdated)
            return new(misdated.Text, model.Equations[misdated.Row]);

        OffendingRoot[] roots = [.. blocks.Take(MostRoots)
            .SelectMany(block => OffendingRoot.Of(block, trials.System).Take(Math.Max(1, MostRoots / blocks.Count)))];
        if (Array.Find(roots, root => root.Block.Excess > 0 && root.IsSpreadUnitRoot()) is { } spread)
        {
            SayRoot(spread, isFirst: true);
            sentences.Add("It is a repeated unit root, which rounding has pushed out of the unit circle. Write that process as a "
                + "chain of first differences, with an equation for each.");
            return new(string.Join(' ', sentences), Heaviest(spread).FirstOrDefault());
        }

        trials.RenewBudget();
        List<Lever> levers = Lever.All(trials, roots);
        bool sawAll = !trials.IsSpent;
        trials.RenewBudget();
        var search = new ParameterSearch(trials, roots, levers, failure);
        List<Cure> cures = search.Singly();
        Cure? best = cures.Find(cure => cure.Doubt is null);
        List<Cure> together = best is null && blocks.Sum(block => Math.Abs(block.Excess)) > 1 ? search.Together() : [];

        OffendingRoot[] named = [.. roots.GroupBy(root => root.Block).Take(MostNamed).Select(own => Crossing([.. own], best))];
        foreach (OffendingRoot root in named) SayRoot(root, root == named[0]);
        if (blocks.Count > named.Length)
            sentences.Add(Invariant($"{blocks.Count - named.Length} more parts of the model fail too."));
        if (named is [var only]) SayLevers(only, levers, sawAll);

        trials.RenewBudget();
        bool isMended = best is not null || together.Count > 0, isAlone = named[0].Block is { Rows.Length: 1, Excess: > 0 };
        bool isRestored = best is not null && best.Lever.Restores(best.Value);
        Slip? stock = isRestored ? null : slips.Stocks(named).FirstOrDefault();
        if (stock is not null)
        {
            sentences.Add("If that is a stock or a process, the cause is its timing, since a lead is only an expectation: the "
                + $"solution is unique with {stock.Text}.");
        }
        bool isExplained = stock is not null || together.Count > 0 || isRestored || (best is not null && Explains(best, isAlone));
        Slip[] inTerms = isExplained ? [] : slips.InTerms(roots, levers, best?.Distance < Near ? 1 : MostNamed);

        // Beside slips one value is enough to read, and an implausible one adds nothing.
        if (stock is not null || inTerms.Length > 1) cures = [.. cures.Take(1)];
        if (inTerms.Length > 0 && best is null) cures = [];
        SayCures(cures, together, levers.Exists(lever => lever.Slopes.Values.Any(slope => slope != 0)), isAlone);
        if (stock is not null) place = (model.Equations[stock.Row], null);
        if (!isMended && stock is null && named[0].Block.Excess < 0) SayPegs(named[0].Block);
        SaySlips(inTerms, isMended);
        if (!isMended && isAlone) SayFeedback(named[0].Block);
        if (place is (null, null)) place.Equation = Heaviest(named[0]).FirstOrDefault();
        if (!isMended && inTerms is [] && named[0].Block.Rows.Length > 2 && Heaviest(named[0]) is [_, _, ..] heaviest)
            sentences.Add($"The equations that weigh most on the root are {Names.List(heaviest)}.");
        return new(string.Join(' ', sentences), place.Equation, place.Parameter);
    }

    /// <summary>
    /// Whether no slip need be looked for beside a cure: the root is one equation's own, or the parameter only has
    /// to rise to about 1, as a response does that is less than one for one.
    /// </summary>
    private bool Explains(Cure cure, bool isAlone) => isAlone
        || (failure == ModelFailure.Indeterminate && cure.Value > cure.Lever.Value && cure.Value is > 0.75 and < 1.1);

    /// <summary>Of a block's roots, the one that the cure takes across the circle, as far as the slopes tell.</summary>
    private static OffendingRoot Crossing(OffendingRoot[] roots, Cure? cure)
    {
        if (cure is null) return roots[0];
        double Miss(OffendingRoot root) =>
            (cure.Lever.Aim(root) - cure.Lever.Value) / (cure.Value - cure.Lever.Value) is > -1e-3 and var share
                ? Math.Abs(Math.Log(Math.Max(share, 1e-3)))
                : double.MaxValue;
        return roots.MinBy(Miss)!;
    }

    private void SayRoot(OffendingRoot root, bool isFirst)
    {
        string side = root.Block.Excess < 0 ? "stable" : "unstable", kind = root.Value.Imaginary == 0 ? "root" : "complex pair";
        string size = double.IsFinite(root.Modulus) ? Invariant($"has modulus {root.Modulus:g7}") : "is infinite";
        string[] variables = SystemNames.Written(root.Owners.Select(model.Expanded.VariableName));
        string owners = variables is [] ? "" : $" and belongs to {Names.List(variables, most: 6)}";
        string[] equations = SystemNames.Written(root.Block.Rows.Select(model.Expanded.EquationName));
        string source = equations.Length > 2 || equations.Length == model.Equations.Count ? ""
            : $"; it comes from {Names.List(equations)} alone";
        sentences.Add($"{(isFirst ? "The" : "A further")} {side} {kind} at fault {size}{owners}{source}.");
    }

    private void SayLevers(OffendingRoot root, List<Lever> levers, bool sawAll)
    {
        List<Lever> moving =
            [.. levers.Where(lever => lever.Slopes[root] != 0).OrderByDescending(lever => Math.Round(lever.Pull(root), 5))];
        string names = Names.List(moving.Take(MostNamed).Select(lever => model.Parameters[lever.Parameter]));
        if (moving.Count > 0)
            sentences.Add(moving.Count == 1 && sawAll ? $"Only {names} moves it." : $"It moves most with {names}.");
        else if (sawAll) sentences.Add("No parameter moves it.");
    }

    private void SayCures(List<Cure> cures, List<Cure> together, bool anyMoves, bool isAlone)
    {
        if (cures is [{ Doubt: null } best, ..])
        {
            var alike = cures.Where(cure => cure.Doubt is null && cure.Distance <= best.Distance + Alike).Take(MostNamed);
            sentences.Add($"The solution is unique once {string.Join(", or once ", alike.Select(Describe))}.");
            place.Parameter = model.Parameters[best.Lever.Parameter];
        }
        else if (together.Count > 0)
        {
            sentences.Add($"The solution is unique once {Wording.Join(together.Select(Describe))}.");
            place.Parameter = model.Parameters[together[0].Lever.Parameter];
        }
        else if (anyMoves)
        {
            sentences.Add("No plausible value of one parameter was found to give a unique solution"
                + (!isAlone && cures is [var far, ..] ? $": there is one once {Describe(far)}, {far.Doubt}." : "."));
        }
    }

    private string Describe(Cure cure) => cure.Describe(trials.Calibration);

    private void SaySlips(Slip[] slips, bool isMended)
    {
        if (slips.Length == 0) return;
        string advice =
            isMended ? "If the values are as meant, check dates and signs: it is also" : "Check dates and signs: the solution is";
        sentences.Add($"{advice} unique with {string.Join(", or with ", slips.Select(slip => slip.Text))}.");
        if (!isMended) place.Equation = model.Equations[slips[0].Row];
    }

    private void SayFeedback(RootBlock block)
    {
        bool isDriven =
            Array.Exists(trials.System.Terms, term => term.Row == block.Rows[0] && term.Variable != block.Variables[0]);
        string name = model.Expanded.VariableName(block.Variables[0]);
        sentences.Add(isDriven
            ? $"Nothing in that equation responds to '{name}' and pulls it back, as taxes must for debt: add such a feedback, or "
                + "correct the coefficient of its lag."
            : $"Correct the persistence of '{name}' there.");
    }

    /// <summary>What the block takes as given and is no process, as an interest rate is that no rule ties to inflation.</summary>
    private void SayPegs(RootBlock block)
    {
        Term[] terms = Array.FindAll(trials.System.Terms, term => term.Value != 0);
        string[] pegs = [.. terms.Where(term => block.Rows.Contains(term.Row)).Select(term => term.Variable)
            .Except(block.Variables).Except(terms.Where(term => term.Date < 0).Select(term => term.Variable))
            .Select(model.Expanded.VariableName).Where(SystemNames.IsWritten)];
        if (pegs.Length is 0 or > MostNamed) return;
        sentences.Add($"Nothing in this part of the model feeds back on {Names.List(pegs, "or")}: "
            + "a policy instrument that is pegged leaves expectations open.");
    }

    private string[] Heaviest(OffendingRoot root) =>
    [
        .. trials.System.Terms.Index()
            .Where(pair => pair.Item.Row < model.Equations.Count && root.Block.Rows.Contains(pair.Item.Row))
            .AggregateBy(pair => pair.Item.Row, 0.0, (sum, pair) => sum + Math.Abs(root.Slopes[pair.Index] * pair.Item.Value))
            .OrderByDescending(row => Math.Round(row.Value, 6)).Select(row => model.Equations[row.Key])
            .Where(SystemNames.IsWritten).Take(MostNamed),
    ];
}
