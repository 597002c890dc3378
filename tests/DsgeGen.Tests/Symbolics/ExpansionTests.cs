using DsgeGen.Symbolics;

namespace DsgeGen.Tests.Symbolics;

public class ExpansionTests
{
    private readonly ModelBuilder builder = new();
    private readonly Expr x, e;

    public ExpansionTests() => (x, e) = (builder.Variable("x"), builder.Shock("e"));

    [Fact]
    public void ANonlinearTermMovesWholeAndAKnownCoefficientStaysOutside()
    {
        builder.Equation("one", x, x.Shift(-1) * (x.Shift(2) / x.Shift(1)).Apply(Op.Exp));
        var model = ExpandedModel.Of(builder.Build());
        Assert.Same((x.Shift(1) / x).Apply(Op.Exp), Assert.Single(model.Auxiliaries).Definition);
        Assert.Same(x - x.Shift(-1) * builder.Graph.Variable(1, 1), model.Residuals[0]);
    }

    [Fact]
    public void AFactorThatIsNotKnownTodayMovesWithTheTerm()
    {
        builder.Equation("one", x, x.Shift(1) * e.Shift(1));
        Assert.Same(x * e, Assert.Single(ExpandedModel.Of(builder.Build()).Auxiliaries).Definition);
    }

    [Fact]
    public void AlongAnyPathTheExpandedEquationsEqualTheDeclaredOne()
    {
        Expr right = x.Shift(-4) * x.Shift(3).Pow(2) + (e.Shift(2) * x.Shift(-1)).Apply(Op.Sin) - e.Shift(-2) / x.Shift(2)
            + builder.Graph.Expectation(-2, x * x.Shift(1));
        builder.Equation("one", x, right);
        var model = ExpandedModel.Of(builder.Build());

        double Value(Expr root, int date) => new Evaluation(symbol =>
            symbol.Op == Op.Shock ? Math.Cos(date + symbol.Lag)
            : symbol.Index == 0 ? 2 + Math.Sin(date + symbol.Lag)
            : Value(model.Auxiliaries[symbol.Index - 1].Definition, date + symbol.Lag))[root];

        Assert.All(
            Traversal.Symbols(model.Residuals), symbol => Assert.InRange(Math.Abs(symbol.Lag), 0, symbol.Op == Op.Shock ? 0 : 1));
        Close.To(Value(x - right, 0), Value(model.Residuals[0], 0), 1e-14);
        Assert.All(model.Residuals.Skip(1), residual => Close.To(0, Value(residual, 0), 1e-14));
    }

    [Fact]
    public void APredeterminedStockIsDatedBackButItsObservationIsNot()
    {
        Expr k = builder.Declare(new VariableDeclaration("k") { Predetermined = true });
        builder.Equation("stock", k.Shift(1), 0.9 * k + x);
        builder.Observe(k);
        var model = ExpandedModel.Of(builder.Build());
        Assert.Same(k - (0.9 * k.Shift(-1) + x), model.Residuals[0]);
        Assert.Equal([1], model.ObservedVariables);
    }

    [Fact]
    public void EachObservableGetsAVariableOfItsOwn()
    {
        builder.Equation("one", x, e);
        builder.Observe(x);
        builder.Observables.AddRange([new("again", x), new("growth", x - x.Shift(-4))]);
        Assert.Equal([0, 1, 2], ExpandedModel.Of(builder.Build()).ObservedVariables);
    }

    [Fact]
    public void ADecodedModelKeepsEveryDeclaration()
    {
        Expr rho = builder.Parameter("ρ", double.NaN), other = builder.Shock("u", 0.5), local = builder.Local("half");
        builder.Variables[0] = new("x") { Guess = -2, Log = true, Description = "A \"thing\"", TexName = @"\chi" };
        builder.Equations.Add(
            new("one", x, builder.Graph.If(rho, x.Shift(-200), builder.Graph.Expectation(-1, e))) { StaticResidual = x });
        builder.Assign(local, rho / 3);
        builder.Targets.Add(new("target", 0, x.AtRest(), rho));
        builder.Observables.Add(new("y", x + other) { Column = "Y", MeasurementError = 0.1, Trend = rho });
        builder.ShockCorrelations.Add(new(0, 1, 0.3));
        builder.Estimated.Add(
            new(new(QuantityKind.ShockCorrelation, 0, 1), new(PriorShape.Beta, 0, 0.3) { Lower = -1 }) { Start = 0.2 });
        builder.Helpers.Add(new("third", rho / 3));
        SymbolicModel model = builder.Build(), copy = ModelCodec.Decode(ModelCodec.Encode(model));

        Assert.Equal(Describe(model), Describe(copy));
        Assert.Equal(ModelCodec.Encode(model), ModelCodec.Encode(copy));

        static IEnumerable<string> Describe(SymbolicModel model) => typeof(SymbolicModel).GetProperties()
            .Select(property => property.GetValue(model)).OfType<IEnumerable<object>>().SelectMany(list => list)
                .Select(item => item.ToString());
    }
}
