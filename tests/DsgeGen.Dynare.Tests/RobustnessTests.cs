using System.Text;
using CsCheck;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests;

public class RobustnessTests
{
    private static readonly string[] Seeds =
        [.. Directory.GetFiles(Repository.File("tests/fuzz/seeds")).Order().Select(File.ReadAllText)];

    public static TheoryData<string, string> Excesses => new()
    {
        { "brackets", "The nesting of this expression" },
        { "signs", "The nesting of this expression" },
        { "matlab brackets", "The nesting of this expression" },
        { "matlab blocks", "The nesting of MATLAB blocks" },
        { "conditionals", "The nesting of @#if" },
        { "macro recursion", "The depth of macro calls" },
        { "macro range", "The work of the macro processor" },
        { "macro doubling", "The work of the macro processor" },
        { "macro output", "characters after macro expansion" },
        { "endless loop", "The work of this file's MATLAB code" },
        { "endless eval", "The nesting of MATLAB blocks and scripts" },
        { "equations", "The number of equations" },
        { "many lags", "The sum of the model's leads and lags" },
        { "lag", "This lead or lag" },
    };

    [Theory, MemberData(nameof(Excesses))]
    public void AnExcessIsRefusedWithItsLimit(string excess, string words)
    {
        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        string text = excess switch
        {
            "brackets" => $"a = {Times("(", 5000)}1{Times(")", 5000)};",
            "signs" => $"a = {Times("-", 5000)}1;",
            "matlab brackets" => $"z = {Times("[", 5000)}1{Times("]", 5000)};",
            "matlab blocks" => Times("if 1\n", 5000),
            "conditionals" => Times("@#if 1\n", 5000),
            "macro recursion" => "@#define f(x) = f(x)\n@{f(1)}",
            "macro range" => "@#for i in 1:1e12\n@#endfor",
            "macro doubling" => "@#define s = \"ab\"\n@#for i in 1:99\n@#define s = s + s\n@#endfor",
            "macro output" => $"@#for i in 1:9999\n{Times("// filler ", 999)}\n@#endfor",
            "endless loop" => "while true\nz = zeros(999);\nend",
            "endless eval" => "z = 'eval(z)'; eval(z)",
            "equations" => $"model; {Times("y;", 30000)} end;",
            "many lags" => "@#for i in 1:30\nvar z@{i}; model; z@{i} = z@{i}(-999); end;\n@#endfor",
            _ => "model; y(-2000000000); end;",
        };
        var error = Assert.Single(Mod.Errors(Mod.Base + text));
        Assert.Contains(words, error.Text);
        Assert.Contains("exceeds the limit of", error.Text);
    }

    [Fact]
    public void AFileThatIncludesItselfOrIsTooLargeIsRefused()
    {
        using var folder = new ScratchFolder();
        Assert.Contains("The depth of @#include",
            Assert.Single(ModFile.Check(folder.Write("m.mod", "@#include \"m.mod\""))).Text);
        using (var stream = File.Create(folder.PathOf("large.mod"))) stream.SetLength(Limits.FileBytes + 1);
        Assert.Contains("limit of 16 MB", Assert.Throws<InputException>(() => ModFile.Load(folder.PathOf("large.mod"))).Message);
    }

    [Fact, Trait("Speed", "Slow")]
    public void ASumOfManyTermsCostsNoStack()
    {
        var file = ModFile.Parse("var y; model; y = 0\n@#for i in 1:20000\n+ @{i}*y(-1)/1e9 + 1\n@#endfor\n; end;");
        Close.To(20000 / (1 - 20000.0 * 20001 / 2e9), file.FindSteadyState().Variables["y"], 1e-10);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n"), InlineData("utf-16", true, "\r\n"), InlineData("utf-16BE", false, "\n"),
        InlineData("latin1", false, "\r")]
    public void EveryEncodingAndLineEndingReadsAlike(string name, bool marked, string lineEnd)
    {
        using var folder = new ScratchFolder();
        var encoding = Encoding.GetEncoding(name);
        string text =
            "@#define n = 3\n// Galí\nvar z (long_name='déficit');\n" + Mod.Base
            + "model; z = @{n}; end;\nhalf = 0.5\nb = half;";
        File.WriteAllBytes(folder.PathOf("m.mod"),
            [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]);
        var file = ModFile.Load(folder.PathOf("m.mod"));
        Assert.Equal("déficit", file.Definition.Declared.Variables[0].Description);
        Assert.Equal([3, 0, 0.5], file.FindSteadyState().Variables.Values);
    }

    [Fact]
    public void TheFuzzersSeedsAreSound() => Assert.All(Seeds, seed => Assert.Empty(Mod.Errors(seed)));

    [Fact]
    public void ADamagedFileGivesAModelOrErrorsThatPrint() =>
        Gen.Select(Gen.OneOfConst(Seeds), Gen.Int[0, 999], Gen.Int[0, 40],
            Gen.OneOfConst("", "", "(", ";", "'", "[", "\n", "end;", "@{", "-1"))
            .Check(600, damage =>
            {
                var (seed, place, length, inserted) = damage;
                int start = place * seed.Length / 1000;
                string text = seed[..start] + inserted + (length == 40 ? "" : seed[Math.Min(seed.Length, start + length)..]);
                var (file, messages) = ModFile.Read(new SourceFile("m.mod", text), null, null);
                Assert.Equal(file is null, messages.Any(message => message.Severity == ModSeverity.Error));
                Assert.All(messages, message => Assert.StartsWith("m.mod(", message.ToString()));
            });
}
