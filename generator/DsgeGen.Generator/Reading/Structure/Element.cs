using DsgeGen.Symbolics;
using Microsoft.CodeAnalysis;

namespace DsgeGen.Reading;

/// <summary>One entry of the flat model: a member of the model or of a block, at one value of each of its indices.</summary>
internal sealed class Element(Member member, Instance owner, IReadOnlyList<Axis> axes, int[] indices)
{
    public Member Member => member;

    public ISymbol Symbol => member.Symbol;

    public Instance Owner => owner;

    /// <summary>The dimensions of an array, or the arguments of a method. Empty for a plain member.</summary>
    public IReadOnlyList<Axis> Axes => axes;

    public IReadOnlyList<int> Indices => indices;

    /// <summary>Whether it is a member of the model itself, without an index.</summary>
    public bool IsPlain => axes.Count == 0 && owner.Place is null;

    /// <summary>The block that it is, if its member is marked [Block].</summary>
    public Instance? Block { get; set; }

    /// <summary>Its symbol, if it is a variable, a shock or a parameter.</summary>
    public Expr? Value { get; set; }

    /// <summary>The indices as results show them.</summary>
    public IEnumerable<string> Labels => axes.Select((axis, dimension) => axis.Label(indices[dimension]));

    /// <summary>The indices in their brackets, such as "[1,2]", or nothing.</summary>
    public string Subscript => field ??= axes.Count == 0 ? "" : $"[{string.Join(",", Labels)}]";

    /// <summary>The name by members, such as "Technology[1].Rho". Results show this unless a Name says otherwise.</summary>
    public string Path => field ??= (owner.Place is { } block ? block.Path + "." : "") + Symbol.Name + Subscript;

    /// <summary>The blocks that lead to it, the outermost first, and then itself.</summary>
    public IEnumerable<Element> Steps => owner.Place is { } block ? block.Steps.Append(this) : [this];

    /// <summary>Its place in its array, row by row.</summary>
    public int Offset => Enumerable.Range(0, axes.Count).Aggregate(0, (offset, d) => offset * axes[d].Length + indices[d]);

    /// <summary>Its <see cref="Steps"/> from one of its owners on.</summary>
    public Element[] StepsFrom(Instance start) => [.. Steps.SkipWhile(step => step.Owner != start)];

    /// <summary>The name in results, in one of its roles.</summary>
    public string NameAs(string role) => owner.Prefix + member.NameAs(role) + Subscript;

    /// <summary>The data column that its [Observable] names. {0} and {1} there stand for its indices.</summary>
    public string? Column()
    {
        if (member[Member.Observable]?.Argument(0) is not string column) return null;
        if (IsPlain || string.IsNullOrWhiteSpace(column)) return column;
        string[] labels = [.. Steps.SelectMany(step => step.Block is null || step.Axes.Count > 0
            ? step.Labels
            : [step.Member.NameAs(Member.Block)])];
        string filled = Enumerable.Range(0, labels.Length).Aggregate(
            column, (text, place) => text.Replace(FormattableString.Invariant($"{{{place}}}"), labels[place]));
        return filled != column ? filled : owner.Prefix + column + Subscript;
    }
}
