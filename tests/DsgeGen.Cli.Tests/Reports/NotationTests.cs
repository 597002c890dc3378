using System.Text.RegularExpressions;
using DsgeGen.Dynare;
using DsgeGen.Reports;
using DsgeGen.Reports.Pages;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Cli.Tests;

/// <summary>The expected symbols are those that papers use. That they compile is checked by .ci/reports.</summary>
public class NotationTests
{
    [Theory]
    [InlineData("PiStar", @"\pi^{*}_{t-1}")]
    [InlineData("pistar", @"\pi^{*}_{t-1}")]
    [InlineData("πStar", @"\pi^{*}_{t-1}")]
    [InlineData("EXi", @"E_{\xi,t-1}")]
    [InlineData("YBar", @"\bar{Y}_{t-1}")]
    [InlineData("hat_y", @"\hat{y}_{t-1}")]
    [InlineData("mctilde", @"\widetilde{\mathrm{mc}}_{t-1}")]
    [InlineData("RkSs", @"\mathrm{Rk}^{\mathrm{ss}}_{t-1}")]
    [InlineData("loss", @"\mathrm{loss}_{t-1}")]
    [InlineData("Psi12", @"\psi_{12,t-1}")]
    [InlineData("RHO_A", @"\rho_{A,t-1}")]
    [InlineData("phipi", @"\phi_{\pi,t-1}")]
    [InlineData("siggma", @"\sigma_{t-1}")]
    [InlineData("num", @"\mathrm{num}_{t-1}")]
    [InlineData("RhoPiStar", @"\rho_{\pi^{*},t-1}")]
    [InlineData("y_h_star", "y^{*}_{h,t-1}")]
    [InlineData("x_f_next", @"x_{f,\mathrm{next},t-1}")]
    [InlineData("c_t", @"c_{\mathrm{t},t-1}")]
    [InlineData("GDP", @"\mathrm{GDP}_{t-1}")]
    [InlineData("LogY", @"\mathrm{LogY}_{t-1}")]
    [InlineData("unit_cost_f", @"\mathrm{unit\_cost}_{f,t-1}")]
    [InlineData("Größe", @"\textrm{Größe}_{t-1}")]
    [InlineData("P[0]", "P_{0,t-1}")]
    [InlineData("Omega[1,2]", @"\Omega_{1,2,t-1}")]
    [InlineData("Q[Goods]", @"Q_{\mathrm{Goods},t-1}")]
    [InlineData("Technology[1].Rho", @"\rho^{\mathrm{Technology}}_{1,t-1}")]
    [InlineData("Home.Bank[2].PiStar[0]", @"\pi^{*,\mathrm{Home},\mathrm{Bank}}_{2,0,t-1}")]
    public void ANameSuggestsItsSymbol(string name, string symbol) => Assert.Equal(symbol, Of((name, null)).Dated(name, -1));

    [Theory]
    [InlineData(@"{\pi^*}", @"\pi^{*}_{t+1}")]
    [InlineData("c_H", "c_{H,t+1}")]
    [InlineData(@"{\hat{c}_H}^*", @"\hat{c}^{*}_{H,t+1}")]
    [InlineData(@"\hat{y}_t^{\%}", @"\hat{y}^{\%}_{t+1}")]
    [InlineData(@"\Delta c", @"\Delta c_{t+1}")]
    [InlineData("K/Y", "(K/Y)_{t+1}")]
    [InlineData("V''", @"V^{\prime \prime}_{t+1}")]
    [InlineData(@"{\cal A}_\text{net}", @"\mathcal{A}_{\textrm{net},t+1}")]
    [InlineData(@"{\bar a^b}^c", @"{\bar{a}^{b}{}}^{c}_{t+1}")]
    public void TheDateJoinsTheScriptsOfATexName(string tex, string symbol) => Assert.Equal(symbol, Of(("x", tex)).Dated("x", 1));

    [Theory]
    [InlineData(@"\pi^{*", "never closed")]
    [InlineData("a}", "closes nothing")]
    [InlineData(@"$\pi$", "has a '$'")]
    [InlineData("5%", @"Write \%")]
    [InlineData("\beta", "control character")]
    [InlineData(@"\input{x}", @"has \input")]
    [InlineData("a^^5c", "nothing after '^'")]
    [InlineData(@"a\", "backslash")]
    public void AMalformedNameGetsItsCauseAndAGuess(string tex, string cause)
    {
        Assert.Contains(cause, TexName.Complaint("x", tex));
        Assert.Equal("x", Of(("x", tex))["x"]);
    }

    [Fact]
    public void AnArraysAndABlocksNamesHoldForEachElement()
    {
        var symbols = new Notation(
            [new("Home.Price[1]", "p_H", true), new("Foreign.Price[1]", "p_H", true), new("Firm[2].Price[1]", "p_H", true)], [],
            new Dictionary<string, string> { ["Home"] = "", ["Foreign"] = "*", ["Firm[2]"] = "f" });
        Assert.Equal("p_{H,1,t}", symbols.Dated("Home.Price[1]", 0));
        Assert.Equal("p^{*}_{H,1,t}", symbols.Dated("Foreign.Price[1]", 0));
        Assert.Equal("p^{f}_{H,2,1,t}", symbols.Dated("Firm[2].Price[1]", 0));
    }

    [Fact]
    public void NoTwoNamesLookAlike()
    {
        string[] names = "Pi pi PI pii P1 P_1 P[1] P__1 yss y_ss ySs Gam Gamma A.X_1 A.X[1] A[1].X a b x".Split(' ');
        Notation symbols = Of([.. names.Select(name => (name, name is "a" or "b" ? "{x}" : null))]);

        Assert.Distinct(names.Select(name => Regex.Replace(symbols[name], "[{}]", "").Replace("textrm", "mathrm")));
        Assert.Equal(
            [@"\pi", @"\Pi", @"\gamma", "P_{1}", "x", "b"], "pi Pi Gamma P[1] a b".Split(' ').Select(one => symbols[one]));
        Assert.Contains("'b' is not used, since 'a' would look the same", Assert.Single(symbols.Warnings));
    }

    [Theory]
    [InlineData("PiStar(-1)^2", @"\left(\pi^{*}_{t-1}\right)^{2}")]
    [InlineData("r_ss^rho_t", @"\left(r^{\mathrm{ss}}\right)^{\mathrm{rho\_t}}")]
    [InlineData("rho(-1)^y_bar", @"\rho_{t-1}^{\bar{y}}")]
    [InlineData("STEADY_STATE(y) + STEADY_STATE(PiStar)", @"y^{\mathrm{ss}} + \overline{\pi}^{*}")]
    public void PowersDatesAndSteadyStatesStayApartFromNames(string formula, string latex)
    {
        var model = ModFile.Parse($"""
            var y PiStar rho; parameters r_ss rho_t y_bar; r_ss = 1; rho_t = 1; y_bar = 1;
            model; y = {formula}; PiStar = 1; rho = 1; end;
            """);
        Assert.Equal("y_{t} = " + latex, string.Concat(new Report().Add(model).Contents.Equations[0].Lines[0].Pieces));
    }

    [Fact]
    public void APageSetsEveryCommandThatANameMayHold()
    {
        IEnumerable<string> withArgument = [.. TexCommands.Accents.Keys, .. TexCommands.Fonts.Keys, .. TexCommands.TextFonts];
        Assert.All(
            [.. TexCommands.Letters.Keys, .. TexCommands.Signs.Keys, .. withArgument.Select(command => command + "{x}")],
            command =>
            {
                string page = MathMl.Of(Of(("x", $@"\{command}")).Dated("x", 0));
                Assert.Matches("^[^A-Za-z]*x?[^A-Za-z]*t$", System.Xml.Linq.XElement.Parse(page).Value);
                Assert.Contains("<msub>", page);
            });
    }

    private static Notation Of(params (string Name, string Tex)[] names) =>
        new(names.Select(one => new Named(one.Name, one.Tex, IsDated: true)), [], new Dictionary<string, string>());
}
