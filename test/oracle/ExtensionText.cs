namespace Sharpshift;

/// <summary>Writes an extension with the receiver and the signature of a given member, so that it fits wherever that does.</summary>
static class ExtensionText
{
    /// <summary>Makes the compiler report each use, also those for which it offers no symbol.</summary>
    const string Alarm = "[global::System.Obsolete(\"\", true)]";

    static readonly SymbolDisplayFormat Format = SymbolDisplayFormat.FullyQualifiedFormat
        .WithParameterOptions(SymbolDisplayParameterOptions.IncludeType | SymbolDisplayParameterOptions.IncludeName | SymbolDisplayParameterOptions.IncludeModifiers);

    public static bool IsExtension(ISymbol member) => member is IMethodSymbol { IsExtensionMethod: true } || member.ContainingType.IsExtension;

    public static bool NeedsBlock(ISymbol member) =>
        member.ContainingType.IsExtension || member is IPropertySymbol or IMethodSymbol { IsStatic: true, IsExtensionMethod: false };

    public static string Like(ISymbol member)
    {
        var owner = member.ContainingType;
        var method = member as IMethodSymbol;
        var own = method?.TypeParameters ?? [];
        var parameters = (method?.Parameters ?? ((IPropertySymbol)member).Parameters).Select(Parameter).ToList();
        var receiver = owner.ExtensionParameter is { } extended
            ? Parameter(extended)
            : owner.ToDisplayString(Format) + (member.IsStatic ? "" : " receiver_");
        var outer = TypeParametersOf(owner);
        if (!NeedsBlock(member))
        {
            if (!IsExtension(member)) parameters.Insert(0, receiver);
            ITypeParameterSymbol[] all = [.. outer, .. own];
            return $"{Alarm} public static {Returned(member)} @{member.Name}{Brackets(all)}(this {string.Join(", ", parameters)}){Constraints(all)} {{ throw null; }}";
        }
        var list = string.Join(", ", parameters);
        var name = member.ToDisplayString(Format.WithGenericsOptions(SymbolDisplayGenericsOptions.None));
        var rest = member switch
        {
            IPropertySymbol property => $"{(property.IsIndexer ? $"this[{list}]" : name)} {{ get => throw null; {(property.IsReadOnly ? "" : "set { }")} }}",
            _ => $"{name}{Brackets(own)}({list}){Constraints(own)} {{ throw null; }}",
        };
        return $"extension{Brackets(outer)}({receiver}){Constraints(outer)} {{ {Alarm} public {(member.IsStatic ? "static " : "")}{Returned(member)} {rest} }}";
    }

    static ITypeParameterSymbol[] TypeParametersOf(INamedTypeSymbol? type) =>
        type is null ? [] : [.. TypeParametersOf(type.ContainingType), .. type.TypeParameters];

    static string Returned(ISymbol member)
    {
        var (type, kind) = member is IMethodSymbol method ? (method.ReturnType, method.RefKind) : (((IPropertySymbol)member).Type, ((IPropertySymbol)member).RefKind);
        return kind switch { RefKind.None => "", RefKind.Ref => "ref ", _ => "ref readonly " } + type.ToDisplayString(Format);
    }

    static string Parameter(IParameterSymbol parameter) =>
        parameter.ToDisplayString(Format) + (parameter.IsOptional ? $" = default({parameter.Type.ToDisplayString(Format)})" : "");

    static string Brackets(IEnumerable<ITypeParameterSymbol> all) => all.Any() ? $"<{string.Join(", ", all.Select(each => each.Name))}>" : "";

    static string Constraints(IEnumerable<ITypeParameterSymbol> all) => string.Concat(all.Select(Constraint));

    static string Constraint(ITypeParameterSymbol parameter)
    {
        string?[] parts =
        [
            parameter.HasUnmanagedTypeConstraint ? "unmanaged" : parameter.HasValueTypeConstraint ? "struct" : parameter.HasReferenceTypeConstraint ? "class" : null,
            .. parameter.ConstraintTypes.Select(type => type.ToDisplayString(Format)),
            parameter.HasConstructorConstraint ? "new()" : null,
            parameter.AllowsRefLikeType ? "allows ref struct" : null,
        ];
        return parts.Any(part => part is not null) ? $" where {parameter.Name} : {string.Join(", ", parts.OfType<string>())}" : "";
    }
}
