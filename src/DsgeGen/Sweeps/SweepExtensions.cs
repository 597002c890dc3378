using System.Text.RegularExpressions;
using DsgeGen.Analysis;
using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Sweeps;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen;

/// <summary>How a model's results change with its calibration.</summary>
public static partial class SweepExtensions
{
    /// <summary>
    /// Relative to the parameter. With fourth-order differences this balances truncation against the steady state's error.
    /// </summary>
    private const double RelativeStep = 1e-4;

    /// <summary>A change this small beside the terms that it is the difference of is the steady state's own error.</summary>
    private const double NoChange = 1e-11;

    private const string Name = @"(?<name>\w([\w.]|\[[^\]]*\])*)";

    /// <summary>
    /// Computes something at every combination of the axes' values, in parallel. A point without an answer is marked with its
    /// cause, and the sweep goes on. Each point starts afresh, so it equals the same calibration run alone.
    /// </summary>
    /// <param name="model">The model, whose other numbers stay as they are.</param>
    /// <param name="axes">What varies. The last axis varies fastest in the result.</param>
    /// <param name="evaluate">
    /// Such as <c>m => m.FindSteadyState()</c>, <c>m => m.Solve().Moments()</c> or <c>m => m.CheckDeterminacy()</c>.
    /// </param>
    /// <param name="threads">The most threads to use; all cores unless given.</param>
    /// <param name="progress">Told the share of the points that is done.</param>
    /// <param name="cancellationToken">Stops the sweep.</param>
    /// <exception cref="InputException">
    /// A name is unknown or repeated, a value impossible, or there are over a million points.
    /// </exception>
    public static IReadOnlyList<SweepPoint<T>> Sweep<T>(
        this IModel model, IReadOnlyList<SweepAxis> axes, Func<IModel, T> evaluate,
        int? threads = null, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        var grid = new SweepGrid(model, axes);
        Require.InRange(threads ?? 1, 1, int.MaxValue, "The number of threads");
        return grid.EvaluateAll(evaluate, Workers.Count(threads), share => progress?.Report(share), cancellationToken);
    }

    /// <summary>
    /// Computes steady states, moments, determinacy or invertibility over one axis or two. Unlike a sweep of a function, this can
    /// be stored and resumed, and gives a result that describes itself.
    /// </summary>
    /// <param name="model">The model, whose other numbers stay as they are.</param>
    /// <param name="axes">What varies. The last axis varies fastest in the result.</param>
    /// <param name="options">What to compute, and where to store it. The steady state unless given.</param>
    /// <param name="progress">Is told how far the work has got.</param>
    /// <param name="cancellationToken">Stops the sweep. A stored one can then be resumed.</param>
    /// <exception cref="InputException">An axis or an option is wrong, or the sweep cannot be stored or resumed.</exception>
    public static SweepResult Sweep(
        this IModel model, IReadOnlyList<SweepAxis> axes, SweepOptions? options = null,
        IProgress<EstimationProgress>? progress = null, CancellationToken cancellationToken = default) =>
        model.PrepareSweep(axes, options).Run(progress, cancellationToken);

    /// <summary>Checks the axes and the options of such a sweep, and leaves the work for later.</summary>
    /// <exception cref="InputException">An axis or an option is wrong.</exception>
    public static PreparedRun<SweepResult> PrepareSweep(
        this IModel model, IReadOnlyList<SweepAxis> axes, SweepOptions? options = null) =>
        SweepRun.Prepare(model, axes, options ?? new());

    /// <summary>
    /// How much one sum of variables changes in the steady state for each unit that another changes, as a parameter moves. With
    /// spending y - c set by g, <c>LongRunMultiplier("g", "y", "y - c")</c> is the long-run spending multiplier.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="parameter">The parameter that moves, or an array whose elements all move by the same amount.</param>
    /// <param name="response">Variables joined by + and -. An array stands for the sum of its elements.</param>
    /// <param name="cause">Variables joined by + and -.</param>
    /// <exception cref="InputException">A name is unknown.</exception>
    /// <exception cref="ModelException">There is no steady state nearby, or the parameter does not move the cause.</exception>
    public static double LongRunMultiplier(this IModel model, string parameter, string response, string cause)
    {
        Calibration.Of(model).Method.ThrowUnlessFirstOrder();
        (int Sign, int Variable)[] above = Terms(model, response), below = Terms(model, cause);
        Quantity[] moved = Quantities.FindAlike(model.Definition, parameter);
        var origin = Calibration.Of(model);
        double size = moved.Max(quantity => Math.Abs(origin[quantity])), step = RelativeStep * (size == 0 ? 1 : size);
        IModel Moved(int steps) => moved.Aggregate(model, (changed, quantity) =>
            changed.With(model.Definition.Declared.NameOf(quantity), origin[quantity] + steps * step));
        IReadOnlyList<double>[] states =
            [.. new[] { -2, -1, 1, 2 }.Select(steps => Moved(steps).FindSteadyState().Variables.Values)];

        double Difference(int i) => 8 * (states[2][i] - states[1][i]) - (states[3][i] - states[0][i]);
        double Change((int Sign, int Variable)[] terms) => terms.Sum(term => term.Sign * Difference(term.Variable));
        return Math.Abs(Change(below)) > NoChange * below.Sum(term => Math.Abs(states[1][term.Variable]))
            ? Change(above) / Change(below)
            : throw new ModelException(
                ModelFailure.InvalidModel,
                $"'{parameter}' does not move '{cause}' in the steady state, so there is no multiplier.");
    }

    internal static (int Sign, int Variable)[] Terms(IModel model, string sum) =>
        NameOrigin.OfMember(sum) is not null ? [(1, Names.Find(model.Definition.Variables, sum, "variable"))]
        : Parse(sum) is { } terms ? [.. terms.SelectMany(
            term => Names.FindAlike(model.Definition.Variables, term.Name, "variable"), (term, place) => (term.Sign, place))]
        : throw new InputException($"'{sum}' is not a sum of variables. Write one such as 'y' or 'y - c'.");

    internal static IEnumerable<(int Sign, string Name)>? Parse(string sum) => SumSyntax().Match(sum) is { Success: true } match
        ? match.Groups["sign"].Captures.Zip(
            match.Groups["name"].Captures, (sign, name) => (sign.Value == "-" ? -1 : 1, name.Value))
        : null;

    [GeneratedRegex($@"^\s*(?<sign>[-+]?)\s*{Name}(\s*(?<sign>[-+])\s*{Name})*\s*$")]
    private static partial Regex SumSyntax();
}
