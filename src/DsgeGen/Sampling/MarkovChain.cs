using System.Text.Json.Serialization;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Posteriors;
using DsgeGen.Sampling.Diagnostics;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Sampling;

/// <summary>A Markov chain between two iterations. Everything is on the real line.</summary>
/// <param name="Point">Where it is.</param>
/// <param name="Factor">The Cholesky factor of the covariance that shapes its steps, by rows.</param>
/// <param name="StepSize">The length of its steps.</param>
/// <param name="Points">The points of the present warm-up window or, after the warm-up, all since.</param>
/// <param name="Gradients">The gradients of the present warm-up window, if the sampler has any.</param>
internal sealed record MarkovState(
    double[] Point, double[][] Factor, StepSize StepSize, RunningMoments Points, RunningMoments Gradients)
{
    public long Iteration { get; set; }

    public RandomState Random { get; set; }

    public bool MetFailure { get; set; }

    /// <summary>
    /// Among several peaks, the one in whose <see cref="PeakFrame"/> the point, the factor and the warm-up's windows are. The
    /// points after the warm-up are then those of the first peak alone.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Peak { get; set; }
}

/// <summary>
/// What Metropolis and NUTS share: a warm-up that tunes the step size all along and the covariance in growing windows, then
/// sampling with both fixed, so that the kept draws are those of a true Markov chain.
/// </summary>
internal abstract class MarkovChain : Chain
{
    // Shares of the warm-up. Before the first window the chain settles in; after the last only the step size is tuned.
    private const double FirstWindowStart = 0.05;
    private const int ShortestWarmupWithWindows = 100;
    private static readonly double[] WindowEnds = [0.15, 0.35, 0.8];

    private readonly RunSettings settings;
    private readonly long[] windowEnds;
    private readonly TransformedDensity posterior;
    private readonly PeakFrame? frame;

    protected MarkovChain(ChainSetup setup, double firstStepSize) : base(setup)
    {
        settings = setup.Settings;
        Target = posterior = setup.Problem.UnconstrainedDensity();
        var resumed = setup.State?.Markov;
        if (resumed is not null && resumed.Peak.HasValue != (setup.Map?.GuidesChains ?? false))
        {
            throw new InputException(
                "The run cannot be resumed: its chains were begun with another look for peaks than run.json describes. "
                + "Remove run.json, and resume with the SamplingOptions.PeakSearches that began the run.");
        }

        if (setup.Map is { GuidesChains: true })
        {
            PeakShape[] shapes = [.. setup.Map.Mattering().Select(peak => peak.Shape)];
            Target = frame = new(shapes, posterior, (resumed?.Peak ?? setup.Number - 1) % shapes.Length);
            State = resumed ?? frame.Enter(new ChainStarts(setup.Problem, shapes).For(settings, setup.Number, firstStepSize));
        }
        else
        {
            State = resumed ?? setup.Starts().For(settings, setup.Number, firstStepSize);
        }

        windowEnds =
            settings.Warmup < ShortestWarmupWithWindows ? [] : [.. WindowEnds.Select(share => (long)(share * settings.Warmup))];
        Random = new(0) { State = State.Random };
        Factor = new(State.Point.Length, State.Point.Length);
        for (int i = 0; i < Factor.Rows; i++) State.Factor[i].CopyTo(Factor.Row(i));
    }

    public override double Progress => State.Iteration / (settings.Warmup + (double)settings.Draws * settings.Thin);

    protected MarkovState State { get; }

    protected ILogDensity Target { get; }

    protected int Dimension => posterior.Dimension;

    protected RandomStream Random { get; }

    protected Matrix Factor { get; }

    /// <summary>The density at the state's point.</summary>
    protected Density Current { get; set; }

    protected bool WarmingUp => State.Iteration < settings.Warmup;

    public override bool Advance(CancellationToken cancellation)
    {
        bool warmingUp = WarmingUp;
        if (frame is not null) Jump();
        double acceptance = Step(Math.Exp(State.StepSize.Log));
        State.Iteration++;
        if (warmingUp)
        {
            Adapt(acceptance);
            return false;
        }

        Tally.Proposals++;
        Tally.Accepted += acceptance;
        if ((State.Iteration - settings.Warmup) % settings.Thin != 0) return false;
        ReadOnlySpan<double> point = frame is null ? State.Point : frame.PointOf(State.Point);
        if (State.Peak is null or 0) State.Points.Add(point);
        SetRow(point, Current.LogLikelihood);
        Row[DensityColumns] = acceptance;
        return true;
    }

    public override void Complete() =>
        Tally.SolvableShare = State.MetFailure ? HarmonicMean.SolvableShare(posterior, State.Points, new(settings.Seed, -1)) : 1;

    public override ChainState Save()
    {
        State.Random = Random.State;
        for (int i = 0; i < Factor.Rows; i++) Factor.Row(i).CopyTo(State.Factor[i]);
        return new(State, null);
    }

    /// <summary>Moves the state's point, or leaves it, and returns the probability with which it accepted.</summary>
    protected abstract double Step(double stepSize);

    /// <summary>Tries to move to another peak, by <see cref="TryJumps"/>.</summary>
    protected abstract void Jump();

    /// <summary>True if the state's point has moved. The gradient there is then filled in, unless that span is empty.</summary>
    protected bool TryJumps(int tries, Span<double> gradient = default)
    {
        var landed = frame!.Jump(State.Point, Current, tries, Random, gradient);
        (Current, State.Peak) = (landed ?? Current, frame.Peak);
        State.MetFailure |= frame.MetFailure;
        return landed is not null;
    }

    /// <summary>Adds the present point to the window.</summary>
    protected virtual void Record() => State.Points.Add(State.Point);

    /// <summary>The covariance that the window suggests, in the coordinates that the present factor whitens.</summary>
    protected abstract Matrix<double> WhitenedCovariance(Matrix<double> ofPoints, Matrix<double> factor);

    protected void Reject(ModelFailure cause)
    {
        State.MetFailure = true;
        if (!WarmingUp) Tally.Reject(cause);
    }

    private void Adapt(double acceptance)
    {
        State.StepSize.Update(acceptance, settings.TargetAcceptance);
        if (windowEnds.Length > 0 && State.Iteration > FirstWindowStart * settings.Warmup && State.Iteration <= windowEnds[^1])
            Record();
        if (windowEnds.Contains(State.Iteration)) EndWindow();
        if (!WarmingUp) State.StepSize.Settle();
    }

    private void EndWindow()
    {
        var factor = CreateMatrix.DenseOfArray(Factor.ToArray());
        var inverse = factor.Inverse();
        var whitened = WhitenedCovariance((inverse * State.Points.Covariance()).TransposeAndMultiply(inverse), factor);

        // Keeping the volume leaves the overall length of a step to the step size, which is already tuned.
        whitened /= Math.Exp(whitened.Eigen().Values.Average(Math.Log));
        Ellipsoid.From(State.Point, (factor * whitened).TransposeAndMultiply(factor))?.Factor.CopyTo(Factor);
        State.Points.Clear();
        State.Gradients.Clear();
        State.StepSize.Settle();
    }
}
