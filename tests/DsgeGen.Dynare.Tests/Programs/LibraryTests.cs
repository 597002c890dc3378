using System.Text.RegularExpressions;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests.Programs;

public sealed class LibraryTests : IDisposable
{
    private const string Model = "var y; varexo e; parameters a; a = 0.5; model; y = a*y(-1) + e; end;\n";

    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Snippets => [.. File.ReadAllLines(Repository.File("tests/data/matlab/library.txt"))];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Snippets))]
    public void FunctionsGiveWhatOctaveGives(string line) =>
        Assert.Equal(line.Split(" => ")[1], BareMatlab.X(line.Split(" => ")[0]));

    // Closed forms, for the calls that Octave does not have.
    [Theory]
    [InlineData("fsolve(@(v, k) log(v) - k, 30, optimoptions('fsolve', 'Display', 'off'), 1)", Math.E)]
    [InlineData("fsolve(@(v) sqrt(v) - 2, -1)", 4)]
    [InlineData("fzero(@(v, k) v^0.5 - k, 9, [], 0.1)", 0.01)]
    [InlineData("dynare_solve(@(v) v^3 - 8, 1, options_)", 2)]
    [InlineData("lsqnonlin(@(v) [v - 1; v - 4], 0)", 2.5)]
    [InlineData("sum(lsqnonlin(@(v) [v(1) - 3; v(2) - v(1)], [0 0], [0 0], [1 5]))", 2)]
    [InlineData("fmincon(@(v) (v - 3)^2, 0.2, [], [], [], [], 0, 1)", 1)]
    public void ASolverReachesTheSolution(string call, double expected) =>
        Close.To([expected], Script.Run($"{Model}x = {call};").At("workspace.x"), 1e-7);

    [Fact]
    public void ASearchThatFailsLeavesAFlagAndNoNumber()
    {
        const string Search = "[x, ~, flag] = fsolve(@(v) v^2 + 1, 1);\n";
        Assert.Equal([-2], Script.Run(Model + Search).At("workspace.flag"));
        Assert.Contains("'fsolve' finds no root", Script.Error(Model + Search + "a = x; steady;").Text);
    }

    [Theory]
    [InlineData("sum(1:3, 2, 'native')"), InlineData("interp1(1:4, 1:4, 2.5, 'spline')"), InlineData("unique([1 2], 'rows')")]
    [InlineData("regexprep('aa', '(a)\\1', 'b')"), InlineData("fmincon(@(v) v^2, 1, -1, -1)"), InlineData("asin(2)")]
    public void AFormThatIsNotCarriedOutHasNoValue(string call) => Assert.Equal("?", BareMatlab.X($"x = {call};"));

    [Fact]
    public void OddArgumentsAreTakenOrRefused()
    {
        Value[] odd =
        [
            Numbers.Empty, Numbers.Of(0), Numbers.Of(2), Numbers.Of(-1), Numbers.Of(double.NaN), Numbers.Of(1e18), Numbers.Row(),
            Numbers.Row(1, 2), Numbers.Filled(2, 2, 0), Numbers.Filled(0, 3, 0), new Numbers([1, 1, 2], [1, 2]),
            new Characters(""), new Characters("%d a"), new Characters([2, 1], "ab"), Cells.Empty, Cells.Column(["a", ""]),
            Struct.Empty, new FunctionHandle("same", call => call.Arguments),
        ];
        var random = new Random(1);
        string code = File.ReadAllText(Repository.File("tests/data/matlab/library.txt")) + " disp dyntable lsqnonlin randi save";
        SortedDictionary<string, string> faults = [];
        foreach (string name in Regex.Split(code, @"\W+").Distinct().Where(name => Library.Find(name) is not null))
        {
            for (int trial = 0; trial < 150; trial++)
            {
                var matlab = new Interpreter(new BareMatlab(), new NearbyFiles(null, []), new Messages());
                int[] picks = [.. Enumerable.Range(0, trial == 0 ? 0 : 1 + trial % 3).Select(_ => random.Next(odd.Length))];
                var call = new Call(matlab, name, Array.ConvertAll(picks, i => odd[i]), trial % 7 == 6 ? 2 : 1, Cause.Nowhere);
                if (Record.Exception(() => Library.Find(name)(call)) is not (null or NoValue or LimitExceeded) and var thrown)
                    faults[name + thrown.GetType().Name] = $"{name}({string.Join(", ", picks)}): {thrown.GetType().Name}";
            }
        }
        Assert.True(faults.Count == 0, string.Join("; ", faults.Values));
    }

    [Theory, InlineData("kinds_v6.mat"), InlineData("kinds_v7.mat"), InlineData("kinds_text.mat")]
    public void LoadReadsWhatOctaveSaves(string name)
    {
        // Octave saved the variables that this code sets, with p sparse and n of class int16.
        const string Code = "s.rows = ['ab'; 'cd']; s.c = {1, 'a'; [], [true false]}; s.many = struct('k', {1, 2}); "
            + "p = [0 2; 3 0]; n = [1 -2]; cube = reshape(1:8, 2, 2, 2); r = 1:3;";
        const string All = " x = {s, p, double(n), cube, r};";
        Assert.Equal(BareMatlab.X(Code + All), BareMatlab.X($"load {name};" + All, Repository.File("tests/data/matlab")));
    }

    [Fact]
    public void LoadReadsVersion4() => Assert.Equal("struct 1x1(m:double 2x2(1 3 2 4) t:char 1x2(ab))",
        BareMatlab.X("x = load('kinds_v4');", Repository.File("tests/data/matlab")));

    [Theory, InlineData("kinds_v4.mat"), InlineData("kinds_v6.mat"), InlineData("kinds_text.mat")]
    public void ADamagedFileIsReadOrRefused(string name)
    {
        byte[] sound = File.ReadAllBytes(Repository.File($"tests/data/matlab/{name}"));
        for (int place = 0; place < sound.Length; place++)
        {
            foreach (byte[] damaged in new[] { sound[..place], [.. sound[..place], 0xFF, .. sound[(place + 1)..]] })
            {
                var thrown = Record.Exception(() => MatFile.Read(damaged, name, Cause.Nowhere));
                Assert.True(thrown is null or InputException, thrown?.ToString());
            }
        }
    }

    [Fact]
    public void Version73IsRefusedWithARemedy()
    {
        folder.Write("p.mat", "MATLAB 7.3 MAT-file");
        Assert.Contains("Save it again with -v7", Script.Error(Model + "load p;\na = b; steady;", folder.Path).Text);
    }

    [Theory]
    [InlineData("load t.txt; x = t;", "% two rows\n1 2\n3, 4\n", "1 3 2 4")]
    [InlineData("x = csvread('t.txt', 1, 1);", "date,a,b\nQ1,1,2\nQ2,,4\n", "1 0 2 4")]
    [InlineData("x = dlmread('t.txt', '\\t');", "1\t2\n3\t4\n", "1 3 2 4")]
    [InlineData("x = readmatrix('t.txt');", "a,b\n1,2\n,4\n", "1 NaN 2 4")]
    [InlineData("t = importdata('t.txt'); x = t.data;", "a,b\n1,2\n3,4\n", "1 3 2 4")]
    [InlineData("x = xlsread('t.txt', 1, 'B2:C3');", "d,a,b\n0,1,2\n0,3,4\n0,5,6\n", "1 3 2 4")]
    public void ATableIsRead(string code, string text, string expected)
    {
        folder.Write("t.txt", text);
        Assert.Equal($"double 2x2({expected})", BareMatlab.X(code, folder.Path));
    }

    [Fact]
    public void WhatIsSavedWithoutAValueIsLoadedWithoutOne()
    {
        const string Code = "b = system('date'); c = 2;\nsave p b c;\nb = 1; c = 1;\nload p;\n";
        Assert.Equal([2], Script.Run(Model + Code).At("workspace.c"));
        Assert.Contains("'system'", Script.Error(Model + Code + "a = b; steady;").Text);
    }

    [Fact]
    public void TheResultsAreWrittenAfterAnErrorToo()
    {
        const string Code = "f = fopen('t/a.txt', 'w'); fprintf(f, '%d\\n', 1:2); fclose(f);\nerror('stop');";
        Assert.False(Script.Try(Model + Code, options: new() { Out = folder.Path }).IsComplete);
        Assert.Equal("1\n2\n", File.ReadAllText(folder.PathOf("t/a.txt")));
        Assert.Equal("double 1x1(0.5)", BareMatlab.X("r = load('m_results'); x = r.M_.params;", folder.Path));
    }

    [Fact]
    public void ATableIsPrinted()
    {
        var screen = new StringWriter();
        Script.Run(Model + "dyntable(options_, 'Title', {'', 'sd'}, {'y'; 'pi'}, [1; 0.25], 4, 6, 2);",
            options: new() { Output = screen });
        Assert.Contains("Title\n       sd\ny    1.00\npi   0.25\n", screen.ToString());
    }
}
