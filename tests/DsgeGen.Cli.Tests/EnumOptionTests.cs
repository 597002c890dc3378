using DsgeGen.Reports;

namespace DsgeGen.Cli.Tests;

/// <summary>An option gives the same result for an enum's Name() as for the string, and refuses other enums.</summary>
public class EnumOptionTests
{
    private static readonly Rbc Model = new();

    private static readonly DataSet Data = DataSet.FromColumns(("dy", [0.5, -0.2, 0.1, 0.9, -0.4]));

    private static readonly SweepAxis[] Axis = [new("Psi", [1.5, 2])];

    // Each other model's member has the same name, so that only the check of its model can refuse it.
    private static readonly (Enum Own, Enum Foreign) Variable = (Rbc.Variable.K, NkCapital.Variable.K);
    private static readonly (Enum Own, Enum Foreign) Parameter = (Rbc.Parameter.Beta, SmallNk.Parameter.Beta);
    private static readonly (Enum Own, Enum Foreign) Shock = (Rbc.Shock.E, SmallNk.Shock.ER);
    private static readonly (Enum Own, Enum Foreign) Observable = (Rbc.Observable.OutputGrowth, SmallNk.Observable.Dy);

    public static readonly Dictionary<string, ((Enum Own, Enum Foreign) Members, Func<string, object> Use)> Uses = new()
    {
        ["MomentOptions.Observables"] = (Observable, name => Model.Solve().Moments(new() { Observables = [name] })),
        ["StructuralVarOptions.Observables"] = (Variable, name => Model.Solve().FitStructuralVar(new() { Observables = [name] })),
        ["SunspotOptions.Loadings"] = ((SmallNkNonlinear.Shock.ER, SmallNk.Shock.ER), name =>
            new SmallNkNonlinear().With("Psi1", 0.9).SolveWithSunspots(new() { Loadings = { [name] = [0.5] } })),
        ["ForesightOptions.Shocks"] = (Shock, name => Model.Foresight(new() { Periods = 30, Shocks = { [name] = [0.01] } })),
        ["ForesightOptions.Initial"] = (Variable, name => Model.Foresight(new() { Periods = 30, Initial = { [name] = 9 } })),
        ["ForesightOptions.Permanent"] = (Parameter, name => Model.Foresight(new() { Permanent = { [name] = 0.991 } })),
        ["IdentificationOptions.Parameters"] = (Parameter, name => Model.Identify(new() { Parameters = [name] })),
        ["ForecastOptions.ControlledShocks"] = (Shock, name =>
            Model.Forecast(Data, new() { Conditions = DataSet.FromColumns(("dy", [1.0])), ControlledShocks = [name] })),
        ["DataFileOptions.Columns"] = (Observable, name =>
            Model.Filter(DataSet.Read(Repository.File("samples/data/us.csv"), new() { Columns = [(name, "dc")] }))),
        ["SweepAxis.Name"] = (Parameter, name => Model.Sweep([new SweepAxis("Psi", [0.98, 0.99]) { Name = name }])),
        ["SweepOptions.Variables"] = (Variable, name => Model.Sweep(Axis, new SweepOptions { Variables = [name] })),
        ["SweepOptions.Observables"] = (Variable, name =>
            Model.Sweep(Axis, new SweepOptions { Of = SweepKind.Invertibility, Observables = [name] })),
        ["SweepOptions.Multiplier"] = (Variable, name => Model.Sweep(Axis, new SweepOptions { Multiplier = name, Per = "Y" })),
        ["SweepOptions.Per"] = (Variable, name => Model.Sweep(Axis, new SweepOptions { Multiplier = "Y", Per = name })),
        ["ReportOptions.Plot"] = (Variable, name => new Report(Model, new() { Plot = [name] }).Add(Model.Solve()).ToHtml()),
        ["ReportOptions.Preferred"] =
            (Variable, name => new Report(Model, new() { Preferred = [name] }).Add(Model.Solve()).ToHtml()),
    };

    public static TheoryData<string> Options => [.. Uses.Keys];

    [Theory, MemberData(nameof(Options))]
    public void AnOptionTakesItsOwnEnumAndNoOther(string option)
    {
        var ((own, foreign), use) = Uses[option];
        string Result(string name) => use(name) is var result && result is IResult described ? described.ToJson() : $"{result}";

        Assert.Equal(Result(own.ToString()), Result(own.Name()));
        Assert.Throws<InputException>(() => use(foreign.Name()));
        Assert.Throws<InputException>(() => use(Rbc.Equation.Euler.Name()));
    }
}
