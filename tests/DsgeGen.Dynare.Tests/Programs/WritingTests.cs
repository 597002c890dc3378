using System.Text;

namespace DsgeGen.Dynare.Tests.Programs;

/// <summary>The files have Dynare 5.3's names. Their contents are checked against the model as it is written here.</summary>
public sealed class WritingTests : IDisposable
{
    private const string Model = """
        var y $Y$ (long_name='output & 50%') z; varexo e $\varepsilon$; parameters rho $\rho$ b $\input{x}$;
        rho = 0.5; b = 2e-7;
        model;
        #twice = 2*rho;
        [name='a_b'] y = twice*diff(z) + STEADY_STATE(y)*b;
        z = rho*z(-2) + e;
        end;
        steady_state_model; t = 0; z = t; y = z*rho; end;

        """;

    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private string Written(string commands, string path)
    {
        Script.Run(Model + commands, options: new() { Out = folder });
        return File.ReadAllText(Path.Join(folder, path), Encoding.UTF8);
    }

    [Theory]
    [InlineData("write_latex_original_model;", "original_content", @"Y_{t} = \mathrm{twice} \, \Delta\left(z_{t}\right)")]
    [InlineData("write_latex_original_model;", "original_content", @"\rho \, z_{t-2}")]
    [InlineData("write_latex_dynamic_model;", "dynamic_content", @"\mathrm{AUX\_ENDO\_LAG}_{1,1,t} = z_{t-1}")]
    [InlineData("write_latex_dynamic_model(write_equation_tags);", "dynamic_content", @"\noindent {[}name = a\_b{]}")]
    [InlineData("write_latex_dynamic_model;", "dynamic", @"\input{m/latex/dynamic_content.tex}")]
    [InlineData("write_latex_static_model;", "static_content", @"\mathrm{AUX\_ENDO\_LAG}_{1,1} = z")]
    [InlineData("write_latex_steady_state_model;", "steady_state_content", @"Y = z \, \rho")]
    [InlineData("write_latex_definitions;", "m_latex_definitions", @"\texttt{y} & $Y$ & output \& 50\% \\")]
    [InlineData("write_latex_parameter_table;", "m_latex_parameters", @"$b$ & $2 \cdot 10^{-7}$ & b \\")]
    [InlineData("estimated_params; rho, normal_pdf, 0.5, 0.1; end;\nwrite_latex_prior_table;", "m_priors_table",
        @"$0.5$ & $0.5$ & $0.1$ & $-0.13613$ & $1.1361$ & $0.33551$ & $0.66449$ \\")]
    public void ALatexFileHoldsTheModel(string commands, string name, string text) =>
        Assert.Contains(text, Written(commands, $"m/latex/{name}.tex"));

    [Fact]
    public void TheBinderIncludesEachPartOnce()
    {
        string binder = Written("write_latex_static_model;\nwrite_latex_definitions;\ncollect_latex_files;", "m_TeX_binder.tex");
        Assert.Equal([@"\input{m/latex/m_latex_definitions.tex}\clearpage", @"\input{m/latex/static_content.tex}\clearpage"],
            binder.Split('\n').Where(line => line.StartsWith(@"\input", StringComparison.Ordinal)));
    }

    [Fact]
    public void SimulatedSeriesAreTypedAndSaved()
    {
        const string Commands =
            "shocks; var e; periods 1; values 1; end;\nsimul(periods=3);\ndynatype(out) z e;\ndynasave(all);\n";
        Assert.Equal(["z", "0", "1", "0", "0.5", "e", "0", "1", "0", "0"],
            Written(Commands, "out").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries));
        Assert.Equal([0, 1, 0, 0.5], Script.Run(Model + Commands + "saved = load('all.mat');\nx = saved.z;").At("workspace.x"));
    }

    [Fact]
    public void SeriesCannotBeWrittenBeforeASimulation() =>
        Assert.Contains("Nothing has been simulated for dynasave", Script.Error(Model + "dynasave(out);").Text);

    [Fact]
    public void ModelInfoNamesAuxiliaryStatesByTheirMeaning()
    {
        using var screen = new StringWriter();
        Script.Run(Model + "model_info;", options: new() { Output = screen });
        Assert.Contains("States: z(-1), z(-2).", screen.ToString());
        Assert.Contains("Static: y, diff(z).", screen.ToString());
    }
}
