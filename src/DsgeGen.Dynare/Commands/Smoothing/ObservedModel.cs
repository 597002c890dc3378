using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Matlab;
using DsgeGen.Dynare.Running;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Commands;

/// <summary>Puts varobs, observation_trends and the measurement errors into a model.</summary>
internal sealed class ObservedModel
{
    /// <summary>A later block adds to the earlier ones.</summary>
    private readonly Dictionary<Symbol, NameAssignment> slopes = [];

    /// <summary>
    /// The model with its observables as they now stand. Under loglinear each is the logarithm of its variable.
    /// </summary>
    /// <param name="session">The run.</param>
    /// <param name="model">The file's model, with or without Dynare's auxiliary variables.</param>
    public static SymbolicModel Of(Session session, SymbolicModel model)
    {
        Symbol[] observed = session.Layout.Observed;
        if (observed.Where((symbol, i) => Array.IndexOf(observed, symbol) < i).FirstOrDefault() is { } twice)
            throw new SourceError(session.At, Ids.Invalid, $"'{twice.Name}' is observed twice. Remove one of the two.");
        var errors = MeasurementCovariance(session);
        bool inLogs = session.IsOn("options_.loglinear");
        List<ObservableDeclaration> observables = [];
        List<Correlation> correlations = [];
        foreach (var (i, symbol) in observed.Index())
        {
            var variable = model.Graph.Variable(symbol.Index);
            observables.Add(new(symbol.Name, inLogs ? variable.Apply(Op.Log) : variable)
            {
                IsVariable = true,
                MeasurementError = Math.Sqrt(errors[i, i]),
                Trend = In(session).slopes.GetValueOrDefault(symbol) is { } slope ? Bind(session, model.Graph, slope) : null,
            });
            for (int j = 0; j < i; j++)
            {
                double scale = Math.Sqrt(errors[i, i] * errors[j, j]);
                double stated = session.Peek("M_.Correlation_matrix_ME") is Numbers told && told.Count == errors.Count
                    ? told.Raw[i + j * told.Rows]
                    : 0;
                double value = scale == 0 || Math.Abs(errors[i, j] / scale - stated) <= 1e-14 ? stated : errors[i, j] / scale;
                if (value != 0) correlations.Add(observed[j].Index < symbol.Index ? new(j, i, value) : new(i, j, value));
            }
        }
        var ordered = StatedPairs.Of(session).InOrder("M_.H", correlations);
        return model with { Observables = observables, MeasurementCorrelations = ordered };
    }

    /// <summary>The place of a variable in varobs.</summary>
    public static int IndexOf(Session session, Symbol symbol, Place at) =>
        Array.IndexOf(session.Layout.Observed, symbol) is >= 0 and var index ? index : throw new SourceError(at, Ids.Invalid,
            $"'{symbol.Name}' is endogenous and not observed, so it has no measurement error or trend. "
            + "Add it to varobs, or name a shock.");

    public static void ReadTrends(Session session, TrendsBlock block)
    {
        if (session.Matlab.Doubt is { } doubt) throw new NoValue(doubt);
        foreach (var slope in block.Slopes)
        {
            session.Messages.Try(() =>
            {
                var symbol = session.Symbols.Get(slope.Name, SymbolKind.Variable, "only an observed variable has a trend");
                IndexOf(session, symbol, slope.At);
                Bind(session, session.Layout.Model.Graph, slope);
                In(session).slopes[symbol] = slope;
            });
        }
    }

    /// <summary>Dynare writes no errors as a single zero.</summary>
    public static Numbers MeasurementCovariance(Session session)
    {
        int count = session.Layout.Observed.Length;
        if (count == 0 || session.Array("M_.H") is { Data: [0] or [] }) return Numbers.Filled(count, count, 0);
        var errors = session.Array("M_.H", count * count);
        for (int i = 0; i < count; i++)
        {
            if (!(errors[i, i] >= 0))
                throw new SourceError(errors.SettingAt(i * (count + 1), session.PlaceOf("M_.H")).At, Ids.Invalid,
                    "A variance cannot be negative. Correct it.");
        }
        return errors;
    }

    private static ObservedModel In(Session session) => session.Part(_ => new ObservedModel());

    private static Expr Bind(Session session, Graph graph, NameAssignment slope) =>
        OfParameters(session, graph, slope.Value, "A trend's slope");

    /// <summary>An expression that is evaluated anew for each set of parameters.</summary>
    public static Expr OfParameters(Session session, Graph graph, Node node, string what)
    {
        var value = new EquationBinder(graph, session.File.Syntax, session.Messages).Bind(node);
        return value.Has(SymbolKinds.Dated | SymbolKinds.Steady)
            ? throw new SourceError(node.At, Ids.Invalid,
                $"{what} depends on parameters alone. Take the variables out.")
            : value;
    }
}
