using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>
/// Finds the mentions of a variable or a member that may put something into it, or call the delegate in it. The syntax tells those
/// from the others, so that few are bound.
/// </summary>
internal sealed class Stores(Codebase codebase)
{
    /// <summary>The methods by which the library's collections take in their arguments.</summary>
    public static readonly HashSet<string> Adders =
    [
        "Add", "AddRange", "AddFirst", "AddLast", "AddOrUpdate", "Enqueue", "GetOrAdd", "Insert", "InsertRange", "Push", "TryAdd",
        "UnionWith",
    ];

    private readonly ConcurrentDictionary<ISymbol, List<IOperation>> known = new(SymbolEqualityComparer.Default);

    public List<IOperation> Of(ISymbol holder) => known.GetOrAdd(holder.OriginalDefinition, Find);

    private static bool MayStore(ExpressionSyntax mention, bool isHidden) => Writes.WithWrappers(mention).Parent switch
    {
        _ when Writes.KindOf(mention) != WriteKind.None => true,
        ElementAccessExpressionSyntax element => MayStore(element, isHidden: false),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: var name } => name == "Invoke" || Adders.Contains(name),
        InvocationExpressionSyntax => true,

        // A helper may fill the collection that it is given.
        ArgumentSyntax => isHidden,
        _ => false,
    };

    private static SyntaxNode CodeAround(ExpressionSyntax mention) =>
        mention.Ancestors().FirstOrDefault(outer => outer is AssignmentExpressionSyntax or InvocationExpressionSyntax) ?? mention;

    private List<IOperation> Find(ISymbol holder)
    {
        var isHidden = holder is ILocalSymbol or IParameterSymbol or { DeclaredAccessibility: Accessibility.Private };
        var mayBeFilled = isHidden && !holder.DeclaredType().IsString();
        var mentions = NameSearch.Names(holder.Name, NameSearch.ScopesOf(holder, codebase))
            .Select(NameSearch.WholeOf)
            .Where(mention => MayStore(mention, mayBeFilled))
            .ToList();
        return
        [
            .. NameSearch.FewEnough(mentions, holder.ContainingType, CodeAround)
                .Where(mention => holder.Is(codebase.Declarations.ModelOf(mention).GetSymbolInfo(mention).Symbol))
                .Select(codebase.Declarations.OperationOf)
                .OfType<IOperation>(),
        ];
    }
}
