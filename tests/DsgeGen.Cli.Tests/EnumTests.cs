using System.Text.Json;
using DsgeGen.Dynare;

namespace DsgeGen.Cli.Tests;

/// <summary>An enum finds what its name finds as a string, and is refused for another model or in another role.</summary>
public class EnumTests
{
    private static readonly Rbc Model = new();

    private static readonly DataSet Data = DataSet.Read(Repository.File("samples/data/us.csv")).Window("1990Q1", "1999Q4");

    [Fact]
    public void MomentsAndFormsTakeEnumsAloneOrMixedWithStrings()
    {
        Solution solution = Model.Solve();
        SolutionMoments moments = solution.Moments(new() { Observables = [Rbc.Observable.OutputGrowth.Name()] });
        Assert.Equal(moments.Variances["OutputGrowth"], moments.Variances[Rbc.Observable.OutputGrowth]);
        Assert.Equal(moments.Correlations["C", "Y"], moments.Correlations[Rbc.Variable.C, Rbc.Variable.Y]);
        Assert.Equal(moments.Autocorrelations["N"], moments.Autocorrelations[Rbc.Variable.N]);
        Assert.Equal(
            moments.Describe("Y", "OutputGrowth", "C").ToJson(),
            moments.Describe(Rbc.Variable.Y, Rbc.Observable.OutputGrowth, "c").ToJson());
        Assert.Equal(solution.ToStateSpace("Y", "C").ToJson(), solution.ToStateSpace([Rbc.Variable.Y, Rbc.Variable.C]).ToJson());

        // The law of motion of technology.
        NamedMatrix rules = solution.DecisionRules();
        Close.To(0.95, rules[Rbc.Variable.Z, ModelName.Lagged(Rbc.Variable.Z)], 1e-12);
        Close.To(1, rules[Rbc.Variable.Z, Rbc.Shock.E], 1e-12);
        Close.To(0.95, Model.Solve(order: 2).Derivative(Rbc.Variable.Z, ModelName.Lagged(Rbc.Variable.Z)), 1e-12);
        Assert.Equal("Euler", Model.Linearize()[Rbc.Equation.Euler].Name);
    }

    [Fact]
    public void AShockOrAnObservableStandsForAStandardDeviation()
    {
        var doubled = Model.With(Rbc.Shock.E, 0.02).Solve();
        Close.To(0.02, doubled.ImpulseResponse(Rbc.Shock.E)[Rbc.Variable.Z][0], 1e-12);
        Assert.Equal(
            Model.With("dy", 0.3).Filter(Data).LogLikelihood,
            Model.With(Rbc.Observable.OutputGrowth, 0.3).Filter(Data).LogLikelihood);

        string pair = ModelName.Correlation(SmallNk.Shock.EZ, SmallNk.Shock.ER);
        Assert.Equal(new SmallNk().With("corr(EZ,ER)", 0.5).Solve().ToJson(), new SmallNk().With(pair, 0.5).Solve().ToJson());
        Assert.Equal(0.5, NamedValues.From(("corr(ER,EZ)", 0.5))[pair]);
        Refused("'corr(EZ,ER)' is a correlation of the model 'SmallNk'", () => new SmallNkNonlinear().With(pair, 0.5));
        Refused("two different shocks", () => ModelName.Correlation(Rbc.Variable.C, Rbc.Variable.Y));
    }

    [Fact]
    public void EstimatesAndSweepsTakeEnumsFreshAndStored()
    {
        using var scratch = new ScratchFolder();
        var sampling = new SamplingOptions { Draws = 50, Warmup = 50, Chains = 1, PeakSearches = 0 };
        foreach (string directory in new[] { null, scratch.PathOf("p") })
        {
            Posterior posterior = Model.SamplePosterior(Data, sampling with { Directory = directory });
            Assert.Same(posterior["E"], posterior[Rbc.Shock.E]);
            Assert.Equal(posterior.Draws("Rho"), posterior.Draws(Rbc.Parameter.Rho));
            Refused("no estimated quantity 'Beta', which is a parameter of the model 'Rbc'", () => posterior[Rbc.Parameter.Beta]);
            Refused("but this is the model 'Rbc'", () => posterior[SmallNk.Parameter.RhoZ]);
        }

        ModeEstimate mode = Model.FindMode(Data, new() { Starts = 1, Directory = scratch.PathOf("m") });
        Assert.Equal(mode.Mode["Rho"], ModeEstimate.Load(scratch.PathOf("m")).Mode[Rbc.Parameter.Rho]);
        Refused("but this is the model 'Rbc'", () => mode.StandardErrors[SmallNk.Shock.ER]);

        SweepAxis[] axes = [SweepAxis.Between(Rbc.Parameter.Beta, 0.98, 0.99, 2), new(Rbc.Shock.E, [0.01])];
        var last = Model.Sweep(axes, new SweepOptions { Directory = scratch.PathOf("s") }).Points[^1];
        Assert.Equal(0.99, last.Parameters[Rbc.Parameter.Beta]);
        Close.To(Model.FindSteadyState().Variables["K"], last.Result.SteadyState[Rbc.Variable.K], 1e-12);
        Refused("but this is the model 'Rbc'", () => last.Result.SteadyState[NkCapital.Variable.K]);
        Refused("but this is the model 'SmallNk'", () => new SmallNk().Sweep(axes));
    }

    [Fact]
    public void InDataAnObservableStandsForItsColumn()
    {
        Assert.Equal(Data["dy"], Data[Rbc.Observable.OutputGrowth]);
        var copy = DataSet.FromColumns((Rbc.Observable.OutputGrowth, Data["dy"]));
        Assert.Equal(Model.Filter(Data).LogLikelihood, Model.Filter(copy).LogLikelihood);
        Refused("and so no series", () => Data[Rbc.Parameter.Beta]);

        Forecast Given(DataSet conditions) => Model.Forecast(Data, new() { Conditions = conditions });
        Forecast forecast = Given(DataSet.FromColumns((Rbc.Observable.OutputGrowth, [1, double.NaN]), ("Z", [double.NaN, 0.1])));
        Close.To(1, forecast.Observables.Mean[Rbc.Observable.OutputGrowth][0], 1e-9);
        Close.To(0.1, forecast.Variables.Mean[Rbc.Variable.Z][1], 1e-9);
        Refused("but this is the model 'Rbc'", () => Given(DataSet.FromColumns((SmallNk.Variable.Z, [0.1]))));
        Refused("Give a variable or observable here", () => Given(DataSet.FromColumns((Rbc.Shock.E, [0.1]))));
    }

    [Fact]
    public void AnObservedVariableAnswersToBothOfItsEnumsButIsNoNumberToSet()
    {
        IModel model = new SmallNk();
        Solution solution = model.Solve();
        Assert.Equal(solution.Variances["Rate"], solution.Variances[SmallNk.Observable.Rate]);
        Assert.Equal(solution.ToStateSpace("Rate").ToJson(), solution.ToStateSpace(SmallNk.Variable.Rate).ToJson());
        Refused("'Rate' is a variable of the model 'SmallNk'. Give a parameter", () => model.With(SmallNk.Variable.Rate, 1));
    }

    [Fact]
    public void OtherEnumsAreRefusedWithTheirCause()
    {
        Solution file = ModFile.Load(Repository.File("tests/data/models/rbc.mod")).Solve();
        Refused("'K' is a variable of the model 'Rbc', but this is the model 'rbc'", () => file.SteadyState[Rbc.Variable.K]);
        Refused("'DayOfWeek' is not an enum of a model", () => file.SteadyState[DayOfWeek.Monday]);
        Refused("17 is no member of Rbc.Variable", () => ((Rbc.Variable)17).Name());
        Refused("-1 is no member of Rbc.Variable", () => ((Rbc.Variable)(-1)).Name());

        // Only the enum is strict: a string still matches loosely, whichever model it came from.
        Assert.Equal(file.SteadyState["k"], file.SteadyState[Rbc.Definition.Variables[1]]);
    }

    [Fact]
    public void CallsThatCouldBeAmbiguousMeanWhatTheyDid()
    {
        var solution = Model.Solve();
        NamedMatrix covariances = solution.Moments().Covariances;
        Assert.Equal(covariances["C", "C"], covariances[0, 0]);
        Assert.Equal(solution.SteadyState["C"], solution.SteadyState[0]);
        Assert.Equal(solution.ToAbcd().ToJson(), solution.ToAbcd([]).ToJson());
        Assert.Equal(solution.ToAbcd("Y").ToJson(), solution.ToAbcd(["Y"]).ToJson());
        Assert.Equal(solution.Moments().Describe().ToJson(), solution.Moments().Describe([]).ToJson());
        Assert.Empty(NamedValues.From());
        Assert.Throws<ArgumentNullException>(() => solution.ToAbcd(null));
        Assert.Throws<ArgumentNullException>(() => solution.ToAbcd(default));
        Assert.Throws<ArgumentNullException>(() => Data[null]);
        Assert.Null(new SweepAxis(default, []).Name);
        Assert.Equal("Rho", JsonSerializer.Deserialize<SweepAxis>("""{ "Name": "Rho", "Values": [1] }""").Name);
    }

    private static void Refused(string words, Func<object> use) =>
        Assert.Contains(words, Assert.Throws<InputException>(use).Message);
}
