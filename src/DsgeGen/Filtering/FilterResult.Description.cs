using DsgeGen.Results;
using DsgeGen.Text;

namespace DsgeGen;

public partial class FilterResult : IResult
{
    /// <summary>The last periods of the smoothed series that a screen shows.</summary>
    private const int ShownPeriods = 6;

    /// <summary>The likelihood, and the smoothed variables and shocks.</summary>
    /// <param name="decompose">The variables whose <see cref="Decomposition"/> to add.</param>
    /// <exception cref="InputException">A name is not a variable's.</exception>
    public ResultDescription Describe(params IEnumerable<string> decompose)
    {
        string start = ResultJson.Word(Start);
        int presample = history.Model.Options.Presample;
        var description = new ResultDescription(this, "Smoothed shocks", Warnings)
        {
            InLogs = history.Model.Calibration.NamesInLogs(),
            Glossary = history.Model.Calibration.Definition.Glossary,
            FactsAre = ("fit", "Fit"),
        };
        description.AddNote($"Filtered from {Dates[0]} to {Dates[^1]}, with the {start} start."
            + (presample > 0 ? $" The likelihood counts from {Dates[presample]}." : ""));
        description.Fact(["logLikelihood"], "Log likelihood", Cell.LogDensity(LogLikelihood));
        description.Member("init", start);
        description.Member(["warnings"], () => ResultJson.Of(description.Warnings));
        description.Member(["dates"], Dates, date => date);

        int[] last = [.. Enumerable.Range(0, Dates.Count).TakeLast(ShownPeriods)];
        description.Series(["smoothed", "variables"], "smoothed-variables", "Smoothed variables", Variables)
            .ShowAcross("variable", last);
        description.Series(["smoothed", "shocks"], "smoothed-shocks", "Smoothed shocks", Shocks).ShowAcross("shock", last);
        foreach (string name in Names.FindAll(Variables.Names, decompose, "variable").Distinct().Select(i => Variables.Names[i]))
        {
            description.Series(
                ["decomposition", name], "decomposition", $"Contributions to {name}, less its steady state", Decomposition(name),
                topic: name);
        }

        return description;
    }

    ResultDescription IResult.Describe() => Describe();

    /// <summary>A table of the smoothed shocks, the log likelihood, and the warnings.</summary>
    public override string ToString() => Describe().Summary("smoothed-shocks");
}
