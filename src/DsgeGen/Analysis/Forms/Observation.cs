using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen.Analysis;

/// <summary>
/// A choice of series from a solution. An observable of the model is its value as written, with its measurement error; any other
/// variable is in the units of results.
/// </summary>
internal sealed class Observation
{
    private readonly Solution solution;

    /// <param name="solution">The solution.</param>
    /// <param name="names">
    /// Observables or variables. None stands for the model's observables, or else for all its variables.
    /// </param>
    /// <exception cref="InputException">A name is unknown or repeated.</exception>
    public Observation(Solution solution, IEnumerable<string> names)
    {
        this.solution = solution;
        Calibration? calibration = solution.Calibration;
        IReadOnlyList<string> observables = calibration?.Definition.Observables ?? [];
        string[] all = [.. observables, .. solution.Variables.Except(observables)];
        int[] chosen = Text.Names.FindAll(all, names, "observable or variable");
        if (chosen.Length == 0) chosen = [.. Enumerable.Range(0, observables.Count > 0 ? observables.Count : all.Length)];
        if (chosen.CountBy(i => i).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } repeated)
            throw new InputException($"'{all[repeated.Key]}' is chosen twice. Name each series once.");

        bool IsObservable(int i) => chosen[i] < observables.Count;
        double[] reported = calibration is null ? [] : ReportedUnits.Of(calibration, solution.Levels);
        Names = [.. chosen.Select(i => all[i])];
        Variables = [.. Names.Select((name, i) => IsObservable(i)
            ? calibration!.Definition.Expanded.ObservedVariables[chosen[i]]
            : Text.Names.Find(solution.Variables, name, "variable"))];
        Scales = [.. Variables.Select((variable, i) => IsObservable(i) ? reported[variable] : 1)];
        Means = [.. Variables.Select((variable, i) =>
            !IsObservable(i) && calibration?.InLogs[variable] == true
                ? Math.Log(solution.Levels[variable])
                : solution.Levels[variable])];
        ErrorCovariance = Matrices.Build(chosen.Length, chosen.Length, (i, j) =>
            IsObservable(i) && IsObservable(j) ? calibration!.MeasurementErrors.Covariance(chosen[i], chosen[j]) : 0);
    }

    public string[] Names { get; }

    /// <summary>Each series is its mean, plus its scale times this variable of the rule, plus its measurement error.</summary>
    public int[] Variables { get; }

    public double[] Scales { get; }

    public double[] Means { get; }

    public Matrix ErrorCovariance { get; }

    /// <summary>The size of a series' natural unit in its own.</summary>
    public double[] Units => [.. Variables.Select((variable, i) => Scales[i] * solution.Rule.NaturalUnits[variable])];

    /// <summary>The names of the shocks and then of the measurement errors that there are.</summary>
    public string[] Disturbances => [.. solution.Shocks, .. ErrorCovariance.NonzeroColumns().Select(i => $"error({Names[i]})")];

    /// <summary>The lower Cholesky factor of the covariance of <see cref="Disturbances"/>.</summary>
    public Matrix DisturbanceFactor()
    {
        int[] noisy = ErrorCovariance.NonzeroColumns();
        Matrix factor = ErrorCovariance.RowsAt(noisy).ColumnsAt(noisy);
        return Cholesky.FactorSemidefinite(factor, factor)
            ? Matrices.BlockDiagonal(solution.Rule.ShockFactor, factor)
            : throw new ModelException(
                ModelFailure.InvalidCovariance,
                $"The correlations of the measurement errors of {Text.Names.List(noisy.Select(i => Names[i]))} contradict "
                + "each other.");
    }

    /// <summary>
    /// The solution with these series after its declared variables, and their measurement errors after its shocks. It serves for
    /// moments alone: its variables are no longer those of its calibration.
    /// </summary>
    public Solution BesideVariables()
    {
        DecisionRule rule = solution.Rule;
        int declared = rule.DeclaredCount;
        T[] Inserted<T>(IEnumerable<T> all, IEnumerable<T> series) => [.. all.Take(declared), .. series, .. all.Skip(declared)];
        int[] rows = Inserted(Enumerable.Range(0, rule.Size), Variables), noisy = ErrorCovariance.NonzeroColumns();
        double[] scales = Inserted(Enumerable.Repeat(1.0, rule.Size), Scales);
        Matrix errors = Matrices.Build(rows.Length, noisy.Length, (i, j) => i == declared + noisy[j] ? 1 : 0);
        var wider = new DecisionRule(
            Inserted(rule.Variables, Names), declared + Names.Length, Disturbances,
            [.. rule.States.Select(state => state < declared ? state : state + Names.Length)],
            rule.Transition.RowsAt(rows).ScaleRows(scales), rule.Impact.RowsAt(rows).ScaleRows(scales).Beside(errors),
            DisturbanceFactor())
        {
            NaturalUnits = Inserted(rule.NaturalUnits, Units),
        };
        return new Solution(wider, Inserted(solution.Levels, Means), solution.Calibration, solution.Warnings);
    }

    /// <summary>The series in natural units, per unit of each of <see cref="Disturbances"/>.</summary>
    public StateSystem System()
    {
        StateSystem system = StateSystem.InNaturalUnits(solution.Rule, solution.Rule.Impact).Observing(Variables);
        Matrix errors = Matrix.Identity(Names.Length).ColumnsAt(ErrorCovariance.NonzeroColumns())
            .ScaleRows([.. Units.Select(unit => 1 / unit)]);
        return system with { B = system.B.Beside(new Matrix(system.Order, errors.Columns)), D = system.D.Beside(errors) };
    }

    /// <summary>The series in natural units, driven by the orthogonalised disturbances that have a variance.</summary>
    public (StateSystem System, string[] Shocks) ActiveSystem()
    {
        Matrix factor = DisturbanceFactor();
        (int[] active, string[] names) = (factor.NonzeroColumns(), Disturbances);
        return (System().DrivenBy(factor.ColumnsAt(active)), [.. active.Select(j => names[j])]);
    }
}
