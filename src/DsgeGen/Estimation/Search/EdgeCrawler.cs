using DsgeGen.Kernels;
using MathNet.Numerics.LinearAlgebra;

namespace DsgeGen.Estimation.Search;

/// <summary>
/// Gets along the edge of the region that has solutions, where the gradient points over a cliff and every line search stalls.
/// It is the (1+1) evolution strategy with covariance adaptation and active constraint handling of Arnold and Hansen (2012):
/// trial steps are sigma A z for normal z; A stretches along successful steps and shrinks along those that fell off.
/// </summary>
internal sealed class EdgeCrawler(Objective objective, Climber best, RandomStream random)
{
    private const double TargetSuccess = 2.0 / 11, SuccessMemory = 1.0 / 12;
    private const double NegligibleGain = 1e-4, BoundStep = 1e-3;
    private const int MaxSpells = 30, TrialsInSpellPerDimension = 100;

    private readonly int n = objective.Dimension;
    private readonly Matrix<double> shape = CreateMatrix.DenseIdentity<double>(objective.Dimension);

    // Fading means of z over the successes and over the falls.
    private Vector<double> successPath = CreateVector.Dense<double>(objective.Dimension);
    private Vector<double> fallPath = CreateVector.Dense<double>(objective.Dimension);
    private double sigma = 0.3, successRate = TargetSuccess;

    public void Run()
    {
        objective.Rescale(best.Point, best.Value);

        // A step away from a bound that holds costs far more than one along the edge can gain, so those steps start out short.
        for (int i = 0; i < n; i++)
            if (objective.Room(best.Point, i) is { Lower: > -BoundStep } or { Upper: < BoundStep }) shape[i, i] = BoundStep;
        var climber = new Climber(objective, BackedOff());
        for (int spell = 0; spell < MaxSpells; spell++)
        {
            double before = climber.Value;
            for (int trial = 0; trial < TrialsInSpellPerDimension * (n + 2); trial++) Try(climber);
            if (climber.Value - before < NegligibleGain) break;
        }

        best.TryMove(climber.Point);
    }

    // On the very edge nearly every step is lower or falls off, and sigma would collapse before A had learnt the edge.
    private double[] BackedOff()
    {
        if (objective.Gradient(best.Point) is not { } gradient || gradient.L2Norm() == 0) return best.Point;
        double[] point = objective.Moved(best.Point, -(shape * (shape * gradient).Normalize(2)));
        return double.IsFinite(objective.Value(point)) ? point : best.Point;
    }

    private void Try(Climber climber)
    {
        var z = CreateVector.Dense(n, _ => random.NextNormal());
        objective.LastFailure = ModelFailure.None;
        bool higher = climber.TryMove(objective.Moved(climber.Point, sigma * (shape * z)));
        if (objective.LastFailure != ModelFailure.None)
        {
            fallPath += (z - fallPath) / (n + 2);
            Stretch(fallPath, 1 - 0.1 / (n + 2));
            return;
        }

        successRate += SuccessMemory * ((higher ? 1 : 0) - successRate);
        sigma *= Math.Exp((successRate - TargetSuccess) / (1 - TargetSuccess) / (1 + n / 2.0));
        if (!higher) return;
        double fading = 2.0 / (n + 2), learning = 2.0 / (n * n + 6);
        successPath = (1 - fading) * successPath + Math.Sqrt(fading * (2 - fading)) * z;
        Stretch(successPath, Math.Sqrt(1 + learning * (successPath * successPath) / (1 - learning)));
        sigma *= Math.Sqrt(1 - learning);
    }

    // A = A (I + (factor - 1) w w' / w'w)
    private void Stretch(Vector<double> w, double factor)
    {
        var image = shape * w * ((factor - 1) / (w * w));
        shape.MapIndexedInplace((i, j, entry) => entry + image[i] * w[j], Zeros.Include);
    }
}
