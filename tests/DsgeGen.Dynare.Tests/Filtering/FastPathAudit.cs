using DsgeGen.Estimation;
using DsgeGen.Estimation.Priors;
using DsgeGen.Filtering;
using DsgeGen.Solving.FirstOrder;

namespace DsgeGen.Testing;

/// <summary>
/// Holds the fast path against QZ with the plain Kalman filter, point by point. The benchmarks run it at length.
/// </summary>
internal sealed class FastPathAudit
{
    private const double Tolerance = 1e-7;

    private readonly LogPosterior fast, plain;
    private readonly Random random = new(1);
    private readonly double[] start;
    private readonly int[] methods = new int[Enum.GetValues<FilterMethod>().Length];
    private int points, otherVerdicts;
    private double largestError;

    public FastPathAudit(LogPosterior posterior)
    {
        (fast, plain) = ((LogPosterior)posterior.Copy(), (LogPosterior)posterior.Copy());
        plain.Model.Solver.Method = FirstOrderMethod.Qz;
        start = [.. posterior.Estimated.Items.Select(item => item.Start)];
    }

    public bool Agrees => otherVerdicts == 0 && largestError <= Tolerance;

    /// <summary>The points that have a likelihood.</summary>
    public int Solved => methods.Sum();

    /// <summary>Those among them that went to QZ, for a verdict or for a nearly singular forecast.</summary>
    public int HandOvers { get; private set; }

    /// <summary>A quantity without a prior is drawn evenly between its bounds.</summary>
    public FastPathAudit OnPriorDraws(int count)
    {
        for (int i = 0; i < count; i++) Compare(Draw());
        return this;
    }

    /// <summary>
    /// Finds where rays from the start leave the determinate region, and compares at 1e-2 to 1e-10 on either side.
    /// </summary>
    public FastPathAudit ByTheBoundary(int crossings)
    {
        while (crossings > 0)
        {
            double[] toward = Draw();
            double[] Along(double share) => [.. start.Zip(toward, (from, to) => from + share * (to - from))];
            (double inside, double outside) = (0, 2);
            if (Verdict(Along(outside)) is not (ModelFailure.Indeterminate or ModelFailure.NoStableSolution)) continue;
            while (outside - inside > 1e-12)
            {
                double middle = (inside + outside) / 2;
                (inside, outside) = Verdict(Along(middle)) == ModelFailure.None ? (middle, outside) : (inside, middle);
            }

            crossings--;
            for (int digits = 2; digits <= 10; digits++)
            {
                Compare(Along(inside - Math.Pow(10, -digits)));
                Compare(Along(outside + Math.Pow(10, -digits)));
            }
        }
        return this;
    }

    public override string ToString() =>
        FormattableString.Invariant($"{points} points, {otherVerdicts} with another verdict; {Solved} with a likelihood, ")
        + FormattableString.Invariant($"off by {largestError:0.0e0} at most; of those {HandOvers} handed to QZ; filters: ")
        + string.Join(", ", Enum.GetValues<FilterMethod>().Zip(methods, (method, count) => $"{method} {count}"));

    private double[] Draw() => [.. fast.Estimated.Items.Select(item => item.Prior is { } prior
        ? new BoundedPrior(prior, item.Bounds).Quantile(random.NextDouble())
        : item.Bounds.Lower + random.NextDouble() * item.Bounds.Width)];

    private ModelFailure Verdict(double[] point)
    {
        plain.MoveTo(point);
        return plain.Model.Prepare();
    }

    private void Compare(double[] point)
    {
        fast.MoveTo(point);
        plain.MoveTo(point);
        long handOvers = fast.Model.Solver.HandOvers + fast.Model.HandOvers;
        (ModelFailure verdict, ModelFailure expected) = (fast.Model.Evaluate(), plain.Model.EvaluatePlainly());
        points++;
        if (verdict != expected) otherVerdicts++;
        if (verdict != expected || verdict != ModelFailure.None) return;

        if (fast.Model.Solver.HandOvers + fast.Model.HandOvers > handOvers) HandOvers++;
        methods[(int)fast.Model.Likelihood.Method]++;
        largestError = Math.Max(largestError, Math.Abs(fast.Model.Likelihood.Value / plain.Model.Likelihood.Value - 1));
    }
}
