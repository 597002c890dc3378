using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DsgeGen.Reading;

/// <summary>A class that is a part of a model, and the place in the model's own project that brings it in.</summary>
internal sealed record Origin(INamedTypeSymbol Type, Location Place, bool IsBlock);

/// <summary>Finds the place in a project at which to report a mistake in the source of one of its libraries.</summary>
internal static class ForeignPlaces
{
    /// <summary>The finding at a place in the project, with its true place in the message. No fix edits a library.</summary>
    public static SourceFinding Bring(SourceFinding finding, ClassReading reading)
    {
        if (reading.Source.Libraries is not { } libraries) return finding;
        if (libraries.OwnerOf(finding.Location.SourceTree) is not { } library)
        {
            return finding.Related.Exists(place => libraries.OwnerOf(place.SourceTree) is not null)
                ? new(finding.Id, finding.Location, finding.Message)
                : finding;
        }

        SyntaxTree file = finding.Location.SourceTree!;
        TypeDeclarationSyntax? around = file.GetRoot(reading.Source.Cancellation)
            .FindToken(finding.Location.SourceSpan.Start).Parent?.FirstAncestorOrSelf<TypeDeclarationSyntax>();
        Location place = around is not null && reading.Source.ModelOf(around).GetDeclaredSymbol(around) is INamedTypeSymbol type
            ? UseOf(type, reading)
            : reading.Type.Where();
        int line = finding.Location.GetLineSpan().StartLinePosition.Line + 1;
        string name = file.FilePath.Substring(file.FilePath.IndexOf('/') + 1);
        string origin = FormattableString.Invariant($"In {name}, line {line}, of '{library.AssemblyName}'");
        return new(finding.Id, place, $"{origin}: {finding.Message}");
    }

    /// <summary>Where the project takes the class as a base or a block, or else first names one of its members.</summary>
    public static Location UseOf(INamedTypeSymbol type, ClassReading reading)
    {
        List<Origin> origins = Origins(reading.Type, reading.Source);
        if (origins.Find(origin => origin.Type.IsSameAs(type)) is { } direct) return direct.Place;
        SimpleNameSyntax? mention = origins.Select(origin => origin.Type).Concat(reading.Helpers)
            .Where(symbol => IsOwn(symbol, reading))
            .SelectMany(reading.Source.DeclarationsOf)
            .Where(code => !ClassShape.IsGeneratedFile(code.SyntaxTree) && reading.Source.TooDeepIn(code) is null)
            .SelectMany(code => code.DescendantNodes().OfType<SimpleNameSyntax>())
            .FirstOrDefault(name => type.MemberNames.Contains(name.Identifier.ValueText)
                && type.IsSameAs(reading.Source.ModelOf(name).GetSymbolInfo(name).Symbol?.ContainingType?.OriginalDefinition));
        return mention?.GetLocation()
            ?? origins.Find(origin => !IsOwn(origin.Type, reading))?.Place
            ?? reading.Type.Where();
    }

    /// <summary>The model's class, its bases and its blocks, each once.</summary>
    public static List<Origin> Origins(INamedTypeSymbol model, SourceCode source)
    {
        List<Origin> origins = [new(model, model.Where(), IsBlock: false)];
        var seen = new HashSet<ISymbol>([model], SymbolEqualityComparer.Default);
        for (int next = 0; next < origins.Count; next++)
        {
            (INamedTypeSymbol type, Location place, bool isBlock) = origins[next];
            bool isOwn = type.ContainingAssembly.IsSameAs(model.ContainingAssembly);
            Add(type.BaseType, isOwn ? BaseListOf(type, source) : place, isBlock);
            foreach (ISymbol member in type.GetMembers())
            {
                foreach (INamedTypeSymbol held in BlockClasses.HeldBy(member, source))
                    Add(held, isOwn ? member.Where() : place, isBlock: true);
            }
        }

        return origins;

        void Add(INamedTypeSymbol? type, Location place, bool isBlock)
        {
            if (type is { TypeKind: TypeKind.Class, SpecialType: SpecialType.None } && seen.Add(type.OriginalDefinition))
                origins.Add(new(type.OriginalDefinition, place, isBlock));
        }
    }

    private static bool IsOwn(ISymbol symbol, ClassReading reading) =>
        symbol.ContainingAssembly.IsSameAs(reading.Type.ContainingAssembly);

    private static Location BaseListOf(INamedTypeSymbol type, SourceCode source) =>
        source.DeclarationsOf(type).OfType<TypeDeclarationSyntax>()
            .Where(part => !ClassShape.IsGeneratedFile(part.SyntaxTree))
            .Select(part => part.BaseList?.Types.FirstOrDefault()?.Type.GetLocation())
            .FirstOrDefault(place => place is not null) ?? type.Where();
}
