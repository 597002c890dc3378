using DsgeGen.Symbolics;

namespace DsgeGen.Generator.Emitting;

/// <summary>Writes a model's routines, and the ModelDefinition through which the runtime calls them.</summary>
internal static class DefinitionWriter
{
    /// <summary>A namespace of our own, where no type of the user's can stand in for Span or Exp.</summary>
    public const string Namespace = "DsgeGen.Generated";

    // In full, since the definition of a class called Model has the same short name.
    private const string Base = "global::DsgeGen.ModelDefinition";
    private const int LettersPerLine = 112;

    public static void Write(ModelSpec spec, CodeWriter code, CancellationToken cancellation)
    {
        code.Open($"namespace {Namespace}");
        code.Line("using global::System;");
        code.Line("using global::System.Runtime.CompilerServices;");
        code.Line("using static global::DsgeGen.DsgeMath;");
        code.Line("using static global::System.Math;");
        code.Gap();
        if (spec.Model is null) WriteRefusal(spec, code);
        else
        {
            // The runtime decodes the same string, so both see the same model, node for node.
            var model = new LoweredModel(ModelCodec.Decode(spec.Model)!);
            string hidden = spec.SeesRuntimeInternals ? "protected internal" : "protected";
            (string Access, Routine Routine)[] routines =
            [
                ("public", model.Residuals()),
                ("public", model.Jacobian()),
                (hidden, model.SteadyValues()),
                (hidden, model.SteadyResiduals()),
                (hidden, model.SteadyJacobian()),
                (hidden, model.LinearizationAdjoint()),
                (hidden, model.SteadyResidualsAdjoint()),
            ];
            WriteRoutines(spec, model, routines.Select(entry => entry.Routine), code, cancellation);
            WriteDefinition(spec, model, routines, code);
        }

        code.Close();
    }

    private static void WriteRefusal(ModelSpec spec, CodeWriter code)
    {
        code.Open($"file abstract class {spec.Name}Definition() : {Base}(\"\", 0)");
        code.Line($"public static {Base} Instance => throw Refusal({CSharpText.Literal(spec.Refusal!)});");
        code.Close();
    }

    private static void WriteRoutines(
        ModelSpec spec, LoweredModel model, IEnumerable<Routine> routines, CodeWriter code, CancellationToken cancellation)
    {
        code.Open($"file static class {spec.Name}Routines");
        var families = new Families(model.Expanded);
        foreach (Routine routine in routines)
        {
            cancellation.ThrowIfCancellationRequested();
            RoutineWriter? loops = families.HasLongArray ? LoopWriter.For(routine, model.Expanded, families, code) : null;
            (loops ?? new StraightWriter(routine, model.Expanded, code)).Write();
        }

        code.Gap();
        code.Line("// Math.Sign throws on NaN.");
        code.Line("private static double Signum(double x) => x > 0.0 ? 1.0 : x < 0.0 ? -1.0 : x;");
        code.Gap();
        code.Line("private static void ThrowTooShort(string name, int length, int needed) =>");
        code.Line("    throw new ArgumentException(FormattableString.Invariant(");
        code.Line("        $\"The span has {length} elements; this model needs {needed}, hidden variables included.\"), name);");
        code.Close();
    }

    private static void WriteDefinition(
        ModelSpec spec, LoweredModel model, (string Access, Routine Routine)[] routines, CodeWriter code)
    {
        code.Gap();
        string bases = spec.BaseModels.Count > 0 ? $", [{string.Join(", ", spec.BaseModels.Select(CSharpText.Literal))}]" : "";
        code.Open($"file sealed class {spec.Name}Definition() : {Base}(Encoded, {CSharpText.Integer(model.LayoutHash)}{bases})");
        code.Line("// The declarations and equations, from which the runtime makes messages, formulas and higher derivatives.");
        // The strings of an assembly hold 8 million letters in all, which a few large tables would fill. Bytes have no limit.
        bool asBytes = model.Declared.HasArrays;
        code.Line(asBytes
            ? "private static string Encoded => global::System.Text.Encoding.ASCII.GetString(\"\"\""
            : "private const string Encoded = \"\"\"");
        for (int start = 0; start < spec.Model!.Length; start += LettersPerLine)
            code.Line("    " + spec.Model.Substring(start, Math.Min(LettersPerLine, spec.Model.Length - start)));
        code.Line(asBytes ? "    \"\"\"u8);" : "    \"\"\";");
        code.Gap();
        WriteShared(spec, code);
        code.Gap();
        code.Line($"public static {Base} Instance => Shared.Value;");
        foreach ((string access, Routine routine) in routines)
        {
            code.Gap();
            code.Line($"{access} override void {routine.Name}({Signature.Parameters(routine)}) =>");
            code.Line($"    {spec.Name}Routines.{routine.Name}({Signature.Arguments(routine)});");
        }

        code.Close();
    }

    private static void WriteShared(ModelSpec spec, CodeWriter code)
    {
        string shared = $"private static readonly Lazy<{Base}> Shared";
        if (spec.LibraryClasses.Count == 0)
        {
            code.Line($"{shared} = new(() => new {spec.Name}Definition());");
            return;
        }

        code.Line($"{shared} = new(Create);");
        code.Gap();
        code.Open($"private static {Base} Create()");
        foreach ((string library, string name, string fingerprint) in spec.LibraryClasses)
        {
            code.Line($"RequireLibrary(typeof({spec.Name}Definition), {CSharpText.Literal(library)}, "
                + $"{CSharpText.Literal(name)}, {CSharpText.Literal(fingerprint)});");
        }

        code.Line($"return new {spec.Name}Definition();");
        code.Close();
    }
}
