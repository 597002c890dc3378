using System.Text.RegularExpressions;
using DsgeGen.Symbolics;
using DsgeGen.Text;

namespace DsgeGen.Models;

/// <summary>Finds the number of the calibration that a user's name stands for, and checks a value for it.</summary>
internal static partial class Quantities
{
    private const string Kinds = "parameter, shock or observable";

    /// <summary>A parameter; a shock or an observable, for a standard deviation; or corr(a,b).</summary>
    /// <exception cref="InputException">
    /// The name is unknown or ambiguous, or the steady state determines the parameter.
    /// </exception>
    public static Quantity Find(ModelDefinition definition, string name)
    {
        NameOrigin.Require(name, definition.Owner, Roles.Quantity, Kinds);
        name = name.Trim();
        Quantity quantity = SidesOf(name) is var (first, second)
            ? Correlation(FindSingle(definition, first), FindSingle(definition, second), first, second)
            : FindSingle(definition, name);
        ThrowIfOverwritten(definition, quantity);
        return quantity;
    }

    /// <summary>What a value for the name goes to: as <see cref="Find"/>, or every element or pair of arrays.</summary>
    /// <exception cref="InputException">As for <see cref="Find"/>, or the name is that of a block.</exception>
    public static Quantity[] FindAlike(ModelDefinition definition, string name)
    {
        (Quantity[] all, string[] names) = AllSingles(definition);
        if (SidesOf(name) is var (first, second)
            && Names.Elements(names, first).Length + Names.Elements(names, second).Length > 0)
            return Correlations(definition, first, second);
        if (Names.Elements(names, name) is []) return [Find(definition, name)];
        Quantity[] found = [.. Names.FindAlike(names, name, Kinds).Select(i => all[i]).Distinct()];
        foreach (Quantity quantity in found) ThrowIfOverwritten(definition, quantity);
        return found;
    }

    /// <summary>
    /// What a whole array or block holds, be it determined by the steady state or not. None if the name is anything else.
    /// </summary>
    public static Quantity[] Elements(ModelDefinition definition, string name)
    {
        (Quantity[] all, string[] names) = AllSingles(definition);
        return [.. Names.Elements(names, name).Select(i => all[i]).Distinct()];
    }

    /// <summary>The declared spelling of a name that <see cref="FindAlike"/> takes.</summary>
    public static string DeclaredName(ModelDefinition definition, string name)
    {
        Quantity[] found = FindAlike(definition, name);
        string first = definition.Declared.NameOf(found[0]);
        return found.Length == 1 ? first
            : SidesOf(name) is var (a, b) ? $"corr({DeclaredName(definition, a)},{DeclaredName(definition, b)})"
            : ElementNames.Declared(name, first);
    }

    /// <exception cref="InputException">No calibration can hold the value there.</exception>
    public static void ThrowIfImpossible(ModelDefinition definition, Quantity quantity, double value)
    {
        string? rule = quantity.Kind switch
        {
            _ when !double.IsFinite(value) => "it must be a finite number",
            QuantityKind.ShockDeviation or QuantityKind.MeasurementDeviation when value < 0 =>
                "a standard deviation is 0 or more",
            QuantityKind.ShockCorrelation or QuantityKind.MeasurementCorrelation when Math.Abs(value) > 1 =>
                "a correlation lies between -1 and 1",
            _ => null,
        };
        if (rule is not null)
            throw new InputException(
                FormattableString.Invariant($"'{definition.Declared.NameOf(quantity)}' cannot be {value}: {rule}."));
    }

    /// <exception cref="InputException">
    /// The steady state gives the parameter its value, whatever the calibration says.
    /// </exception>
    public static void ThrowIfOverwritten(ModelDefinition definition, Quantity quantity)
    {
        if (quantity.Kind != QuantityKind.Parameter) return;
        string name = definition.Parameters[quantity.Index];
        if (definition.Declared.Targets.FirstOrDefault(target => target.Parameter == quantity.Index) is { } target)
            throw new InputException(
                $"The target '{target.Name}' determines '{name}', so a value for it would be lost. Change the target instead.");

        SteadySystem steady = definition.Lowered.Steady;
        Expr symbol = definition.Declared.Graph.Parameter(quantity.Index);
        if (ProgramProbe.Overwrites(definition.Declared, quantity.Index) || (steady.IsGiven(symbol)
            && !Traversal.Symbols([.. steady.Values, .. steady.Parameters], SymbolKinds.Parameter).Contains(symbol)))
            throw new InputException(
                $"The steady state assigns '{name}', so a value for it would be lost. Change what it is computed from.");
    }

    private static Quantity FindSingle(ModelDefinition definition, string name)
    {
        (Quantity[] all, string[] names) = AllSingles(definition);
        Quantity[] found = [.. Names.Matches(names, name).Select(i => all[i]).Distinct()];
        if (found is [Quantity only]) return only;
        IReadOnlyList<string> variables = definition.Variables;
        if (found.Length == 0 && Names.Elements(names, name) is [] && (Names.Matches(variables, name).Length > 0
            || Names.Elements(variables, name).Any(i => !ElementNames.IsBlockOf(name, variables[i]))))
            throw new InputException(
                $"'{name}' is a variable, which the equations determine. Set a parameter, a shock or an observable.");
        return all[Names.Find(names, name, Kinds)];
    }

    private static (Quantity[] All, string[] Names) AllSingles(ModelDefinition definition)
    {
        (Quantity Quantity, string Name)[] singles = [.. Singles(definition)];
        return ([.. singles.Select(single => single.Quantity)], [.. singles.Select(single => single.Name)]);
    }

    private static IEnumerable<(Quantity, string)> Singles(ModelDefinition definition)
    {
        foreach ((int i, string name) in definition.Parameters.Index()) yield return (new(QuantityKind.Parameter, i), name);
        foreach ((int i, string name) in definition.Shocks.Index()) yield return (new(QuantityKind.ShockDeviation, i), name);
        foreach ((int i, ObservableDeclaration observable) in definition.Declared.Observables.Index())
        {
            yield return (new(QuantityKind.MeasurementDeviation, i), observable.Name);
            // An observable also answers to its column, unless that is the name of something else.
            if (observable.Column is { } column
                && Names.Matches([.. definition.Parameters, .. definition.Shocks, .. definition.Observables], column) is [])
                yield return (new(QuantityKind.MeasurementDeviation, i), column);
        }
    }

    private static (string First, string Second)? SidesOf(string name) =>
        CorrelationSyntax().Match(name.Trim()) is { Success: true } pair ? (pair.Groups[1].Value, pair.Groups[2].Value) : null;

    /// <summary>The pairs that [Correlation] makes of the same names.</summary>
    private static Quantity[] Correlations(ModelDefinition definition, string first, string second)
    {
        (Quantity[] left, Quantity[] right) = (FindAlike(definition, first), FindAlike(definition, second));
        IEnumerable<(Quantity A, Quantity B)> pairs = Symbolics.Correlation.Pairs(left, right) ?? throw new InputException(
            $"corr({first},{second}) pairs the arrays element by element, but their lengths differ. Name single elements.");
        if (left.Length + right.Length > 2) pairs = pairs.Where(pair => pair.A != pair.B);
        return [.. pairs.Select(pair => Correlation(pair.A, pair.B, first, second))];
    }

    private static Quantity Correlation(Quantity a, Quantity b, string first, string second)
    {
        if (a.Kind != b.Kind || a.Kind == QuantityKind.Parameter || a == b)
            throw new InputException($"corr({first},{second}) needs two different shocks, or two different observables.");
        QuantityKind kind = a.Kind == QuantityKind.ShockDeviation
            ? QuantityKind.ShockCorrelation
            : QuantityKind.MeasurementCorrelation;
        return new Quantity(kind, a.Index, b.Index);
    }

    [GeneratedRegex(
        @"^corr\s*\(\s*((?:[^,()\[]|\[[^\]]*\])+?)\s*,\s*((?:[^,()\[]|\[[^\]]*\])+?)\s*\)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex CorrelationSyntax();
}
