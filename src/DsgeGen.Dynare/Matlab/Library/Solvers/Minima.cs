using DsgeGen.Optimization;
using MathNet.Numerics.Integration;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Minimisers and integrals.</summary>
internal static class Minima
{
    public static Builtin? Find(string name) => name switch
    {
        "fminsearch" => Many(Any, call => Search(call, 3, (problem, start) => Simplex.Minimize(problem, start))),
        "fminunc" => Many(Any, call => Search(call, 3, (problem, start) => Descend(problem, start, null, null))),
        "fmincon" => Many(Any, call => Enumerable.Range(2, 4).Append(8).Any(call.Has)
            ? throw call.NotRun()
            : Search(call, 10, (problem, start) =>
                Descend(problem, start, Equations.Bounds(call, 6), Equations.Bounds(call, 7)))),
        "csminwel" => Many(Any, call =>
            Search(call, 6, (problem, start) => Descend(problem, start, null, null)) is [var x, var value, _, var rest, ..]
            ? [value, x, rest, rest, rest, rest, rest]
            : []),
        "fminbnd" => Many(Any, GoldenSection),
        "integral" or "quadgk" => One(Any, call =>
            Containers.Pairs(call, 3).Fields.All(option => option is "AbsTol" or "RelTol")
                ? Integral(call, Any)
                : throw call.NotRun()),
        "quad" or "quadl" or "quadv" => One(Any, call => Integral(call, 5)),
        _ => null,
    };

    private static Value[] Search(Call call, int firstExtra, Func<Problem, double[], double[]?> minimize)
    {
        var problem = new Problem(call, call[1].Count > 0 ? call[1].Size : throw call.NotRun(), firstExtra);
        call.Allot(call[1].Count, call[1].Count);
        return Results(problem, minimize(problem, call.Numeric(1).Data));
    }

    private static Value[] Results(Problem problem, double[]? x)
    {
        problem.Call.Matlab.Messages.Note(problem.Call.At,
            $"DsgeGen's own search stands in for '{problem.Call.Name}', and may end at another point than MATLAB's.");
        return x is null
            ? [problem.NotFound("minimum"), problem.Account(), Numbers.Of(0), problem.Account()]
            : [problem.Shaped(x), problem.Evaluate(x), Numbers.Of(1), problem.Account(), problem.Account(), problem.Account()];
    }

    /// <summary>
    /// The optimiser counts a thousandth as nothing, so the function is scaled by its size, anew while that shrinks.
    /// </summary>
    private static double[]? Descend(Problem problem, double[] start, double[]? lower, double[]? upper)
    {
        const int MostRounds = 4;
        Interval[] box =
            [.. start.Select((_, i) => new Interval(lower?[i] ?? double.NegativeInfinity, upper?[i] ?? double.PositiveInfinity))];
        if (box.Any(bounds => !(bounds.Width > 0))) throw problem.Call.NotRun();
        Coordinate[] coordinates = [.. start.Select((x, i) => new Coordinate(box[i], box[i].Clamp(x)))];
        double[] point = [.. coordinates.Select(coordinate => coordinate.InnerStart(Coordinate.StepInside))];
        double size = double.PositiveInfinity;
        for (int round = 0; round < MostRounds; round++)
        {
            double value = Math.Abs(problem.Value(point));
            if (!double.IsFinite(value)) return null;
            if (value > size / 100) break;
            size = value > 1e-100 ? value : 1;
            var search = new BoundedBfgs(ScaledObjective.Bounded(new Gain(problem, 1e4 / size), coordinates, default), point);
            search.Approach();
            search.Converge();
            point = search.Point;
        }
        return point;
    }

    private sealed class Gain(Problem problem, double scale) : IObjective
    {
        public bool HasExactGradient => false;

        public ObjectiveValue ValueAt(ReadOnlySpan<double> point, Span<double> gradient = default)
        {
            problem.Call.Charge(point.Length * point.Length);
            double value = -scale * problem.Value(point.ToArray());
            return double.IsFinite(value) ? new(value) : ObjectiveValue.Failed(ModelFailure.OutOfBounds);
        }

        public IObjective Copy() => this;
    }

    private static Value[] GoldenSection(Call call)
    {
        const int Steps = 50;
        var problem = new Problem(call, [1, 1], 4);
        double F(double x) => problem.Value([x]) is var value && double.IsNaN(value) ? double.PositiveInfinity : value;
        double near = call.Scalar(1), far = call.Scalar(2), share = (3 - Math.Sqrt(5)) / 2;
        if (!(near <= far) || !double.IsFinite(far - near)) throw call.NotRun();
        double best = near + share * (far - near), least = F(best);
        for (int i = 0; i < Steps; i++)
        {
            double x = best + share * (far - best), value = F(x);
            (near, far, best, least) = value < least ? (best, far, x, value) : (x, near, best, least);
        }
        return Results(problem, double.IsFinite(least) ? [best] : null);
    }

    /// <summary>
    /// Halves the part with the largest error until the errors are small. x = t / (1 - t²) maps an infinite range.
    /// </summary>
    private static Numbers Integral(Call call, int firstExtra)
    {
        const int MostParts = 2000, Nodes = 10;
        var (problem, from, to) = (new Problem(call, [1, 1], firstExtra), call.Scalar(1), call.Scalar(2));
        Func<double, double> f = x => problem.Value([x]);
        if (double.IsInfinity(from) || double.IsInfinity(to))
        {
            double origin = double.IsFinite(from) ? from : double.IsFinite(to) ? to : 0;
            f = t => problem.Value([origin + t / (1 - t * t)]) * (1 + t * t) / Math.Pow(1 - t * t, 2);
            (from, to) = (double.IsInfinity(from) ? Math.Sign(from) : 0, double.IsInfinity(to) ? Math.Sign(to) : 0);
        }
        PriorityQueue<(double From, double To, double Value, double Error), double> parts = new();
        double total = 0, errors = 0;
        void Add(double a, double b)
        {
            double value = GaussLegendreRule.Integrate(f, a, b, 2 * Nodes),
                error = Math.Abs(value - GaussLegendreRule.Integrate(f, a, b, Nodes));
            parts.Enqueue((a, b, value, error), -error);
            (total, errors) = (total + value, errors + error);
        }
        for (int i = 0; i < Nodes; i++) Add(from + (to - from) * i / Nodes, from + (to - from) * (i + 1) / Nodes);
        while (errors > 1e-14 + 1e-11 * Math.Abs(total) && parts.Count < MostParts)
        {
            var worst = parts.Dequeue();
            (total, errors) = (total - worst.Value, errors - worst.Error);
            Add(worst.From, (worst.From + worst.To) / 2);
            Add((worst.From + worst.To) / 2, worst.To);
        }
        return errors <= 1e-10 + 1e-8 * Math.Abs(total) ? Numbers.Of(total) : throw call.NotRun();
    }
}
