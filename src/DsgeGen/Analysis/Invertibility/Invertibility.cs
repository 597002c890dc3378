using DsgeGen.Analysis;
using DsgeGen.Kernels;
using DsgeGen.LinearAlgebra;
using DsgeGen.Results;
using DsgeGen.Solving;
using static System.FormattableString;

namespace DsgeGen;

/// <summary>
/// Whether a VAR in some series can recover a model's shocks. In a minimal form x = A x[-1] + B e, y = C x[-1] + D e it can
/// exactly if F = A - B inv(D) C is stable: the poor man's condition of Fernández-Villaverde, Rubio-Ramírez, Sargent and Watson
/// (2007), on the minimal form as in Saccal (2023, section 14).
/// </summary>
public sealed class Invertibility : IResult
{
    private const int MostLags = 10_000;

    private readonly Matrix f, gain, c;
    private readonly double[] units;

    internal Invertibility(Solution solution, Observation observed)
    {
        (StateSystem full, string[] shocks) = observed.ActiveSystem();
        ImpactRank.RequireSquare(observed.Names, shocks);
        ImpactRank.RequireIndependentRows(full, observed.Names);
        StateSystem minimal = MinimalRealisation.Of(full);

        // B inv(D), with D's rows and columns brought to length 1 first.
        double[] perShock = minimal.D.Transpose().RowNormalisers(), perSeries = minimal.D.ScaleColumns(perShock).RowNormalisers();
        Matrix balanced = minimal.D.ScaleColumns(perShock).ScaleRows(perSeries);
        gain = Subspaces.LeastSquares(balanced.Transpose(), minimal.B.ScaleColumns(perShock).Transpose())
            .Transpose().ScaleColumns(perSeries);
        f = minimal.A - gain * minimal.C;
        c = minimal.C;
        units = observed.Units;

        (Observables, Shocks, States) = (observed.Names, shocks, full.Order);
        EigenvalueModuli = [.. StateSystem.SchurOf(f).Roots.ToArray().Select(root => root.Modulus).OrderDescending()];
        Warnings = [.. solution.Warnings, .. IsOnUnitCircle ? [OnUnitCircle] : Array.Empty<string>()];
    }

    /// <summary>Every eigenvalue of F lies inside the unit circle, by more than 1e-6.</summary>
    public bool IsInvertible => LargestModulus < UnitCircle.UnitRootRadius;

    /// <summary>The series of the VAR.</summary>
    public IReadOnlyList<string> Observables { get; }

    /// <summary>The shocks and measurement errors that have a variance.</summary>
    public IReadOnlyList<string> Shocks { get; }

    /// <summary>The number of states of the solution.</summary>
    public int States { get; }

    /// <summary>The number of states that the shocks reach and the series reveal.</summary>
    public int MinimalStates => f.Rows;

    /// <summary>The moduli of the eigenvalues of F in the minimal form, largest first.</summary>
    public IReadOnlyList<double> EigenvalueModuli { get; }

    /// <summary>What to know before relying on the result.</summary>
    public IReadOnlyList<string> Warnings { get; }

    private static string OnUnitCircle =>
        "The largest eigenvalue is on the unit circle, as when a stationary variable is observed in differences. "
        + "The series' whole past reveals the shocks, but no VAR converges. Observing levels may remove that root.";

    private double LargestModulus => EigenvalueModuli.Count > 0 ? EigenvalueModuli[0] : 0;

    private bool IsOnUnitCircle => Math.Abs(LargestModulus - 1) <= 1 - UnitCircle.UnitRootRadius;

    /// <summary>The first coefficients of y = Φ1 y[-1] + Φ2 y[-2] + ... + D e, which are Φj = C F^(j-1) B inv(D).</summary>
    /// <exception cref="ModelException">The model is not invertible, so they do not die out.</exception>
    /// <exception cref="InputException">The number of lags is impossible.</exception>
    public IReadOnlyList<NamedMatrix> VarCoefficients(int lags)
    {
        Require.InRange(lags, 0, MostLags, "The number of lags");
        if (!IsInvertible) throw new ModelException(ModelFailure.InvalidModel, $"{this} It has no VAR coefficients.");
        MemoryLimit.Require(
            $"The coefficients of {c.Rows} series at {lags:N0} lags",
            new Amount("Describe(lags)", lags, sizeof(double) * c.Rows * c.Rows));

        double[] perUnit = [.. units.Select(unit => 1 / unit)];
        IEnumerable<Matrix> coefficients = new StateSystem(f, gain, c, new Matrix(c.Rows, c.Rows)).Responses().Skip(1).Take(lags);
        return [.. coefficients.Select(phi => phi.ScaleRows(units).ScaleColumns(perUnit).Named(Observables, Observables))];
    }

    /// <summary>The verdict, the eigenvalues that decide it, and the coefficients of the VAR if there is one.</summary>
    /// <param name="lags">How many coefficients to give.</param>
    /// <exception cref="InputException">The number of lags is impossible.</exception>
    public ResultDescription Describe(int lags = 4)
    {
        var description = new ResultDescription(this, "Invertibility", Warnings).AddNote(ToString());
        description.Member("invertible", IsInvertible);
        description.Member("minimalStates", MinimalStates);
        description.Member("eigenvalueModuli", ResultJson.Of(EigenvalueModuli));
        description.Member("states", States);
        description.Member("observables", ResultJson.Of(Observables));
        description.List(
            null, "eigenvalues", "Eigenvalues of A - B inv(D) C in the minimal form", "eigenvalue", MinimalStates,
            new Column(null, "modulus", i => new Cell(EigenvalueModuli[i], "F9")));
        DescribeCoefficients(description, "varCoefficients", IsInvertible ? VarCoefficients(lags) : null);
        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    internal static void DescribeCoefficients(ResultDescription description, string key, IReadOnlyList<NamedMatrix>? byLag)
    {
        if (byLag is null) description.Member(key, null);
        else description.Member([key], byLag, ResultJson.Of);
        foreach ((int i, NamedMatrix phi) in (byLag ?? []).Index())
            description.Matrix(
                null, "coefficients", Invariant($"VAR coefficients at lag {i + 1}"), phi, topic: Invariant($"{i + 1}"));
    }

    /// <summary>The verdict in words.</summary>
    public override string ToString() =>
        $"The model is {(IsInvertible ? "" : "not ")}invertible in {Text.Names.List(Observables)}: "
        + Invariant($"with {MinimalStates} of its {States} states, ")
        + Invariant($"the largest eigenvalue of A - B inv(D) C has modulus {LargestModulus:g10}, ")
        + $"so a VAR in these series {(IsInvertible ? "recovers" : "cannot recover")} the shocks.";
}
