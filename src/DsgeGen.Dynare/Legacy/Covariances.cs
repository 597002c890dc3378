using DsgeGen.Dynare.Binding;
using DsgeGen.Dynare.Source;
using DsgeGen.Dynare.Syntax;

namespace DsgeGen.Dynare.Legacy;

/// <summary>
/// The covariance of the shocks and of the measurement errors. Like Dynare's, it stores covariances: a variance that is
/// changed later leaves them as they are, and so changes the correlation.
/// </summary>
internal sealed class Covariances
{
    private readonly Dictionary<(Symbol, Symbol), Setting> entries = [];
    private readonly Dictionary<(Symbol, Symbol), Setting> statedCorrelations = [];

    public IEnumerable<(Symbol First, Symbol Second, Setting Value)> All =>
        entries.Select(entry => (entry.Key.Item1, entry.Key.Item2, entry.Value));

    public Setting? this[Symbol a, Symbol b]
    {
        get => entries.GetValueOrDefault(Key(a, b));
        set
        {
            entries[Key(a, b)] = value!;
            statedCorrelations.Remove(Key(a, b));
        }
    }

    public void Clear()
    {
        entries.Clear();
        statedCorrelations.Clear();
    }

    public double Deviation(Symbol symbol) => Math.Sqrt(this[symbol, symbol]?.Value ?? 0);

    public void Set(MomentKind kind, Symbol a, Symbol b, Setting value)
    {
        this[a, b] = kind switch
        {
            MomentKind.Deviation => value with { Value = value.Value * value.Value },
            MomentKind.Correlation => value with { Value = value.Value * Deviation(a) * Deviation(b) },
            _ => value,
        };
        if (kind == MomentKind.Correlation) statedCorrelations[Key(a, b)] = value;
    }

    /// <summary>
    /// As it was stated, unless a variance has changed since. With a variance of zero only a stated one means anything.
    /// </summary>
    public double Correlation(Symbol a, Symbol b)
    {
        double scale = Deviation(a) * Deviation(b), stated = statedCorrelations.GetValueOrDefault(Key(a, b))?.Value ?? 0;
        double implied = scale == 0 ? stated : this[a, b]!.Value / scale;
        if (Math.Abs(implied - stated) <= 1e-14) implied = stated;
        if (!(Math.Abs(implied) <= 1 + 1e-12))
        {
            throw new SourceError(this[a, b]!.At, Ids.Invalid, FormattableString.Invariant(
                $"The correlation of '{a.Name}' and '{b.Name}' comes to {implied:G6}. Make it lie between -1 and 1."));
        }
        return Math.Clamp(implied, -1, 1);
    }

    private static (Symbol, Symbol) Key(Symbol a, Symbol b) => a.Index <= b.Index ? (a, b) : (b, a);
}
