using DsgeGen.Symbolics;

namespace DsgeGen.Reading;

/// <summary>The options Tex and Unit. They hold for every element of an array, whose indices the runtime adds.</summary>
internal static class Labels
{
    public static T Labelled<T>(this T declaration, Element element, Part part) where T : Declaration
    {
        if (part is not (Part.Variable or Part.Shock or Part.Parameter or Part.Observable)) return declaration;
        Member member = element.Member;
        string role = part == Part.Observable ? Member.Observable : member.Role;
        // An observed variable is two declarations, and either attribute may give the unit of both.
        string? unit = Option(member, role, "Unit") ?? Option(member, member.Role, "Unit");
        if (member.NameAs(Member.Observable) == member.NameAs(role)) unit ??= Option(member, Member.Observable, "Unit");
        if (part is Part.Variable or Part.Observable)
            unit ??= element.Steps.Select(step => Option(step.Member, Member.Block, "Unit")).OfType<string>().LastOrDefault();
        return declaration with { TexName = Option(member, role, "Tex"), Unit = unit };
    }

    public static IEnumerable<NamedTex> OfBlocks(IEnumerable<Instance> instances) =>
        from instance in instances
        let tex = instance.Place is { } block ? Option(block.Member, Member.Block, "Tex") : null
        where tex is not null
        select new NamedTex(instance.Place!.NameAs(Member.Block), tex);

    private static string? Option(Member member, string role, string name) => member[role]?.Argument(name) as string;
}
