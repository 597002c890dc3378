using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace DsgeGen.Build;

/// <summary>What the user's assembly shows without being loaded, so that none of its code runs.</summary>
internal static class CompiledProject
{
    /// <summary>The model classes that have not opted out, named as reflection names them: <c>Space.Outer`1+Inner</c>.</summary>
    public static List<string> Models(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        MetadataReader metadata = image.GetMetadataReader();
        List<string> models = [];
        foreach (CustomAttributeHandle handle in metadata.CustomAttributes)
        {
            CustomAttribute attribute = metadata.GetCustomAttribute(handle);
            if (attribute.Parent.Kind == HandleKind.TypeDefinition && MarksModel(attribute, metadata)
                && !OptsOut(metadata.GetBlobReader(attribute.Value)))
                models.Add(NameOf((TypeDefinitionHandle)attribute.Parent, metadata));
        }
        return models;
    }

    public static List<string> StringLiterals(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        MetadataReader metadata = image.GetMetadataReader();
        List<string> literals = [];
        for (UserStringHandle at = metadata.GetNextHandle(default(UserStringHandle)); !at.IsNil; at = metadata.GetNextHandle(at))
            literals.Add(metadata.GetUserString(at));
        return literals;
    }

    private static bool MarksModel(CustomAttribute attribute, MetadataReader metadata)
    {
        if (attribute.Constructor.Kind != HandleKind.MemberReference) return false;
        EntityHandle owner = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
        if (owner.Kind != HandleKind.TypeReference) return false;
        TypeReference type = metadata.GetTypeReference((TypeReferenceHandle)owner);
        return metadata.StringComparer.Equals(type.Name, "DsgeModelAttribute")
            && metadata.StringComparer.Equals(type.Namespace, "DsgeGen");
    }

    // A named argument is stored as its type, its name with the length first, and its value (ECMA-335, II.23.3).
    private static bool OptsOut(BlobReader arguments) =>
        arguments.ReadBytes(arguments.Length).AsSpan().IndexOf("\u0002\u000CSolveOnBuild\0"u8) >= 0;

    private static string NameOf(TypeDefinitionHandle handle, MetadataReader metadata)
    {
        TypeDefinition type = metadata.GetTypeDefinition(handle);
        string name = metadata.GetString(type.Name), space = metadata.GetString(type.Namespace);
        return type.IsNested ? $"{NameOf(type.GetDeclaringType(), metadata)}+{name}" : space == "" ? name : $"{space}.{name}";
    }
}
