using DsgeGen.Analysis;
using DsgeGen.Kernels;
using DsgeGen.Models;
using DsgeGen.Runs;
using DsgeGen.Symbolics;

namespace DsgeGen.Sweeps;

/// <summary>The numbered points of a sweep, the last axis varying fastest. Threads can share it.</summary>
internal sealed class SweepGrid
{
    private readonly Quantity[][] quantities;
    private readonly string[] names;
    private readonly Calibration origin;

    public SweepGrid(IModel model, IReadOnlyList<SweepAxis> axes)
    {
        quantities = Check(model, axes);
        names = [.. axes.Select(axis => Quantities.DeclaredName(model.Definition, axis.Name))];
        origin = Calibration.Of(model);
        Axes = [.. names.Zip(axes, (name, axis) => new SweepAxis(name, [.. axis.Values]))];
    }

    /// <summary>The axes under their declared names.</summary>
    public SweepAxis[] Axes { get; }

    /// <summary>The model as it was when the grid was made.</summary>
    public IModel Origin => new CalibratedModel(origin);

    public int Count => Axes.Aggregate(1, (count, axis) => count * axis.Values.Count);

    public SweepPoint<T>[] EvaluateAll<T>(
        Func<IModel, T> evaluate, int threads, Action<double> progress, CancellationToken cancellation)
    {
        var points = new SweepPoint<T>[Count];
        int done = 0;
        Workers.Run(points.Length, threads, (index, _, _) =>
        {
            points[index] = Evaluate(index, evaluate);
            progress((double)Interlocked.Increment(ref done) / points.Length);
        }, cancellation);
        return points;
    }

    public SweepPoint<T> Evaluate<T>(int index, Func<IModel, T> evaluate)
    {
        Calibration calibration = origin.Copy();
        var values = new double[Axes.Length];
        for (int axis = Axes.Length - 1, rest = index; axis >= 0; rest /= Axes[axis--].Values.Count)
        {
            values[axis] = Axes[axis].Values[rest % Axes[axis].Values.Count];
            foreach (Quantity quantity in quantities[axis]) calibration.Change(quantity, values[axis]);
        }
        try
        {
            return new(new(names, values), evaluate(new CalibratedModel(calibration)), ModelFailure.None, null);
        }
        catch (ModelException failure)
        {
            return new(new(names, values), default, failure.Failure, failure.Brief);
        }
    }

    private static Quantity[][] Check(IModel model, IReadOnlyList<SweepAxis> axes)
    {
        if (axes.Count == 0) throw new InputException("A sweep needs a parameter to vary.");
        Quantity[][] quantities = [.. axes.Select(axis => Quantities.FindAlike(model.Definition, axis.Name))];
        var calibration = Calibration.Of(model);
        long points = 1;
        HashSet<int> swept = [];
        foreach ((int i, SweepAxis axis) in axes.Index())
        {
            if (!quantities[i].All(quantity => swept.Add(calibration.SlotOf(quantity))))
                throw new InputException($"'{axis.Name}' is swept twice. Give it one axis.");
            Require.InRange(points *= axis.Values.Count, 1, SweepManifest.MostPoints, "The number of points of the sweep");
            foreach (double value in axis.Values) Quantities.ThrowIfImpossible(model.Definition, quantities[i][0], value);
        }
        return quantities;
    }
}
