using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using DsgeGen.Symbolics;

namespace DsgeGen.Models;

/// <summary>
/// The hash by which a stored run knows its model. It covers all that the draws depend on, and no comment or label.
/// Stored runs fix these bytes for ever, so they share no code with <see cref="ModelCodec"/>, which is free to change.
/// </summary>
internal sealed class ModelFingerprint(BinaryWriter writer)
{
    private const int Version = 1;

    private readonly Dictionary<Expr, int> nodeNumbers = [];

    /// <summary>As an estimation knows it.</summary>
    public static string Of(IModel model) => Hash(model, (model.Definition as IHasStandIns)?.DeviationsAtStart ?? []);

    /// <summary>For results that depend on every number as it stands.</summary>
    public static string OfCalibrated(IModel model) => Hash(model, []);

    private static string Hash(IModel model, IReadOnlyList<int> deviationsAtStart)
    {
        var calibration = Calibration.Of(model);
        var declared = calibration.Variant.WrittenOut(model.Definition.Declared);
        foreach (int i in deviationsAtStart)
        {
            var deviation = new Quantity(QuantityKind.ShockDeviation, i);
            bool standsIn = calibration[deviation] == declared.Shocks[i].StandardDeviation;
            if (standsIn && !calibration.Variant.IsFixed(deviation)) calibration[deviation] = 0;
            declared = declared with
            {
                Shocks = [.. declared.Shocks.Select((shock, j) => j == i ? shock with { StandardDeviation = 0 } : shock)],
            };
        }
        string text = CanonicalForm(declared);

        // Logs change the likelihood only where they change the risk adjustment.
        if (calibration.Method.DependsOnLogs) text += string.Concat(calibration.InLogs.Select(log => log ? 'L' : '-'));
        double[] numbers = [.. calibration.Values, .. calibration.ShockMeans, declared.HasTrends ? 1 : 0];
        return Convert.ToHexStringLower(
            SHA256.HashData([.. Encoding.UTF8.GetBytes(text), .. MemoryMarshal.AsBytes(numbers.AsSpan())]));
    }

    /// <summary>The declarations and equations, in base 64.</summary>
    public static string CanonicalForm(SymbolicModel model)
    {
        using var bytes = new MemoryStream();
        using (var writer = new BinaryWriter(bytes)) new ModelFingerprint(writer).WriteModel(model);
        return Convert.ToBase64String(bytes.ToArray());
    }

    private static object[] Label(string name) => [name, false, false];  // no description and no TeX name

    private static object[] Optional(object? part) => part is null ? [false] : [true, part];

    private static object[]? Parts(PriorDeclaration? p) =>
        p is null ? null : [(int)p.Shape, p.Mean, p.StandardDeviation, p.Lower, p.Upper];

    private void WriteModel(SymbolicModel model)
    {
        Write(Version, "");  // no name
        WriteEach(model.Variables, v => [Label(v.Name), Optional(v.Guess), v.Log, v.Predetermined]);
        WriteEach(model.Shocks, s => [Label(s.Name), s.StandardDeviation, s.Mean]);
        WriteEach(model.Parameters, p => [Label(p.Name), p.Value]);
        WriteEach(model.Equations, e => [Label(""), e.Left, e.Right, Optional(e.StaticResidual)]);
        WriteEach(model.SteadyState, a => [a.Target, a.Value]);
        WriteEach(model.Locals, name => [name]);
        WriteEach(model.Targets, t => [Label(t.Name), t.Parameter, t.Left, t.Right]);
        WriteEach(model.Observables, o =>
            [Label(o.Name), o.Value, Optional(o.Column), o.IsVariable, o.MeasurementError, Optional(o.Trend)]);
        WriteEach(model.ShockCorrelations, c => [c.First, c.Second, c.Value]);
        WriteEach(model.MeasurementCorrelations, c => [c.First, c.Second, c.Value]);
        WriteEach(model.Estimated, e =>
        [
            (int)e.Quantity.Kind, e.Quantity.Index, e.Quantity.Second, Optional(Parts(e.Prior)),
            e.LowerBound, e.UpperBound, Optional(e.Start),
        ]);
        Write(0);  // no helpers

        // Version 1 ends here. A later feature follows under a name of its own, and only in a model that has it, so that
        // all other models keep their fingerprints.
        if (model.SteadyProgram is { } program) Write("steady program", program.Text);
        if (model.HeldCovariances.Count == 0) return;
        Write("held covariances");
        WriteEach(model.HeldCovariances, c => [(int)c.Correlation.Kind, c.Correlation.Index, c.Correlation.Second, c.Value]);
    }

    private void WriteEach<T>(IReadOnlyList<T> items, Func<T, object[]> parts)
    {
        Write(items.Count);
        foreach (T item in items) Write(parts(item));
    }

    private void Write(params object[] parts)
    {
        foreach (object part in parts)
        {
            switch (part)
            {
                case bool flag: writer.Write(flag); break;
                case int integer: writer.Write7BitEncodedInt(integer); break;
                case double number: writer.Write(number); break;
                case string text: writer.Write(text); break;
                case Expr root: WriteExpression(root); break;
                default: Write((object[])part); break;
            }
        }
    }

    // The nodes not yet written, operands first, then the number of the root.
    private void WriteExpression(Expr root)
    {
        WriteEach(Traversal.PostOrder([root], node => !nodeNumbers.ContainsKey(node)), node =>
        {
            nodeNumbers[node] = nodeNumbers.Count;
            if (node.IsConstant) return [(int)node.Op, node.Value];
            if (node.IsSymbol) return [(int)node.Op, node.Index, node.Lag];
            if (node.Op == Op.Expectation) return [(int)node.Op, node.Lag, nodeNumbers[node.A]];
            return [(int)node.Op, .. Enumerable.Range(0, node.Arity).Select(i => nodeNumbers[node[i]])];
        });
        Write(nodeNumbers[root]);
    }
}
