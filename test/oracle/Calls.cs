using System.Reflection;

namespace Sharpshift;

/// <summary>The members that a file's operation trees refer to, written or not.</summary>
static class Calls
{
    const BindingFlags Every = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static IEnumerable<ISymbol> In(SemanticModel model)
    {
        var nodes = model.SyntaxTree.GetRoot().DescendantNodes().Prepend(model.SyntaxTree.GetRoot()).ToList();
        var operations = nodes
            .Where(node => node is CompilationUnitSyntax or MemberDeclarationSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax or AttributeSyntax)
            .Select(node => model.GetOperation(node))
            .Where(operation => operation is { Parent: null })
            .SelectMany(Microsoft.CodeAnalysis.Operations.OperationExtensions.DescendantsAndSelf);
        // The tree leaves out the methods of `await` and of deconstructions.
        return operations.SelectMany(SymbolsHeldBy).Concat(nodes.SelectMany(node => Bound.ImplicitCalls(model, node)).OfType<ISymbol>())
            .Select(symbol => ((symbol as IMethodSymbol)?.ReducedFrom ?? symbol).OriginalDefinition)
            .Distinct(SymbolEqualityComparer.Default);
    }

    // By reflection, so that no list of kinds can lack one. A loop keeps its methods in an internal `Info`.
    static IEnumerable<ISymbol> SymbolsHeldBy(object holder) =>
        FieldsOf(holder.GetType()).Select(field => field.GetValue(holder)).SelectMany(value => value switch
        {
            IMethodSymbol or IPropertySymbol => [(ISymbol)value],
            not null when holder is IOperation && value.GetType().Name.EndsWith("OperationInfo") => SymbolsHeldBy(value),
            _ => [],
        });

    static IEnumerable<FieldInfo> FieldsOf(Type? type) => type is null ? [] : type.GetFields(Every).Concat(FieldsOf(type.BaseType));
}
