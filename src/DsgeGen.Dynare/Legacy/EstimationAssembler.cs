using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Legacy;

/// <summary>Puts the observables and the estimated quantities into the model.</summary>
internal sealed class EstimationAssembler(Session session, ModSyntax syntax, Graph graph, Messages messages)
{
    private readonly EstimationReader reader = session.Estimation;
    private readonly Covariances covariances = session.State.Covariances;

    /// <summary>Where each of the model's estimated quantities is listed.</summary>
    public List<Place> Places { get; } = [];

    public SymbolicModel AddTo(SymbolicModel model)
    {
        var trends = Trends();
        List<Correlation> correlations = [];
        foreach (var (first, second, value) in covariances.All.Where(entry => entry.First.Kind == SymbolKind.Variable))
        {
            reader.Try(() =>
            {
                (int i, int j) = (ObservedIndex(first, value.At), ObservedIndex(second, value.At));
                if (value.Cause is { } cause)
                    messages.Obstruct(cause.At, Tasks.Likelihood, $"A measurement error depends on this. {cause.Text}");
                else if (i != j) correlations.Add(new Correlation(i, j, covariances.Correlation(first, second)));
                else if (!(value.Value >= 0))
                    throw new SourceError(value.At, Ids.Invalid, "A variance cannot be negative. Correct it.");
            });
        }
        List<EstimatedDeclaration> estimated = [];
        foreach (var estimate in reader.Estimates) reader.Try(() => estimated.Add(Declare(estimate)));
        return model with
        {
            Observables = [.. reader.Observed.Keys.Select(symbol => Observable(symbol, trends.GetValueOrDefault(symbol)))],
            MeasurementCorrelations = correlations,
            Estimated = estimated,
        };
    }

    private ObservableDeclaration Observable(Symbol symbol, Expr? trend) => new(symbol.Name, graph.Variable(symbol.Index))
    {
        IsVariable = true,
        MeasurementError = covariances.Deviation(symbol) is > 0 and var deviation ? deviation : 0,
        Trend = trend,
    };

    private Dictionary<Symbol, Expr> Trends()
    {
        Dictionary<Symbol, Expr> trends = [];
        var binder = new EquationBinder(graph, syntax, messages);
        foreach (var slope in reader.Trends)
        {
            reader.Try(() =>
            {
                var symbol = syntax.Symbols.Get(slope.Name, SymbolKind.Variable, "only an observed variable has a trend");
                ObservedIndex(symbol, slope.At);
                var value = binder.Bind(slope.Value);
                trends[symbol] = value.Has(SymbolKinds.Dated | SymbolKinds.Steady)
                    ? throw new SourceError(slope.Value.At, Ids.Invalid,
                        "A trend's slope depends on parameters alone. Take the variables out.")
                    : value;
            });
        }
        return trends;
    }

    private int ObservedIndex(Symbol symbol, Place at) => reader.Observed.IndexOf(symbol) is >= 0 and var index
        ? index
        : throw new SourceError(at, Ids.Invalid,
            $"'{symbol.Name}' is endogenous and not observed, so it has no measurement error or trend. "
            + "Add it to varobs, or name a shock.");

    private EstimatedDeclaration Declare(Estimate estimate)
    {
        var (first, second) = (estimate.First, estimate.Second);
        int Index(Symbol symbol) => symbol.Kind == SymbolKind.Variable ? ObservedIndex(symbol, estimate.At) : symbol.Index;
        var quantity = estimate.Kind switch
        {
            null => new Quantity(QuantityKind.Parameter, first.Index),
            MomentKind.Deviation =>
                new Quantity(first.IsShock ? QuantityKind.ShockDeviation : QuantityKind.MeasurementDeviation, Index(first)),
            _ => new Quantity(first.IsShock ? QuantityKind.ShockCorrelation : QuantityKind.MeasurementCorrelation, Index(first),
                Index(second)),
        };
        bool calibrated = estimate.Kind is null
            ? session.State.Parameters[first.Index] is not null
            : covariances[first, second] is { Value: not 0 };
        double start = estimate.Start;
        if (double.IsNaN(start) && !(reader.StartsAtCalibration && calibrated)) start = estimate.PriorMean;
        Places.Add(estimate.At);
        return new EstimatedDeclaration(quantity, estimate.Prior)
        {
            Start = double.IsNaN(start) ? null : start,
            LowerBound = double.IsNaN(estimate.Lower) ? double.NegativeInfinity : estimate.Lower,
            UpperBound = double.IsNaN(estimate.Upper) ? double.PositiveInfinity : estimate.Upper,
        };
    }
}
