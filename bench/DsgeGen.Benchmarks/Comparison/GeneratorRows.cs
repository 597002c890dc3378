using System.Diagnostics;
using System.Runtime;
using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Generated routines beside the interpreter and finite differences, and what an edit costs.</summary>
internal static class GeneratorRows
{
    private const int Copies = 10;
    private const string Medium = "SmetsWouters2007";

    private static readonly Lazy<EditedProject> One = new(() => new(File.ReadAllText(Repository.Sample(Medium))));
    private static readonly Lazy<EditedProject> Ten = new(() => new(Replicas.Of(Medium, Copies)));

    public static Row[] All =>
    [
        .. RowsOf("small", "the RBC model", () => new Rbc()),
        .. RowsOf("medium", "Smets-Wouters 2007", () => new SmetsWouters2007()),
        .. RowsOf("nonlinear", "nonlinear Smets-Wouters 2003", () => new SmetsWouters2003Nonlinear()),
        .. RowsOf("large", "ten copies of the 2007 model, 400 variables", () => Ten.Value.Load(Medium)),
        new("edit", "Analysis and generation after one edit, Smets-Wouters 2007",
            () => One.Value.Seconds.Ours, "the compiler's own work", () => One.Value.Seconds.Compiler),
        new("edit-large", "The same for ten copies of it",
            () => Ten.Value.Seconds.Ours, "ten times one copy's", () => Copies * One.Value.Seconds.Ours),
    ];

    private static Row[] RowsOf(string size, string name, Func<IModel> model)
    {
        var point = new Lazy<SteadyPoint>(() => new(model()));
        var jacobian = new Lazy<double>(() => point.Value.TimeJacobian(point.Value.Generated));
        return
        [
            new($"residuals-{size}", $"Generated residuals of {name}", () => point.Value.TimeResiduals(point.Value.Generated),
                "our interpreter", () => point.Value.TimeResiduals(point.Value.Interpreted)),
            new($"jacobian-{size}", $"Generated Jacobian of {name}", () => jacobian.Value,
                "our interpreter", () => point.Value.TimeJacobian(point.Value.Interpreted)),
            new($"differences-{size}", "The same", () => jacobian.Value,
                "forward differences of generated residuals", () => point.Value.TimeDifferences()),
        ];
    }

    /// <summary>Both forms of one model, and its steady state as the Jacobian's columns lay it out.</summary>
    private sealed class SteadyPoint
    {
        private const double Step = 1e-7;

        // Many phases are needed only after the large model is built, when the JIT has the compiler's own methods in its queue.
        private const int MostPhases = 100;
        private static readonly TimeSpan Phase = TimeSpan.FromSeconds(0.15);

        private readonly double[] steady, parameters, x, residuals, moved, jacobian;
        private readonly int size;

        public SteadyPoint(IModel model)
        {
            var solver = new SteadyStateSolver(Calibration.Of(model));
            solver.SolveOrThrow();
            (Generated, Interpreted) = (model.Definition, new InterpretedDefinition(model.Definition.Declared));
            (steady, parameters, size) = ([.. solver.Values], [.. solver.Parameters], Generated.Size);
            x = [.. steady, .. steady, .. steady, .. new double[Generated.Shocks.Count]];
            (residuals, moved, jacobian) = (new double[size], new double[size], new double[Generated.JacobianRows.Length]);
        }

        public ModelDefinition Generated { get; }

        public ModelDefinition Interpreted { get; }

        public double TimeResiduals(ModelDefinition definition) => Time(calls =>
        {
            ReadOnlySpan<double> at = steady, shocks = x.AsSpan(3 * size);
            for (int i = 0; i < calls; i++) definition.Residuals(at, at, at, shocks, at, parameters, residuals);
        });

        public double TimeJacobian(ModelDefinition definition) => Time(calls =>
        {
            ReadOnlySpan<double> at = steady, shocks = x.AsSpan(3 * size);
            for (int i = 0; i < calls; i++) definition.Jacobian(at, at, at, shocks, at, parameters, jacobian);
        });

        /// <summary>One further evaluation for each column that has an entry.</summary>
        public double TimeDifferences()
        {
            int[] rows = [.. Generated.JacobianRows], columns = [.. Generated.JacobianColumns];
            int[][] entries = [.. Enumerable.Range(0, rows.Length).GroupBy(entry => columns[entry]).Select(Enumerable.ToArray)];
            return Time(calls =>
            {
                for (int i = 0; i < calls; i++)
                {
                    Residuals(residuals);
                    foreach (int[] ofColumn in entries)
                    {
                        ref double value = ref x[columns[ofColumn[0]]];
                        double kept = value;
                        value += Step;
                        Residuals(moved);
                        value = kept;
                        foreach (int entry in ofColumn) jacobian[entry] = (moved[rows[entry]] - residuals[rows[entry]]) / Step;
                    }
                }
            });
        }

        private void Residuals(double[] output) => Generated.Residuals(
            x.AsSpan(0, size), x.AsSpan(size, size), x.AsSpan(2 * size, size), x.AsSpan(3 * size), steady, parameters, output);

        // Times again until two phases pass in which the JIT compiles nothing: by then the routine has reached its last tier.
        private double Time(Action<int> repeat)
        {
            int calls = Math.Max(1, 2000 / size), quiet = 0;
            List<double> seconds = [];
            for (int phase = 0; phase < MostPhases && quiet < 2; phase++)
            {
                long compiled = JitInfo.GetCompiledMethodCount();
                seconds.Clear();
                for (var clock = Stopwatch.StartNew(); clock.Elapsed < Phase;)
                    seconds.Add(Timing.Once(() => repeat(calls)) / calls);
                quiet = JitInfo.GetCompiledMethodCount() == compiled ? quiet + 1 : 0;
            }

            return Timing.Median(seconds);
        }
    }
}
