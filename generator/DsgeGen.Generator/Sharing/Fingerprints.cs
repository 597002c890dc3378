using System.Security.Cryptography;
using System.Text;
using DsgeGen.Reading;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DsgeGen.Generator.Sharing;

/// <summary>
/// Hashes each shared class together with the classes that it names. Comments, layout, calibrations and unrelated classes change
/// no hash, so a model still runs with a version of the library that differs only in those.
/// </summary>
internal static class Fingerprints
{
    public static IEnumerable<(string Key, string Hash)> Of(SharedCode code, Dictionary<SyntaxTree, Outline> outlines)
    {
        ILookup<string, string> keysByName =
            code.Types.ToLookup(type => type.Symbol.Name, type => SharedSource.KeyOf(type.Symbol));
        SyntaxNode[] everywhere = [.. outlines.Keys.SelectMany(file => Redirections(file, isGlobal: true))];
        var classes = new Dictionary<string, (string Hash, string[] Named)>();
        foreach (var parts in code.Types.Where(type => type.Symbol.ContainingType is null)
            .GroupBy(type => SharedSource.KeyOf(type.Symbol), type => (SyntaxNode)type.Syntax))
        {
            string[] words = [.. parts.SelectMany(part => Redirections(part.SyntaxTree, isGlobal: false).Append(part))
                .Concat(everywhere).SelectMany(part => outlines[part.SyntaxTree].WordsOf(part))];
            classes[parts.Key] = (Hash(words), [.. words.Distinct().SelectMany(word => keysByName[word.TrimStart('@')])]);
        }

        foreach (string key in code.Types.Select(type => type.Symbol).Where(code.IsShared).Select(SharedSource.KeyOf).Distinct())
        {
            HashSet<string> seen = [key];
            List<string> closure = [key];
            for (int next = 0; next < closure.Count; next++) closure.AddRange([.. classes[closure[next]].Named.Where(seen.Add)]);
            yield return (key, Hash(closure.OrderBy(name => name, StringComparer.Ordinal).Select(name => classes[name].Hash)));
        }
    }

    // The usings that let code reach a class without naming it.
    private static IEnumerable<SyntaxNode> Redirections(SyntaxTree file, bool isGlobal) => Outline.UsingsOf(file)
        .Where(directive => directive.Alias is not null || directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword))
        .Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword) == isGlobal);

    private static string Hash(IEnumerable<string> words)
    {
        using var hash = SHA256.Create();
        byte[] bytes = Encoding.UTF8.GetBytes(string.Join(" ", words).Replace("\r\n", "\n"));
        return BitConverter.ToString(hash.ComputeHash(bytes), 0, 12).Replace("-", "");
    }
}
