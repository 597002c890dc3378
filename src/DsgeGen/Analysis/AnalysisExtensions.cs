using DsgeGen.Analysis;
using DsgeGen.LinearAlgebra;
using DsgeGen.Solving;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Solving.RootCauses;

namespace DsgeGen;

/// <summary>What can be asked of a linearised model and of its solution.</summary>
public static partial class AnalysisExtensions
{
    /// <summary>
    /// The roots, the variables that each belongs to, and the verdict. An indeterminate or explosive model is no error here.
    /// </summary>
    /// <exception cref="ModelException">There is no steady state, or the equations are singular.</exception>
    public static Determinacy CheckDeterminacy(this IModel model) => new(LinearizedModel.Of(model));

    /// <summary>
    /// Solves the model at its calibration, and returns what keeps it from having one stable solution: nothing if it has one.
    /// No failure of the model is thrown.
    /// </summary>
    public static IReadOnlyList<ModelFinding> CheckSolution(this IModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return ModelFinding.InSolution(model) is { } finding ? [finding] : [];
    }

    /// <inheritdoc cref="SimsForm.SolveWithSunspots"/>
    public static Solution SolveWithSunspots(this IModel model, SunspotOptions? options = null)
    {
        var linearized = LinearizedModel.Of(model);
        FirstOrderSolver solver = linearized.Judge(FirstOrderMethod.Qz);
        if (solver.Failure is not (ModelFailure.None or ModelFailure.Indeterminate)) throw RootCause.Explain(solver, linearized);
        return new SimsForm(linearized).SolveWithSunspots(options);
    }

    /// <summary>The linearised model in Klein's form, in deviations or, for a variable in logs, log deviations.</summary>
    /// <exception cref="ModelException">There is no steady state.</exception>
    public static KleinForm ToKleinForm(this IModel model) => new(LinearizedModel.Of(model));

    /// <summary>The linearised model in Sims's form, in deviations or, for a variable in logs, log deviations.</summary>
    /// <exception cref="ModelException">There is no steady state.</exception>
    public static SimsForm ToSimsForm(this IModel model) => new(LinearizedModel.Of(model));

    /// <summary>
    /// Each variable's deviation as a function of last period's states and of one unit of each shock, which are the columns.
    /// Hidden states, which carry longer lags, follow the declared variables with their names in braces.
    /// </summary>
    public static NamedMatrix DecisionRules(this Solution solution)
    {
        DecisionRule rule = solution.Rule;
        int[] shown = [.. Enumerable.Range(0, rule.DeclaredCount).Union(rule.States)];
        return rule.Transition.Beside(rule.Impact).RowsAt(shown).Named(
            [.. shown.Select(i => rule.Variables[i])],
            [.. rule.States.Select(i => SystemNames.Past(rule.Variables[i])), .. rule.Shocks]);
    }

    /// <summary>The <see cref="DecisionRules"/>, described as the other forms are.</summary>
    public static ResultDescription DescribeDecisionRules(this Solution solution)
    {
        NamedMatrix rules = solution.DecisionRules();
        ResultDescription description = FormDescription.Of(
            rules, "rules",
            "Each variable's deviation from its steady state, per unit of last period's states and of the shocks.",
            [("variables", rules.Rows), ("columns", rules.Columns)], ("rules", rules));
        description.Glossary = solution.Calibration?.Definition.Glossary;
        return description;
    }

    /// <summary>The solution as a state space.</summary>
    /// <param name="solution">The solution.</param>
    /// <param name="observables">
    /// Observables or variables. None stands for the model's observables, or else for all its variables.
    /// </param>
    /// <exception cref="InputException">A name is unknown or repeated.</exception>
    public static StateSpaceForm ToStateSpace(this Solution solution, params IEnumerable<string> observables) =>
        new(solution.Rule, new Observation(solution, observables));

    /// <summary>The solution as A, B, C, D, with the lagged variables for states.</summary>
    /// <inheritdoc cref="ToStateSpace(Solution, IEnumerable{string})"/>
    public static AbcdForm ToAbcd(this Solution solution, params IEnumerable<string> observables) =>
        AbcdForm.Of(solution.Rule, new Observation(solution, observables));

    /// <summary>The solution as A, B, C, D, with only the states that the shocks reach and the series reveal.</summary>
    /// <inheritdoc cref="ToStateSpace(Solution, IEnumerable{string})"/>
    public static AbcdForm ToMinimalAbcd(this Solution solution, params IEnumerable<string> observables) =>
        AbcdForm.Minimal(new Observation(solution, observables));

    /// <summary>Whether a VAR in some series can recover the shocks, and that VAR.</summary>
    /// <inheritdoc cref="ToStateSpace(Solution, IEnumerable{string})"/>
    /// <exception cref="ModelException">There is not one series for each shock, or their impact matrix D is singular.</exception>
    public static Invertibility CheckInvertibility(this Solution solution, params IEnumerable<string> observables) =>
        new(solution, new Observation(solution, observables));

    /// <summary>Simulates the solution and fits a structural VAR to the sample.</summary>
    /// <exception cref="InputException">A name is unknown, or the sample too short for the lags.</exception>
    /// <exception cref="ModelException">The series outnumber the shocks, or their impact matrix D is singular.</exception>
    public static StructuralVar FitStructuralVar(this Solution solution, StructuralVarOptions? options = null) =>
        new(solution, options ?? new StructuralVarOptions());

    /// <summary>
    /// Means, covariances, autocorrelations and variance decompositions: theoretical or simulated, plain or HP-filtered.
    /// </summary>
    /// <exception cref="InputException">An option is out of range.</exception>
    public static SolutionMoments Moments(this Solution solution, MomentOptions? options = null)
    {
        options ??= new MomentOptions();
        string[] known = [.. solution.Variables.Union(solution.Calibration?.Definition.Observables ?? [])];
        var wanted = Text.Names.FindAll(known, options.Observables, "variable or observable").Select(i => known[i]).Distinct();
        string[] added = [.. wanted.Except(solution.Variables)];
        return new(added is [] ? solution : new Observation(solution, added).BesideVariables(), options);
    }
}
