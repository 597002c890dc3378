using DsgeGen.Kernels;
using DsgeGen.Solving.FirstOrder;
using DsgeGen.Symbolics;

namespace DsgeGen.Solving.Foresight;

/// <summary>
/// The equations of all periods as one system in all periods' variables, with the buffers that its evaluation fills. Periods
/// count from 0 here. For a homotopy, <see cref="Blend"/> shrinks the experiment towards one that the terminal end solves.
/// </summary>
internal sealed class StackedSystem
{
    /// <summary>The Jacobian's entries may take 1 GB, and its factors are a few times as large.</summary>
    private const int MostEntries = 125_000_000;

    /// <summary>A variable counts as at least this large, so that an equation whose terms are all zero has a scale.</summary>
    private const double SmallestVariable = 1e-6;

    /// <summary>The terminal values count as a steady state if they solve the equations to this share of their terms.</summary>
    private const double AtRest = 1e-6;

    private readonly double[] path;                                              // from period -1 to the one after the last
    private readonly double[] initial, terminal, steady, parameters;
    private readonly double[] resting, guess;                                    // the terminal end; the periods' first values
    private readonly double[] givenShocks, shocks;                               // by period: as given, and as blended
    private readonly double[] restingShocks, restingResiduals, restingDivisors;  // at the terminal end
    private readonly double[] divisors;                                          // of one period
    private readonly int n;
    private double share;

    public StackedSystem(DeterministicModel model, Experiment experiment, int periods)
    {
        Model = model;
        Periods = periods;
        n = model.Size;
        parameters = experiment.Terminal.Parameters;
        steady = model.WithExpectations(experiment.Terminal.Variables, experiment.Terminal.Shocks, parameters);
        double[] before =
            model.WithExpectations(experiment.Initial.Variables, experiment.Initial.Shocks, experiment.Initial.Parameters);
        initial = [.. model.Elements.Select(x => experiment.History.GetValueOrDefault((x.Index, x.Periods), before[x.Index]))];
        resting = [.. model.Elements.Select(x => steady[x.Index])];
        terminal =
            [.. model.Elements.Select(x => experiment.Beyond.GetValueOrDefault((x.Index, x.Periods + 1), steady[x.Index]))];
        guess = experiment.Guess is not { } given ? [] : [.. from t in Enumerable.Range(0, periods) from x in model.Elements
            select given.ElementAtOrDefault(x.Index) is { } series && (uint)(t + x.Periods) < series.Length
                && double.IsFinite(series[t + x.Periods]) ? series[t + x.Periods] : steady[x.Index]];
        restingShocks = [.. model.Shocks.Select(e => experiment.Terminal.Shocks[e.Index])];
        givenShocks =
            [.. from t in Enumerable.Range(1, periods) from e in model.Shocks select experiment.ShockAt(e.Index, t + e.Periods)];

        path = new double[(periods + 2) * n];
        shocks = new double[givenShocks.Length];
        Residuals = new double[periods * n];
        Sizes = new double[periods * n];
        Jacobian = new double[periods * model.Pattern.Count];
        restingResiduals = new double[n];
        restingDivisors = new double[model.Divisors.Length];
        divisors = new double[model.Divisors.Length];
        model.ResidualsAndDivisors.Run(
            resting, resting, resting, [], steady, parameters, restingResiduals, restingDivisors, restingShocks);
        Restart();
    }

    public DeterministicModel Model { get; }

    public int Periods { get; }

    /// <summary>The place of its first period in the whole path.</summary>
    public int FirstPeriod { get; private set; }

    /// <summary>The values that the path leads to.</summary>
    public ReadOnlySpan<double> Terminal => terminal;

    /// <summary>If set, the period after the last follows this rule instead of having the terminal values.</summary>
    public StableEnd? End { get; init; }

    /// <summary>The variables, period after period.</summary>
    public Span<double> Unknowns => path.AsSpan(n, Periods * n);

    public double[] Residuals { get; }

    /// <summary>For each residual, the size of its terms and of what rounding the variables does to it.</summary>
    public double[] Sizes { get; }

    /// <summary>The entries of the model's pattern, period after period.</summary>
    public double[] Jacobian { get; }

    /// <summary>The first divisor that the last <see cref="Evaluate"/> found on the other side of zero than at the end.</summary>
    public (int Divisor, int Period)? CrossedPole { get; private set; }

    public static int MostPeriods(DeterministicModel model) =>
        MostEntries / Math.Max(16, model.Pattern.Count + model.Shocks.Count);

    /// <summary>The variables of a period, from -1 to <see cref="Periods"/>.</summary>
    public Span<double> At(int period) => path.AsSpan((period + 1) * n, n);

    /// <summary>The whole experiment, at its guess. Without one that is the terminal end in every period, as in Dynare.</summary>
    public void Restart()
    {
        if (guess.Length == 0) Rest();
        else guess.CopyTo(Unknowns);
        Blend(1);
    }

    /// <summary>Puts the terminal end in every period, which solves a share of zero.</summary>
    public void Rest()
    {
        for (int t = 0; t < Periods; t++) resting.CopyTo(At(t));
    }

    /// <summary>
    /// Makes this system, of one period and with a guess, a period of a longer one as that now stands. The search starts from
    /// another period's values.
    /// </summary>
    public void Become(StackedSystem whole, int period, int start)
    {
        FirstPeriod = period;
        whole.At(period - 1).CopyTo(initial);
        whole.At(period + 1).CopyTo(terminal);
        whole.ShocksAt(period).CopyTo(givenShocks);
        for (int i = 0; i < n; i++) guess[i] = whole.At(double.IsFinite(whole.At(start)[i]) ? start : period)[i];
        Restart();
    }

    /// <summary>Takes this share of the way from the terminal end to the given ends and shocks.</summary>
    public void Blend(double shareOfExperiment)
    {
        share = shareOfExperiment;
        for (int i = 0; i < n; i++) (path[i], At(Periods)[i]) = (Mix(resting[i], initial[i]), Mix(resting[i], terminal[i]));
        for (int i = 0; i < shocks.Length; i++) shocks[i] = Mix(restingShocks[i % restingShocks.Length], givenShocks[i]);

        double Mix(double rest, double given) => share == 1 ? given : rest + share * (given - rest);
    }

    /// <summary>Fills <see cref="Residuals"/>. False if one is not finite.</summary>
    public bool Evaluate()
    {
        CrossedPole = null;
        End?.Continue(terminal, At(Periods - 1), At(Periods));
        for (int t = 0; t < Periods; t++)
        {
            Span<double> residuals = Residuals.AsSpan(t * n, n);
            Model.ResidualsAndDivisors.Run(At(t - 1), At(t), At(t + 1), [], steady, parameters, residuals, divisors, ShocksAt(t));
            if (share < 1) Dense.Axpy(share - 1, restingResiduals, residuals);
            for (int i = 0; i < divisors.Length; i++)
            {
                if (divisors[i] * restingDivisors[i] < 0) CrossedPole ??= (i, t);
            }
        }
        return AllFinite(Residuals);
    }

    /// <summary>Fills <see cref="Jacobian"/> and <see cref="Sizes"/>. False if a derivative is not finite.</summary>
    public bool Differentiate()
    {
        int count = Model.Pattern.Count;
        for (int t = 0; t < Periods; t++)
            Differentiate(path.AsSpan(t * n, 3 * n), ShocksAt(t), Jacobian.AsSpan(t * count, count), Sizes.AsSpan(t * n, n));
        return AllFinite(Jacobian);
    }

    /// <summary>The largest residual relative to its size, and its place in <see cref="Residuals"/>.</summary>
    public (double Error, int Place) Worst()
    {
        (double error, int place) = (0, 0);
        for (int i = 0; i < Residuals.Length; i++)
        {
            if (Math.Abs(Residuals[i]) > error * Sizes[i]) (error, place) = (Math.Abs(Residuals[i]) / Sizes[i], i);
        }
        return (error, place);
    }

    /// <summary>A variable's largest distance from its terminal value.</summary>
    public double Farthest(int variable) =>
        Enumerable.Range(0, Periods).Max(t => Math.Abs(path[(t + 1) * n + variable] - terminal[variable]));

    /// <summary>The first-order solver's verdict at the terminal end, or null if that is no steady state.</summary>
    public FirstOrderSolver? JudgeAtRest()
    {
        double[] jacobian = new double[Model.Pattern.Count], sizes = new double[n];
        Differentiate([.. resting, .. resting, .. resting], restingShocks, jacobian, sizes);
        if (!restingResiduals.Zip(sizes).All(row => Math.Abs(row.First) <= AtRest * row.Second)) return null;
        var solver = new FirstOrderSolver(n, 0, Model.Pattern.Rows, Model.Pattern.Columns);
        solver.Solve(jacobian);
        return solver;
    }

    /// <summary>The value of every part of the equations in one period, for messages.</summary>
    public Evaluation Inspect(int period) => new(symbol => symbol.Op switch
    {
        Op.Variable => At(period + symbol.Lag)[symbol.Index],
        Op.Local => ShocksAt(period)[symbol.Index],
        Op.Steady => steady[symbol.Index],
        _ => parameters[symbol.Index],
    });

    private static bool AllFinite(double[] values) => Array.TrueForAll(values, double.IsFinite);

    private Span<double> ShocksAt(int period) => shocks.AsSpan(period * restingShocks.Length, restingShocks.Length);

    private void Differentiate(ReadOnlySpan<double> x, ReadOnlySpan<double> e, Span<double> jacobian, Span<double> sizes)
    {
        Model.JacobianAndMagnitudes.Run(x[..n], x[n..(2 * n)], x[(2 * n)..], [], steady, parameters, jacobian, sizes, e);
        int[] rows = Model.Pattern.Rows, columns = Model.Pattern.Columns;
        for (int entry = 0; entry < jacobian.Length; entry++)
            sizes[rows[entry]] += Math.Abs(jacobian[entry]) * (Math.Abs(x[columns[entry]]) + SmallestVariable);
    }
}
