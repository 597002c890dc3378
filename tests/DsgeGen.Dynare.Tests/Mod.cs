using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests;

/// <summary>Small files for tests.</summary>
internal static class Mod
{
    /// <summary>Two lines, so that what a test appends starts on line 3.</summary>
    public const string Base = "var y x; varexo e u; parameters a b;\nmodel; y = a*y(-1) + e; x = b + u; end; a = 0.5; b = 1;\n";

    public static ModFile With(string statements) => ModFile.Parse(Base + statements);

    public static IReadOnlyList<ModMessage> Messages(string text) =>
        ModFile.Read(new SourceFile("m.mod", text), null, null).Messages;

    public static List<ModMessage> Errors(string text) =>
        [.. Messages(text).Where(message => message.Severity == ModSeverity.Error)];

    /// <summary>
    /// The file has one error, and it is at the first character of the last occurrence of <paramref name="culprit"/>.
    /// </summary>
    public static void AssertError(string text, string culprit, string words)
    {
        var error = Assert.Single(Errors(text));
        Assert.Contains(words, error.Text);
        Assert.Equal(new SourceFile("", text).Locate(text.LastIndexOf(culprit, StringComparison.Ordinal)),
            (error.Line, error.Column));
    }

    public static double Parameter(this ModFile file, string name) =>
        file.Definition.Declared.Parameters.Single(parameter => parameter.Name == name).Value;

    public static double Deviation(this ModFile file, string shock) =>
        file.Definition.Declared.Shocks.Single(declared => declared.Name == shock).StandardDeviation;
}
