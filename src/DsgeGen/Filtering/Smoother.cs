using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// The expectations of the shocks and of every variable given all the data. A backward pass over the filter's updates finds r(t),
/// the weights on w(t) that best explain the data; the shocks are Var e B' r(t), and the variables follow by simulation.
/// </summary>
internal sealed class Smoother
{
    private readonly StateSpace space;
    private readonly InitialState initial;

    // r, and under a diffuse start its term in one over infinity. After the backward pass they are the first period's.
    private readonly double[] weights, diffuseWeights;

    /// <summary>Runs the backward pass over the plain filter's updates in each period.</summary>
    public Smoother(StateSpace space, InitialState initial, List<List<Update>> updates)
    {
        (this.space, this.initial, weights, diffuseWeights) = (space, initial, new double[space.Size], new double[space.Size]);
        Shocks = new Matrix(updates.Count, space.Loading.Columns);
        double[] onShocks = new double[Shocks.Columns];
        for (int t = updates.Count - 1; t >= 0; t--)
        {
            StepBack(weights);
            StepBack(diffuseWeights);
            for (int i = updates[t].Count - 1; i >= 0; i--) Undo(updates[t][i]);
            Dense.MultiplyAtx(space.Loading, weights, onShocks);
            Dense.Multiply(space.ShockCovariance, onShocks, Shocks.Row(t));
        }
    }

    /// <summary>A row a period.</summary>
    public Matrix Shocks { get; }

    /// <summary>A row a period of deviations from the steady state, under x(t) = transition s(t-1) + impact e(t).</summary>
    public Matrix Variables(in Matrix transition, in Matrix impact)
    {
        var variables = new Matrix(Shocks.Rows, transition.Rows);
        Dense.MultiplyABt(Shocks, impact, variables);
        if (initial.Start == FilterStart.Wide) SetWideFirstPeriod(variables.Row(0));
        else Dense.MultiplyAdd(transition, StatesBeforeFirstPeriod(), variables.Row(0));
        AddEffectsOfThePast(variables, transition, space.Variables);
        return variables;
    }

    /// <summary>x(t) += transition s(t-1), from the second row on.</summary>
    public static void AddEffectsOfThePast(in Matrix path, in Matrix transition, int[] lagged)
    {
        double[] states = new double[transition.Columns];
        for (int t = 1; t < path.Rows; t++)
        {
            for (int i = 0; i < states.Length; i++) states[i] = path[t - 1, lagged[i]];
            Dense.MultiplyAdd(transition, states, path.Row(t));
        }
    }

    /// <summary>From the weights on z(t + 1) to those on z(t): G' r for s, and none for y.</summary>
    private void StepBack(double[] r)
    {
        double[] onStates = Product(space.TransitionTransposed, r);
        Array.Clear(r);
        onStates.CopyTo(r, 0);
    }

    private void Undo(Update update)
    {
        double explained = Dense.Dot(update.Gain, weights);
        diffuseWeights[update.Place] -= Dense.Dot(update.Gain, diffuseWeights);
        if (update.SecondGain is null) explained -= update.Weight;
        else diffuseWeights[update.Place] += update.Weight - Dense.Dot(update.SecondGain, weights);
        weights[update.Place] -= explained;
    }

    /// <summary>The wide start says nothing of other variables in the first period: as in Dynare, they stay at rest.</summary>
    private void SetWideFirstPeriod(Span<double> variables)
    {
        variables.Clear();
        for (int i = 0; i < space.Size; i++) variables[space.Variables[i]] += InitialState.WideVariance * weights[i];
    }

    private double[] StatesBeforeFirstPeriod()
    {
        double[] states = Product(initial.Covariance, Product(space.TransitionTransposed, weights));
        if (initial.UnitRoots is not { Count: > 0 } roots) return states;

        // Along the unit roots the first period's s is known. Start from where that much is reached.
        double[] reached = Product(space.StateTransition, states), missing = Product(roots.First, diffuseWeights);
        Dense.MultiplyAdd(space.Loading.RowRange(0, space.States), Shocks.Row(0), reached);
        Dense.MultiplyAdd(roots.Anchors, reached, missing, -1);
        Dense.MultiplyAddAtx(roots.Before, missing, states);
        return states;
    }

    private static double[] Product(in Matrix a, double[] x)
    {
        double[] y = new double[a.Rows];
        Dense.Multiply(a, x, y);
        return y;
    }
}
