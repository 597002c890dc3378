using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;
using DsgeGen.Symbolics;

namespace DsgeGen.Dynare.Legacy;

/// <summary>One line of estimated_params, as later blocks have amended it. NaN stands for an empty field.</summary>
internal sealed record Estimate(Place At, MomentKind? Kind, Symbol First, Symbol Second, PriorDeclaration? Prior, double Start,
    double Lower, double Upper)
{
    /// <summary>Dynare's default start.</summary>
    public double PriorMean =>
        Prior is null ? double.NaN : double.IsNaN(Prior.Mean) ? (Prior.Lower + Prior.Upper) / 2 : Prior.Mean;

    public bool Concerns(MomentKind? kind, Symbol a, Symbol b) =>
        Kind == kind && ((First, Second) == (a, b) || (First, Second) == (b, a));
}

/// <summary>Collects varobs, observation_trends and the estimated_params blocks.</summary>
internal sealed class EstimationReader(Structure structure, Evaluator evaluator, Messages messages)
{
    private static readonly Dictionary<string, PriorShape> Shapes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["normal_pdf"] = PriorShape.Normal,
        ["beta_pdf"] = PriorShape.Beta,
        ["gamma_pdf"] = PriorShape.Gamma,
        ["inv_gamma_pdf"] = PriorShape.InverseGamma,
        ["inv_gamma1_pdf"] = PriorShape.InverseGamma,
        ["inv_gamma2_pdf"] = PriorShape.InverseGamma2,
        ["uniform_pdf"] = PriorShape.Uniform,
        ["weibull_pdf"] = PriorShape.Weibull,
    };

    private readonly SymbolTable symbols = structure.Declared.Symbols;
    private readonly Budget lines =
        new(Limits.Symbols, "The number of lines about estimation", "Look for a block inside a loop.");

    public OrderedDictionary<Symbol, Place> Observed { get; } = [];

    public List<NameAssignment> Trends { get; } = [];

    public List<Estimate> Estimates { get; } = [];

    public bool StartsAtCalibration { get; private set; }

    /// <summary>
    /// Set for statements after the first computing command, whose faults must not keep the model from being solved.
    /// </summary>
    public bool IsLate { get; set; }

    public void Read(Statement statement)
    {
        if (statement is TrendsBlock trends) Each(trends.Slopes, slope => slope.At, Trends.Add);
        if (statement is Command varobs) Each(varobs.Names, name => name.At, Observe);
        if (statement is not EstimationBlock block) return;
        if (block.Header.Has("overwrite")) Estimates.Clear();
        StartsAtCalibration |= block.Header.Has("use_calibration");
        Each(block.Lines, line => line.First.At, line => Read(block.Header.Name, line));
    }

    public void Try(Action step)
    {
        try
        {
            step();
        }
        catch (SourceError error) when (IsLate)
        {
            messages.Obstruct(error.At, Tasks.Likelihood, error.Message);
        }
        catch (SourceError error)
        {
            messages.Error(error);
        }
        catch (NoValue missing)
        {
            messages.Obstruct(missing.Cause.At, Tasks.Likelihood, $"A prior or a bound depends on this. {missing.Cause.Text}");
        }
    }

    private void Each<T>(List<T> items, Func<T, Place> place, Action<T> read)
    {
        foreach (var item in items)
        {
            lines.Spend(1, place(item));
            Try(() => read(item));
        }
    }

    private void Observe(NameNode name)
    {
        if (!Observed.TryAdd(symbols.Get(name, SymbolKind.Variable, "only an endogenous variable can be observed"), name.At))
            messages.Obstruct(name.At, Tasks.Likelihood, $"'{name.Name}' is observed twice. Remove one of the two.");
    }

    private void Read(string block, EstimatedLine line)
    {
        if (line.First.Name == "dsge_prior_weight")
        {
            messages.Obstruct(line.First.At, Tasks.Likelihood, "DSGE-VAR estimation is not supported. Remove dsge_prior_weight.");
            return;
        }
        Symbol first = Subject(line.Kind, line.First), second = Subject(line.Kind, line.Second);
        if (line.Kind == MomentKind.Correlation && (first == second || first.Kind != second.Kind))
            throw new SourceError(line.Second.At, Ids.Invalid,
                "A correlation needs two different shocks or observed variables. Correct the names.");
        int index = Estimates.FindIndex(estimate => estimate.Concerns(line.Kind, first, second));
        if (block == "estimated_params") Add(line, first, second, index);
        else if (index < 0)
            messages.Warn(line.First.At,
                $"'{first.Name}' is not in estimated_params, so this line is ignored. Add it there.", Tasks.Likelihood);
        else Amend(block, line, index);
    }

    private Symbol Subject(MomentKind? kind, NameNode name)
    {
        if (kind is null) return symbols.Get(name, SymbolKind.Parameter, "only a parameter stands without 'stderr' or 'corr'");
        var symbol = symbols.Get(name, "varexo");
        return symbol.Kind is SymbolKind.Shock or SymbolKind.Variable
            ? symbol
            : throw SymbolTable.WrongKind(name, symbol, "'stderr' and 'corr' are for shocks and observed variables");
    }

    private void Add(EstimatedLine line, Symbol first, Symbol second, int earlier)
    {
        var at = line.First.At;
        if (earlier >= 0)
            throw new SourceError(at, Ids.Invalid,
                $"This is already estimated on {Estimates[earlier].At.SeenFrom(at)}. Remove one of the two lines.");
        if (line.Before.Count is 2 or > 3 || (line.Shape is not null && line.After.Count is < 2 or > 5))
        {
            throw new SourceError(at, Ids.Syntax,
                "The fields of this line do not fit. Write NAME, START, LOWER, UPPER; for maximum "
                + "likelihood, or NAME, [START, [LOWER, UPPER,]] SHAPE_pdf, MEAN, DEVIATION; for a prior.");
        }
        PriorDeclaration? prior = null;
        if (line.Shape is { } name)
        {
            if (!Shapes.TryGetValue(name.Name, out var shape))
                throw new SourceError(name.At, Ids.Prior,
                    $"There is no prior {name.Name}. Use {Text.Names.List(Shapes.Keys, "or")}.");
            prior = new PriorDeclaration(shape, Field(line.After, 0), Field(line.After, 1))
            {
                Lower = Field(line.After, 2),
                Upper = Field(line.After, 3),
            };
        }
        Estimates.Add(new Estimate(at, line.Kind, first, second, prior, Field(line.Before, 0), Field(line.Before, 1),
            Field(line.Before, 2)));
    }

    private void Amend(string block, EstimatedLine line, int index)
    {
        var (count, form) = block switch
        {
            "estimated_params_init" => (1, "NAME, START;"),
            "estimated_params_bounds" => (2, "NAME, LOWER, UPPER;"),
            _ => (0, "NAME;"),
        };
        if (line.Before.Count != count || line.Shape is not null)
            throw new SourceError(line.First.At, Ids.Syntax, $"The fields of this line do not fit {block}. Write {form}");
        if (count == 0) Estimates.RemoveAt(index);
        else if (count == 1) Estimates[index] = Estimates[index] with { Start = Field(line.Before, 0) };
        else Estimates[index] = Estimates[index] with { Lower = Field(line.Before, 0), Upper = Field(line.Before, 1) };
    }

    private double Field(List<Node?> fields, int index)
    {
        if (fields.ElementAtOrDefault(index) is not { } node)
            return evaluator.Doubt is { } doubt ? throw new NoValue(doubt) : double.NaN;
        var setting = evaluator.Evaluate(node, Dialect.Dynare).AsSetting(node.At);
        return setting.Cause is { } cause ? throw new NoValue(cause) : setting.Value;
    }
}
