using System.Text.RegularExpressions;
using DsgeGen.Dynare.Source;

namespace DsgeGen.Dynare.Tests.Programs;

public class MatlabLanguageTests
{
    public static TheoryData<string> Snippets => [.. File.ReadAllLines(Repository.File("tests/data/matlab/snippets.txt"))];

    [Theory, MemberData(nameof(Snippets))]
    public void CodeGivesWhatOctaveGives(string line) => Assert.Equal(line.Split(" => ")[1], BareMatlab.X(line.Split(" => ")[0]));

    [Fact]
    public void DamagedCodeRunsOrIsRefused()
    {
        string[][] snippets = [.. File.ReadAllLines(Repository.File("tests/data/matlab/snippets.txt"))
            .Select(line => Regex.Matches(line.Split(" => ")[0], @"\w+|'\w*'|.").Select(token => token.Value).ToArray())];
        string[] oddities =
        [
            "[]", "{}", ":", "end", "0", "-1", "NaN", "Inf", "1e9", "1i", "true", "''", "'ab'", "\"s\"", "x", "a", "x{:}", "x.a",
            "@sin", "lacking(1)", "zeros(0, 3)", "ones(2, 1, 2)", "{1, 2}", "struct('a', {1, 2})", "struct('a', {})", "[2 1]",
        ];
        var random = new Random(1);
        List<string> faults = [];
        for (int trial = 0; trial < 10_000; trial++)
        {
            string[] Any() => snippets[random.Next(snippets.Length)];
            string Odd() => random.Next(4) > 0 ? oddities[random.Next(oddities.Length)] : random.GetItems(Any(), 1)[0];
            string code = string.Concat(Any().Append("\n").Concat(Any())
                .Select(token => random.Next(char.IsLetterOrDigit(token[0]) ? 7 : 100) == 0 ? Odd() : token));
            var fault = Record.Exception(() => BareMatlab.Run(code, steps: 20_000));
            if (fault is not (null or SourceError or LimitExceeded))
                faults.Add($"{code}\n{fault}");
        }
        Assert.Empty(faults);
    }

    // Octave has no strings. These are from MATLAB's manual.
    [Theory]
    [InlineData("""x = {'c'; 'y'} == "y";""", "logical 2x1(0 1)")]
    [InlineData("""x = "y" + "_" + 2 + 'e';""", "string 1x4(y_2e)")]
    [InlineData("""names = ["c", "yy"]; s.(names(2)) = 1; x = s;""", "struct 1x1(yy:double 1x1(1))")]
    [InlineData("""x = ''; for name = ["c", "yy"], x = [x name{1}]; end""", "char 1x3(cyy)")]
    [InlineData("""f = @(varargin) varargin{1}; x = f(Width = 2);""", "string 1x5(Width)")]
    public void StringsAreWholes(string code, string expected) => Assert.Equal(expected, BareMatlab.X(code));

    [Theory]
    [InlineData("x = [1, ... one\n 2 % two\n 3, 4];", "double 2x2(1 3 2 4)")]
    [InlineData("x = 1;\n%{\nx = 2;\n%{\n%}\nx = 3;\n%}\n# x = 4;", "double 1x1(1)")]
    [InlineData("x = twice(2);\nfunction y = twice(a)\ny = 2 * a;\nend", "double 1x1(4)")]
    [InlineData("x = 1;\n!echo don't (\nx = 2;", "double 1x1(2)")]
    public void CodeRunsOverLines(string code, string expected) => Assert.Equal(expected, BareMatlab.X(code));

    [Theory]
    [InlineData("x = f(3);", "function y = f(a)\ny = g(a) + 1;\nfunction y = g(a)\nif a > 0\ny = 2 * a;\nend", "7")]
    [InlineData("x = f(5);", "function y = f(n)\ny = 1;\nif n < 2, return; end\ny = n * f(n - 1);\nend", "120")]
    [InlineData("[a, x] = f(7, 8, 9);",
        "function varargout = f(~, varargin)\nvarargout = {0, nargin + nargout + varargin{2}};", "14")]
    [InlineData("f(); f; x = f;", "function y = f\npersistent n\nif isempty(n), n = 0; end\nn = n + 1; y = n;", "3")]
    [InlineData("global x\nx = 1; f(2);", "function f(a)\nglobal x\nx = x + a;", "3")]
    [InlineData("a = 4; f;", "function f\nassignin('caller', 'x', evalin('base', 'a') + 1);", "5")]
    [InlineData("g = f(); x = g(2);", "function h = f()\nh = @g;\nend\nfunction y = g(a)\ny = -a;\nend", "-2")]
    [InlineData("x = f(2);", "function y = f(a)\ny = 0; add(1); add(2);\nfunction add(b)\ny = y + a * b;\nend\nend", "6")]
    [InlineData("a = 2; f\nrun('f.m');", "a = a + 1; x = a;\nreturn\nx = 0;", "4")]
    [InlineData("a = [0 0]; a(1) = 1; f(a); x = a(2);", "function f(a)\na(2) = 5;", "0")]
    [InlineData("try, x = f(1, 2); catch, x = 0; end", "function y = f(a)\ny = a;", "0")]
    public void AFileBesideTheModelIsCalled(string code, string file, string expected)
    {
        using var folder = new ScratchFolder();
        folder.Write("f.m", file);
        Assert.Equal($"double 1x1({expected})", BareMatlab.X(code, folder.Path));
    }

    [Fact]
    public void ThePathAndTheWorkingFolderSayWhichFileIsRead()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("tools"));
        folder.Write("f.m", "function y = f\ny = 1;");
        folder.Write("tools/f.m", "function y = f\ny = 2;");
        folder.Write("tools/g.m", "function y = g\ny = 3;");
        Assert.Equal("double 1x4(1 2 1 3)",
            BareMatlab.X("x = f;\ncd tools\nx(2) = f;\ncd ..\naddpath('tools');\nx = [x f g];", folder.Path));
    }

    [Theory]
    [InlineData("x = 0; for k = 1:1e6, x = x + k; end", "5.000005e+11")]
    [InlineData("y = zeros(20, 1e5); for t = 2:1e5, y(:, t) = y(:, t - 1) + size(y, 1); end, x = y(end);", "1999980")]
    [InlineData("s.y = [0; 0]; for t = 2:1e5, s.y(:, t) = s.y(:, t - 1) + 1; end, x = s.y(end);", "99999")]
    [InlineData("c = {0, 0}; for t = 2:1e5, c{2}(t) = c{2}(t - 1) + 1; end, x = c{2}(end);", "99999")]
    [InlineData("for k = 1:Inf, x = k; if k == 3, break; end, end", "3")]
    public void LongLoopsFitTheLimits(string code, string expected) =>
        Assert.Equal($"double 1x1({expected})", BareMatlab.X(code));
}
