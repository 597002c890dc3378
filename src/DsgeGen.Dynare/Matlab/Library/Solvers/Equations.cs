using MathNet.Numerics.RootFinding;
using static DsgeGen.Dynare.Matlab.Builtins.Forms;

namespace DsgeGen.Dynare.Matlab.Builtins;

/// <summary>Solvers of equations. Each goes on to the last digits, whatever tolerance it is given.</summary>
internal static class Equations
{
    private const double Tight = 1e-9;

    public static Builtin? Find(string name) => name switch
    {
        "fsolve" => Many(Any, Fsolve),
        "csolve" => Many(Any, Csolve),
        "dynare_solve" => Many(Any, DynareSolve),
        "lsqnonlin" => Many(Any, LeastSquares),
        "fzero" => Many(Any, Fzero),
        "optimset" or "optimoptions" => One(Any, Options),
        "optimget" => One(3, call => Option(call[0], call.Text(1)) ?? (call.Count > 2 ? call[2] : Numbers.Empty)),
        _ => null,
    };

    /// <summary>A solver's name or earlier options come first, then names and values.</summary>
    private static Struct Options(Call call)
    {
        int first = call.Arguments is [Struct, Struct] ? 2 : call.Count % 2;
        Struct[] parts = [.. call.Arguments[..first].OfType<Struct>(), Containers.Pairs(call, first)];
        return Struct.Of(parts.SelectMany(part => part.Fields.Select(field => (field, part[field]!))));
    }

    private static Value? Option(Value options, string name) => options is Struct fields
        && fields.Fields.LastOrDefault(field => field.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
        && fields[found] is not Numbers { Count: 0 } ? fields[found] : null;

    /// <summary>The tolerance counts only where the function has too few digits for a tight root.</summary>
    private static (Problem Problem, EquationSearch Search, bool Solved) Solve(Call call, int firstExtra, bool trustsRegion,
        double tolerance)
    {
        Numbers start = call.Numeric(1) is { Count: > 0 } given ? given : throw call.NotRun();
        var problem = new Problem(call, start.Size, firstExtra);
        EquationSearch Search(double[] from, bool region) => new EquationSearch(problem, from).Run(region);
        var search = Search(start.Data, trustsRegion);
        if (search.Equations == 0) throw call.NotRun();
        if (!search.IsRoot(Tight) && Search(start.Data, !trustsRegion) is var other
            && (other.IsRoot(Tight) || !search.IsRoot(tolerance) && other.IsRoot(tolerance)))
            search = other;
        if (!search.IsRoot(tolerance))
        {
            problem.IsContinued = true;
            double[] through = Search(start.Data, trustsRegion).Point.ToArray();
            problem.IsContinued = false;
            if (Search(through, trustsRegion) is var again && again.IsRoot(tolerance)) search = again;
        }
        bool solved = search.IsRoot(Math.Max(Tight, tolerance));
        if (solved && search.IsSingular)
        {
            call.Matlab.Messages.Warn(call.At, $"The equations given to '{call.Name}' leave a direction free at their root, so "
                + "MATLAB may end at another one. Add an equation, or fix an unknown.");
        }
        return (problem, search, solved);
    }

    private static Value[] Fsolve(Call call)
    {
        Value options = call.Count > 2 ? call[2] : Numbers.Empty;
        double tolerance = (Option(options, "TolFun") ?? Option(options, "FunctionTolerance")) is Numbers { Count: 1 } given
            ? given[0]
            : 1e-6;
        var (problem, search, solved) = Solve(call, 3, trustsRegion: true, Math.Max(tolerance, Tight));
        double[] x = search.Point.ToArray();
        bool fits = search.HasSettled && search.Equations > x.Length;
        return [solved || fits ? problem.Shaped(x) : problem.NotFound("root"), problem.Evaluate(x), Numbers.Of(solved ? 1 : -2),
            problem.Account(), problem.Account()];
    }

    /// <summary>csolve(function, start, Jacobian, tolerance, steps, further arguments) gives 0 with a root.</summary>
    private static Value[] Csolve(Call call)
    {
        var (problem, search, solved) = Solve(call, 5, trustsRegion: false, Math.Max(call.Scalar(3), Tight));
        // The function may leave its mark on the globals, so the last point that it sees is the root.
        problem.Evaluate(search.Point.ToArray());
        return [solved ? problem.Shaped(search.Point.ToArray()) : problem.NotFound("root"), Numbers.Of(solved ? 0 : 4)];
    }

    private static Value[] DynareSolve(Call call)
    {
        if (call[2] is not Struct) throw call.NotRun();
        var (problem, search, solved) = Solve(call, 3, trustsRegion: true, Tight);
        double[] x = search.Point.ToArray();
        return [solved ? problem.Shaped(x) : problem.NotFound("root"), Numbers.Of(!solved), problem.Evaluate(x),
            problem.Account()];
    }

    /// <summary>One bound for each unknown, or null if the argument is left out.</summary>
    public static double[]? Bounds(Call call, int place) =>
        !call.Has(place) ? null : call[place].Count == call[1].Count ? call.Numeric(place).Data : throw call.NotRun();

    private static Value[] LeastSquares(Call call)
    {
        var problem = new Problem(call, call[1].Count > 0 ? call[1].Size : throw call.NotRun(), 5);
        var search = new EquationSearch(problem, call.Numeric(1).Data, Bounds(call, 2), Bounds(call, 3)).Run(trustsRegion: true);
        double[] x = search.Point.ToArray();
        return [search.HasSettled ? problem.Shaped(x) : problem.NotFound("minimum"),
            Numbers.Of(problem.Values(x).Sum(f => f * f)),
            problem.Evaluate(x), Numbers.Of(search.HasSettled ? 1 : 0), problem.Account(), problem.Account(), problem.Account()];
    }

    private static Value[] Fzero(Call call)
    {
        var problem = new Problem(call, [1, 1], 3);
        double F(double x) => problem.Value([x]);
        double? root = call.Vector(1) switch
        {
            [var start] => Outwards(F, start),
            [var a, var b] => F(a) * F(b) <= 0
                ? Between(F, a, b)
                : throw call.Fails(
                    "needs an interval at whose ends the function has opposite signs. Widen it, or give one start."),
            _ => throw call.NotRun(),
        };
        if (root is null && call[1].Count == 1 && new EquationSearch(problem, call.Vector(1))
            .Run(trustsRegion: true) is var search
            && search.IsRoot(Tight) && F(search.Point[0] * (1 - 1e-6)) * F(search.Point[0] * (1 + 1e-6)) < 0) root =
                search.Point[0];
        return root is { } x
            ? [Numbers.Of(x), problem.Evaluate([x]), Numbers.Of(1), problem.Account()]
            : [problem.NotFound("root"), Numbers.Of(double.NaN), Numbers.Of(-6), problem.Account()];
    }

    /// <summary>The first change of sign in steps that grow to both sides, as MATLAB's manual describes.</summary>
    private static double? Outwards(Func<double, double> f, double start)
    {
        const int MostSteps = 80;
        double atStart = f(start), step = start == 0 ? 0.02 : start / 50;
        if (atStart == 0) return start;
        (double X, double Value)[] ends = [(start, atStart), (start, atStart)];
        for (int i = 0; i < 2 * MostSteps; i++)
        {
            if (i % 2 == 0) step *= Math.Sqrt(2);
            double x = i % 2 == 0 ? start - step : start + step, value = f(x);
            if (!double.IsFinite(value)) continue;
            if (value * ends[i % 2].Value <= 0 && Between(f, ends[i % 2].X, x) is { } root) return root;
            ends[i % 2] = (x, value);
        }
        return null;
    }

    /// <summary>Null if the sign changes at a pole, or across a gap where the function has no value.</summary>
    private static double? Between(Func<double, double> f, double a, double b)
    {
        var (atA, atB, hasGap) = (f(a), f(b), false);
        if (atA == 0 || atB == 0) return atA == 0 ? a : b;
        double Finite(double x)
        {
            double value = f(x);
            hasGap |= double.IsNaN(value);
            return double.IsNaN(value) ? 0 : Math.Clamp(value, -1e150, 1e150);
        }
        Brent.TryFindRoot(Finite, Math.Min(a, b), Math.Max(a, b), 1e-30, 300, out double root);
        return !hasGap && Math.Abs(f(root)) <= Math.Min(Math.Abs(atA), Math.Abs(atB)) + Tight ? root : null;
    }
}
