using System.Text.RegularExpressions;
using System.Xml.Linq;
using DsgeGen.Dynare;
using DsgeGen.Reports;
using DsgeGen.Reports.Pages;
using DsgeGen.Symbolics;

namespace DsgeGen.Cli.Tests;

/// <summary>Users' text stays text. That the LaTeX compiles and the pages show is checked by .ci/reports.</summary>
public class UsersTextTests
{
    [Theory]
    [InlineData("<script>a</script>", "<script>a</script>", @"\textless{}script\textgreater{}a", "<script>a</script>")]
    [InlineData("a & b_c 5%", "a & b_c 5%", @"a \& b\_c 5\%", "a & b_c 5%")]
    [InlineData("x_{1}^{2}", "x_{1}^{2}", @"x\_\{1\}\textasciicircum{}\{2\}", "x_{1}^{2}")]
    [InlineData("\"a\", 'b'", "\"a\", 'b'", @"\texttt{\char34}a", "\"\"\"a\"\", 'b'\"")]
    [InlineData(@"\input{x}", @"\input{x}", @"\textbackslash{}input\{x\}", @"\input{x}")]
    [InlineData("=1+1", "=1+1", "=1+1", "'=1+1")]
    [InlineData("\t@a\nb", " @a b", " @a b", "' @a b")]
    [InlineData("a\0\u001b\u202Eb", "a\uFFFD\uFFFD\uFFFDb", "a  ", "a\uFFFD\uFFFD\uFFFDb")]
    [InlineData("[1]--*", "[1]--*", "{[}1{]}-{}-{*}", "[1]--*")]
    [InlineData("消", "消", @"\ifdefined\Umathchar\symbol{28040}\else{[U+6D88]}\fi{}", "消")]
    public void InEveryFormat(string text, string shown, string latex, string csv)
    {
        var series = new NamedSeries([text], [[1, 2]]);
        Report report = new Report(new ReportOptions { Title = text })
            .Add(text, [(text, series), ("other", series)], unit: text)
            .Add("Matrix", new NamedMatrix([text], [text], (_, _) => -1.5e-7));
        XElement page = Body(report);

        Assert.Equal(3, new FigureReader(report.Figures[0].ToSvg()).Texts.Count(label => label == shown));
        Assert.All(["h1", "h2", "td", "th"], tag => Assert.Contains(shown, page.Descendants(tag).Select(one => one.Value)));
        Assert.Empty(page.Descendants("script"));
        Assert.Contains("\n" + latex, report.Table("matrix").ToLatex());
        Assert.Contains(@"& $-1.5 \times 10^{-7}$ \\", report.Table("matrix").ToLatex());
        Assert.Equal($",{csv}\n{csv},-1.5E-07\n", report.Table("matrix").ToCsv());
        Assert.Matches(@"^[\p{L}\d-]+$", report.Figures[0].Name);
    }

    [Fact]
    public void OnAnAxisOfNames()
    {
        var form = new KleinForm(new[,] { { 0.5 } }, new[,] { { 1.0 } }, new[,] { { 1.0, 1.0 } }, 0, ["a_{b}^{c}"]);
        ReportFigure bars = new Report().Add(form.Solve().Moments()).Figure("variance-decomposition");
        Assert.Contains("a_{b}^{c}", new FigureReader(bars.ToSvg()).Texts);
    }

    [Fact]
    public void InAModelFile()
    {
        var model = ModFile.Load(Repository.File("tests/data/reports/awkward.mod"));
        XElement page = Body(new Report(model).Add(model.Solve()).Add(model.Linearize()).Add(model));

        Assert.Contains(@"<b>50% & $\end{x}_", page.Descendants("dt").Select(label => label.Value));
        Assert.Contains("</title></svg><img src=x>", page.Descendants("td").Select(cell => cell.Value));
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "img" or "b");
        Assert.All(page.Descendants("math"), math => Assert.DoesNotMatch(@"[\\{}_^]", math.Value));
    }

    [Theory]
    [InlineData(@"{\hat y}^{*}", true)]
    [InlineData(@"\mathcal{M}_{\text{out}}'", true)]
    [InlineData(@"\mathcal{M}'_{\text{out}}", true)]
    [InlineData(@"\bar\pi_\mathrm{a}^2", true)]
    [InlineData("a_b_c", false)]
    [InlineData("a^b^c", false)]
    [InlineData("a_", false)]
    [InlineData(@"\hat", false)]
    [InlineData(@"a_\hat b", true)]
    [InlineData(@"\text{a_b}", false)]
    [InlineData(@"\input{x}", false)]
    [InlineData("a}{", false)]
    [InlineData("a%", false)]
    [InlineData(" ", false)]
    public void ATexNameIsUsedOnlyIfItCompiles(string tex, bool sound) =>
        Assert.Equal(sound, TexName.Read(tex).Symbol is not null);

    [Theory]
    [InlineData("2*3^y(-1)", @"2 \cdot {3}^{y_{t-1}}")]
    [InlineData("y(-1)^a", "y_{t-1}^{a}")]
    [InlineData("a - (y(-1) - a)", @"a - \left(y_{t-1} - a\right)")]
    [InlineData("EXPECTATION(-1)(y)", @"\mathrm{E}_{t-1} \left[y_{t}\right]")]
    public void AFormulaReadsAsWritten(string formula, string latex)
    {
        var model = ModFile.Parse($"var y; parameters a; a = 0.5; model; y = {formula}; end;");
        Assert.Equal("y_{t} = " + latex, string.Concat(new Report().Add(model).Contents.Equations[0].Lines[0].Pieces));
    }

    [Theory]
    [InlineData(@"\frac{1.5}{\beta}", "<mfrac><mrow><mn>1.5</mn></mrow><mrow><mi>β</mi></mrow></mfrac>")]
    [InlineData("k^23", "<msup><mi>k</mi><mn>2</mn></msup><mn>3</mn>")]
    [InlineData(@"\mathrm{a\_b}", "<mi class=\"mathrm\">a_b</mi>")]
    [InlineData(@"\textrm{{[}\ensuremath{\alpha}\textless{}}", "<mtext>[α&lt;</mtext>")]
    public void MathMlHasTheStructureOfTheLatex(string latex, string mathMl) =>
        Assert.Equal(mathMl, Regex.Replace(MathMl.Of(latex), "</?math[^>]*>", ""));

    [Fact]
    public void AFormulaTooDeepForTexSaysSo()
    {
        string nested = string.Concat(Enumerable.Repeat("sin(", 90)) + "y(-1)" + new string(')', 90);
        var model = ModFile.Parse($"var y; model; y = {nested}; end;");
        Assert.Contains("too long to typeset", Body(new Report().Add(model)).Value.Replace('\u00A0', ' '));
    }

    /// <summary>But for its attribute without a value, the body is XML, whose parser forgives nothing.</summary>
    private static XElement Body(Report report)
    {
        string html = report.ToHtml().Replace("<details open>", "<details>");
        return XElement.Parse(html[html.IndexOf("<body>", StringComparison.Ordinal)..^"</html>\n".Length]);
    }
}
