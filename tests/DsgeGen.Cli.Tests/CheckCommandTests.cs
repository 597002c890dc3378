using System.Text.Json.Nodes;

namespace DsgeGen.Cli.Tests;

public sealed class CheckCommandTests : IDisposable
{
    private const string Class = """
        using DsgeGen;
        [DsgeModel] partial class M
        {
            [Parameter] double Rho = 0.9;
            [Variable] Dated Z;
            [Shock] Dated U;
            [Equation] bool Law() => Z == Rho * Z[-1] + U;
        }
        """;

    private const string Mod = """
        var z k;
        varexo u;
        parameters rho;
        rho = 0.9;
        model;
        z = rho*z(-1) + u;
        k = (1 - 0.1)*k(-1) + exp(z);
        end;
        """;

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory, InlineData("M.cs", Class), InlineData("m.mod", Mod)]
    public void ASoundModelPrintsNothing(string name, string text)
    {
        ToolRun run = ToolRun.Of("check", folder.Write(name, text));
        Assert.Equal((0, "", "No mistakes found."), (run.Status, run.Output, run.Error.Split('\n')[0].Trim()));
    }

    [Theory]
    [InlineData("Rho * Z", "Roh * Z", 1, "(7,35): error DSGE001: 'Roh' is not declared. Did you mean 'Rho'?")]
    [InlineData("Z[-1]", "Z(-1)", 1, "(7,41): error DSGE022: A lead or lag goes in square brackets. Write 'Z[-1]'.")]
    [InlineData("Z[-1]", "Z[-1] ^ 2", 1, "(7,41): error DSGE021: In C#, ^ is not a power. Write 'Math.Pow(Z[-1], 2)'.")]
    [InlineData("+ U;", "+ U", 1, "(7,50): error CS1002: ; expected")]
    [InlineData("0.9", "9 / 10", 0, "(4,30): warning DSGE020: '9 / 10' divides whole numbers, so it is 0. Write '9.0 / 10'.")]
    public void AMistakeInAClassIsOneLineFromCheckAndFromOtherCommands(string right, string wrong, int status, string line)
    {
        string path = folder.Write("M.cs", Class.Replace(right, wrong));
        ToolRun check = ToolRun.Of("check", path), solve = ToolRun.Of("solve", path);
        Assert.Equal((status, path + line), (check.Status, check.Output.Trim()));
        Assert.Equal(status, solve.Status);
        Assert.Contains(path + line, solve.Error);
    }

    [Theory]
    [InlineData("z = rho*z(-1) + u;", "z = rho*z(-1) + u; z = 0;", "error", "DSGE002")]
    [InlineData("parameters rho;", "parameters rho psi; psi = 1;", "warning", "DSGE003")]
    [InlineData("k = (1 - 0.1)*k(-1) + exp(z);", "z = 0;", "error", "DSGE004")]
    [InlineData("k = (1 - 0.1)*k(-1)", "0 = k(-1)", "warning", "DSGE011")]
    [InlineData("z = rho*z(-1) + u;", "z(+1) = rho*z + u(+1);", "warning", "DSGE012")]
    [InlineData("k = (1 - 0.1)*k(-1)", "k(+1) = (1 - rho)*k", "warning", "DSGE013")]
    [InlineData("end;", "end; varobs z k;", "warning", "DSGE030")]
    [InlineData("end;", "end; varobs z; estimated_params; rho, beta_pdf, 0.9, 0.5; end;", "error", "DSGE031")]
    [InlineData("end;", "end; steady_state_model; z = 0; k = 1; end;", "warning", "DSGE040")]
    [InlineData("end;", "end; steady_state_model; k = 10*exp(z); z = 0; end;", "error", "DSGE041")]
    public void ADynareFileIsHeldToTheSameRules(string right, string wrong, string severity, string id)
    {
        ToolRun run = ToolRun.Of("check", folder.Write("m.mod", Mod.Replace(right, wrong)), "--json");
        Assert.Contains(
            (severity, id),
            JsonNode.Parse(run.Output)["diagnostics"].AsArray()
                .Select(found => ((string)found["severity"], (string)found["id"])));
        Assert.Equal(severity == "error" ? 1 : 0, run.Status);
    }

    [Fact]
    public void PragmasAndEditorConfigsAreObeyed()
    {
        string unused = Class.Replace("Rho = 0.9", "Rho = 0.9, Spare = 1");
        folder.Write(".editorconfig", "root = true\n[*.cs]\ndotnet_diagnostic.DSGE003.severity = error\n");
        ToolRun strict = ToolRun.Of("check", folder.Write("M.cs", unused));
        Assert.Equal(1, strict.Status);
        Assert.Contains("error DSGE003", strict.Output);
        Assert.Equal("", ToolRun.Of("check", folder.Write("M.cs", "#pragma warning disable DSGE003\n" + unused)).Output);
    }

    [Fact]
    public void TheToolTakesAConstructorsDefaults()
    {
        string path = folder.Write("M.cs", Class.Replace("class M", "class M(double rho = 0.6)").Replace("0.9", "rho"));
        Close.To(1 / (1 - 0.36), (double)ToolRun.Of("solve", path, "--json").Json["variance"]["Z"], 1e-12);
    }

    [Fact]
    public void ARequiredParameterHasNoValueUntilItIsSet()
    {
        string path = folder.Write("M.cs", Class.Replace("double Rho = 0.9;", "public required double Rho { get; init; }"));
        ToolRun.Of("solve", path).AssertFails(1, "Rho");
        Close.To(1 / (1 - 0.36), (double)ToolRun.Of("solve", path, "--set", "Rho=0.6", "--json").Json["variance"]["Z"], 1e-12);
    }
}
