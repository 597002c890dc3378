using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Solving;
using DsgeGen.Symbolics;

namespace DsgeGen.Filtering.Adjoint;

/// <summary>
/// The linearisation and the steady state in reverse. The model's generated routine gives the adjoints of the estimated
/// parameters θ and of the unknowns u. These solve F(u, θ) = 0, so θ̄ loses (dF/dθ)' λ, where (dF/du)' λ = ū.
/// </summary>
internal sealed class SteadyStateAdjoint
{
    /// <summary>Near the cube root of machine epsilon, where a central difference's truncation and rounding balance.</summary>
    private const double RelativeStep = 1e-5;

    /// <summary>A parameter nearer to zero is stepped as if it were of this size.</summary>
    private const double SmallestMagnitude = 1e-2;

    private readonly Calibration calibration;
    private readonly ModelDefinition differentiated;
    private readonly SteadyStateSolver solver;
    private readonly SteadyMultipliers? multipliers;
    private readonly int[] parameters;
    private readonly double[] adjoints, throughResiduals;
    private (Calibration Calibration, SteadyStateSolver Solver)? neighbour;

    public SteadyStateAdjoint(Calibration calibration, SteadyStateSolver solver)
    {
        (this.calibration, this.solver) = (calibration, solver);
        differentiated = Differentiated(calibration);
        AdjointSystem system = differentiated.Lowered.Adjoint;
        parameters = [.. system.Parameters.Select(symbol => symbol.Index)];
        adjoints = new double[system.Unknowns.Count + parameters.Length];  // (ū, θ̄)
        throughResiduals = new double[parameters.Length];                  // (dF/dθ)' λ
        multipliers = system.Unknowns.Count > 0 && solver.Searches ? new SteadyMultipliers(solver.Equations) : null;
    }

    /// <summary>Whether the last result needed differences, for a steady state that the equations do not determine.</summary>
    public bool UsedDifferences { get; private set; }

    /// <param name="weights">The adjoints that <see cref="AdjointSystem.OfLinearization"/> lists.</param>
    /// <param name="parametersBar">By a parameter's index. Only the estimated ones are written.</param>
    public bool Reverse(ReadOnlySpan<double> weights, Span<double> parametersBar)
    {
        (ModelDefinition model, SteadyEquations point) = (differentiated, solver.Equations);
        model.LinearizationAdjoint(calibration.ShockMeans, point.Steady, point.Parameters, weights, adjoints);
        Span<double> estimatedBar = adjoints.AsSpan(adjoints.Length - parameters.Length);
        UsedDifferences = false;

        // In a linear model nothing may depend on the unknowns.
        if (multipliers is not null && adjoints.AsSpan(0, point.UnknownCount).ContainsAnyExcept(0))
        {
            if (!multipliers.Solve(adjoints.AsSpan(0, point.UnknownCount))) return false;
            model.SteadyResidualsAdjoint(
                calibration.ShockMeans, point.Steady, point.Parameters, multipliers.Values, throughResiduals);
            Dense.Axpy(-1, throughResiduals, estimatedBar);  // θ̄ -= (dF/dθ)' λ
            UsedDifferences = multipliers.Remainder.AsSpan().ContainsAnyExcept(0);
            if (UsedDifferences) AddDriftOfFreeUnknowns(multipliers.Remainder, estimatedBar);
        }

        for (int i = 0; i < parameters.Length; i++) parametersBar[parameters[i]] = estimatedBar[i];
        return true;
    }

    /// <summary>
    /// The model's own routines know the parameters that it declares as estimated, and so serve a variant that fixes some. One
    /// that estimates others, or none, has routines derived for it.
    /// </summary>
    private static ModelDefinition Differentiated(Calibration calibration)
    {
        (ModelDefinition model, Variant variant) = (calibration.Definition, calibration.Variant);
        int[] own = [.. model.Lowered.Adjoint.Parameters.Select(symbol => symbol.Index)];
        int[] wanted =
            [.. from one in variant.Estimated where one.Quantity.Kind == QuantityKind.Parameter select one.Quantity.Index];
        return (wanted is [] ? own is [] : !wanted.Except(own).Any())
            ? model
            : PerModelCache<InterpretedDefinition>.Get(
                model, () => new(variant.WrittenOut(model.Declared)), $"adjoints in {string.Join(',', wanted)}");
    }

    /// <summary>Where there are many steady states only the search knows how its choice moves, so it is asked twice.</summary>
    private void AddDriftOfFreeUnknowns(double[] remainder, Span<double> estimatedBar)
    {
        if (neighbour is null)
        {
            Calibration copy = calibration.Copy();
            neighbour = (copy, solver.CopyFor(copy));
        }

        for (int i = 0; i < parameters.Length; i++)
        {
            double step = RelativeStep * Math.Max(Math.Abs(calibration.Parameters[parameters[i]]), SmallestMagnitude);
            double above = Drift(parameters[i], step, remainder), below = Drift(parameters[i], -step, remainder);
            estimatedBar[i] += (double.IsNaN(above) ? -below : double.IsNaN(below) ? above : (above - below) / 2) / step;
        }
    }

    /// <summary>The remainder times the change in the unknowns; NaN if there is no steady state after the step.</summary>
    private double Drift(int parameter, double step, double[] remainder)
    {
        (Calibration moved, SteadyStateSolver search) = neighbour!.Value;
        calibration.Parameters.CopyTo(moved.Parameters);
        moved.Parameters[parameter] += step;
        if (search.Solve() != ModelFailure.None) return double.NaN;
        double sum = 0;
        for (int j = 0; j < remainder.Length; j++) sum += remainder[j] * (search.Equations[j] - solver.Equations[j]);
        return sum;
    }
}
