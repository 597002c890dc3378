using DsgeGen.Models;
using DsgeGen.Solving;

namespace DsgeGen.Benchmarks.Comparison;

/// <summary>Generated routines beside the interpreter and finite differences, and what an edit costs.</summary>
internal static class GeneratorRows
{
    private const int Copies = 10, LargeEditTurns = 5;
    private const string Medium = "SmetsWouters2007";

    private static readonly Lazy<EditedProject> One = new(() => new(File.ReadAllText(Repository.Sample(Medium))));
    private static readonly Lazy<EditedProject> Ten = new(() => new(Replicas.Of(Medium, Copies)));
    private static readonly Measurement EditOfOne = Edits(One, edit => edit.Ours);

    public static Row[] All { get; } =
    [
        .. RowsOf("small", "the RBC model", () => new Rbc()),
        .. RowsOf("medium", "Smets-Wouters 2007", () => new SmetsWouters2007()),
        .. RowsOf("nonlinear", "nonlinear Smets-Wouters 2003", () => new SmetsWouters2003Nonlinear()),
        .. RowsOf("large", "ten copies of the 2007 model", () => Ten.Value.Load(Medium)),
        new("edit", "Analysis and generation after one edit, Smets-Wouters 2007", EditOfOne,
            "the compiler's own work", Edits(One, edit => edit.Compiler)),
        new("edit-large", "Analysis and generation after one edit, ten copies", Edits(Ten, edit => edit.Ours, LargeEditTurns),
            "ten times one copy's", EditOfOne) { PeerRepeats = Copies },
        .. EditsOfArrays(),
    ];

    private static Row[] EditsOfArrays()
    {
        (Row small, Row medium, Row large) = (Of(100), Of(300), Of(1000));
        return
        [
            small, medium, large,
            large with { Key = "edit-arrays-growth", Against = "ten times that of 100", Peer = small.Ours, PeerRepeats = 10 },
        ];

        static Row Of(int variables)
        {
            var project = new Lazy<EditedProject>(() => new(SectorModel.Source(variables)));
            return new(
                $"edit-arrays-{variables}", $"Analysis and generation after one edit, {variables:N0} variables from arrays",
                Edits(project, edit => edit.Ours), "the compiler's own work", Edits(project, edit => edit.Compiler));
        }
    }

    private static Row[] RowsOf(string size, string name, Func<IModel> model)
    {
        var point = new Lazy<SteadyPoint>(() => new(model()));
        Measurement jacobian = Of(at => at.Jacobian(at.Generated));
        return
        [
            new($"residuals-{size}", $"Generated residuals of {name}", Of(at => at.Residuals(at.Generated)),
                "our interpreter", Of(at => at.Residuals(at.Interpreted))),
            new($"jacobian-{size}", $"Generated Jacobian of {name}", jacobian,
                "our interpreter", Of(at => at.Jacobian(at.Interpreted))),
            new($"differences-{size}", $"Generated Jacobian of {name}", jacobian,
                "forward differences", Of(at => at.Differences())),
        ];

        Measurement Of(Func<SteadyPoint, Func<double>> routine) => new(() => routine(point.Value));
    }

    private static Measurement Edits(
        Lazy<EditedProject> project, Func<(double Ours, double Compiler), double> part, int mostTurns = int.MaxValue)
    {
        return new(Prepare) { MostTurns = mostTurns };

        Func<double> Prepare()
        {
            project.Value.WarmUp();
            return () => part(project.Value.Edit());
        }
    }

    /// <summary>Both forms of one model, and its steady state as the Jacobian's columns lay it out.</summary>
    private sealed class SteadyPoint
    {
        private const double Step = 1e-7;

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

        public Func<double> Residuals(ModelDefinition definition) => TurnsOf(calls =>
        {
            ReadOnlySpan<double> at = steady, shocks = x.AsSpan(3 * size);
            for (int i = 0; i < calls; i++) definition.Residuals(at, at, at, shocks, at, parameters, residuals);
        });

        public Func<double> Jacobian(ModelDefinition definition) => TurnsOf(calls =>
        {
            ReadOnlySpan<double> at = steady, shocks = x.AsSpan(3 * size);
            for (int i = 0; i < calls; i++) definition.Jacobian(at, at, at, shocks, at, parameters, jacobian);
        });

        /// <summary>One further evaluation for each column that has an entry.</summary>
        public Func<double> Differences()
        {
            int[] rows = [.. Generated.JacobianRows], columns = [.. Generated.JacobianColumns];
            int[][] entries = [.. Enumerable.Range(0, rows.Length).GroupBy(entry => columns[entry]).Select(Enumerable.ToArray)];
            return TurnsOf(calls =>
            {
                for (int i = 0; i < calls; i++)
                {
                    Evaluate(residuals);
                    foreach (int[] ofColumn in entries)
                    {
                        ref double value = ref x[columns[ofColumn[0]]];
                        double kept = value;
                        value += Step;
                        Evaluate(moved);
                        value = kept;
                        foreach (int entry in ofColumn) jacobian[entry] = (moved[rows[entry]] - residuals[rows[entry]]) / Step;
                    }
                }
            });
        }

        private void Evaluate(double[] output) => Generated.Residuals(
            x.AsSpan(0, size), x.AsSpan(size, size), x.AsSpan(2 * size, size), x.AsSpan(3 * size), steady, parameters, output);

        // One call is too short for the clock.
        private Func<double> TurnsOf(Action<int> repeat)
        {
            int calls = Math.Max(1, 2000 / size);
            return Measurement.Of(() => () => repeat(calls), calls).Prepare();
        }
    }
}
