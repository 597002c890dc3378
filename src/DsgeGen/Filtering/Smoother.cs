using DsgeGen.Kernels;

namespace DsgeGen.Filtering;

/// <summary>
/// The expectations of the shocks and of every variable given all the data: the disturbance smoother of Koopman (1993), one
/// observation at a time and with the exact diffuse start of Koopman and Durbin (2000). In the letters of
/// <see cref="DiffuseUpdate"/>, it runs backward from r₀ = r₁ = 0 over each observation of z[i], with M = I - k e_i':
/// <code>
/// ordinary:    r₀ ← M' r₀ + e_i v / F,    r₁ ← M' r₁
/// diffuse:     r₀ ← M' r₀,                r₁ ← M' r₁ + e_i (v / F∞ - k₁' r₀), with the old r₀
/// </code>
/// and between periods r ← (G' r, 0). Back at the start of period t, E e(t) = Σₑ B' r₀ and E z(t) = μ + J r₀ + D'D r₁. The latter
/// is needed only for the first period: the other variables follow from the shocks by simulation.
/// </summary>
internal sealed class Smoother
{
    private readonly StateSpace space;
    private readonly InitialState initial;
    private readonly double[] r0, r1;

    /// <summary>e(1) under the usual Σₑ, which is the start's even if the first period has another.</summary>
    private readonly double[] firstShocks;

    /// <summary>Runs the backward pass over the plain filter's updates, which leaves the first period's r₀ and r₁.</summary>
    public Smoother(StateSpace space, InitialState initial, List<List<Update>> updates)
    {
        (this.space, this.initial) = (space, initial);
        r0 = new double[space.Size];
        r1 = new double[space.Size];
        Shocks = new Matrix(updates.Count, space.Shocks);
        double[] loaded = new double[space.Shocks];
        for (int t = updates.Count - 1; t >= 0; t--)
        {
            StepBack(r0);
            StepBack(r1);
            for (int i = updates[t].Count - 1; i >= 0; i--) StepBack(updates[t][i]);
            Dense.MultiplyAtx(space.Loading, r0, loaded);                  // B' r₀
            Matrix covariance = space.Changing?.Covariance(t) ?? space.ShockCovariance;
            Dense.Multiply(covariance, loaded, Shocks.Row(t));             // e(t) = Σₑ B' r₀
        }
        firstShocks = Product(space.ShockCovariance, loaded);
    }

    /// <summary>A row a period.</summary>
    public Matrix Shocks { get; }

    /// <summary>A row a period of deviations from the steady state, under x(t) = transition s(t-1) + impact e(t).</summary>
    public Matrix Variables(in Matrix transition, in Matrix impact)
    {
        var variables = new Matrix(Shocks.Rows, transition.Rows);
        Dense.MultiplyABt(Shocks, impact, variables);                                     // x(t) = impact e(t)
        if (space.Changing is not null) Dense.Multiply(impact, firstShocks, variables.Row(0));
        if (initial.Start == FilterStart.Wide) SetWideFirstPeriod(variables.Row(0));
        else Dense.MultiplyAdd(transition, StatesBeforeFirstPeriod(), variables.Row(0));  // x(1) += transition s(0)
        if (space.Adjusted is { } start) Dense.MultiplyAdd(transition, start.Mean, variables.Row(0));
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

    /// <summary>r ← (G' r, 0).</summary>
    private void StepBack(double[] r)
    {
        double[] ofStates = Product(space.TransitionTransposed, r);
        Array.Clear(r);
        ofStates.CopyTo(r, 0);
    }

    private void StepBack(Update update)
    {
        double explained = Dense.Dot(update.Gain, r0);                              // k' r₀
        r1[update.Place] -= Dense.Dot(update.Gain, r1);                             // r₁ ← M' r₁
        if (update.SecondGain is null) explained -= update.Weight;                  // k' r₀ - v / F
        else r1[update.Place] += update.Weight - Dense.Dot(update.SecondGain, r0);  // r₁[i] += v / F∞ - k₁' r₀
        r0[update.Place] -= explained;                                              // r₀ ← M' r₀, plus e_i v / F if ordinary
    }

    /// <summary>The wide start says nothing of other variables in the first period: as in Dynare, they stay at rest.</summary>
    private void SetWideFirstPeriod(Span<double> variables)
    {
        variables.Clear();
        for (int v = 0; v < variables.Length; v++)
        {
            for (int i = 0; i < space.Size; i++) variables[v] += initial.WideCovariance(v, space.Variables[i]) * r0[i];  // J r₀
        }
    }

    private double[] StatesBeforeFirstPeriod()
    {
        double[] states = Product(initial.Covariance, Product(space.TransitionTransposed, r0));  // s(0) = P G' r₀
        if (initial.UnitRoots is not { Count: > 0 } roots) return states;

        // Along the unit roots, in their letters, N s(1) = D r₁. Move s(0) along D₀ so that the simulation gets there.
        double[] reached = Product(space.StateTransition, states), missing = Product(roots.First, r1);
        Dense.MultiplyAdd(space.Loading.RowRange(0, space.States), firstShocks, reached);    // reached = A s(0) + B[s] e(1)
        Dense.MultiplyAdd(roots.Anchors, reached, missing, -1);                              // missing = D r₁ - N reached
        Dense.MultiplyAddAtx(roots.Before, missing, states);                                 // s(0) += D₀' missing
        return states;
    }

    private static double[] Product(in Matrix a, double[] x)
    {
        double[] y = new double[a.Rows];
        Dense.Multiply(a, x, y);
        return y;
    }
}
