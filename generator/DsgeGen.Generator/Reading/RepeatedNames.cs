using DsgeGen.Symbolics;

namespace DsgeGen.Reading;

/// <summary>Whether each element has a name of its own, in results, in the data and in C#.</summary>
internal static class RepeatedNames
{
    public static void Refuse(ClassReading reading)
    {
        Refuse(reading, "name in results", [Member.Variable, Member.Shock, Member.Parameter],
            (element, role) => element.NameAs(role));
        Refuse(reading, "name in results", [Member.Observable], (element, role) => element.NameAs(role));
        Refuse(reading, "data column", [Member.Observable], (element, role) => element.Column() ?? element.NameAs(role));
        foreach (string role in ClassShape.Enums) Refuse(reading, "name", [role], (element, _) => element.Path);
    }

    private static void Refuse(ClassReading reading, string what, string[] roles, Func<Element, string, string> nameOf)
    {
        var owners = new Dictionary<string, Element>();
        foreach (string role in roles)
        {
            foreach (Element element in reading.InRole(role).Where(element => element.Symbol.Name.Length > 0))
            {
                string name = nameOf(element, role), member = element.Symbol.Name;
                string? problem = owners.TryGetValue(name, out Element? owner) switch
                {
                    _ when string.IsNullOrWhiteSpace(name) => $"The {what} of '{member}' is empty. Give it one.",
                    true when owner.Path == element.Path =>
                        $"'{member}' is already declared in '{owner.Symbol.ContainingType.Name}'. "
                        + "Override that one, or choose another name.",
                    true => $"'{name}' is already the {what} of '{owner.Path}'. Give each its own.",
                    false => null,
                };
                if (problem is null) owners[name] = element;
                else reading.Report(Rule.WrongShape, element.Symbol.Where(), problem);
            }
        }
    }
}
