using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Patterns;

/// <summary>Tells, by syntax alone, what is done with a <c>Regex</c> object. A namesake only makes it less sure.</summary>
internal static class RegexUses
{
    /// <summary>The use that a call of this method of <c>Regex</c> makes. Null for a constructor.</summary>
    public static PatternUse? Of(IOperation call, string method) =>
        method == WellKnownMemberNames.InstanceConstructorName ? null : Of(call.Syntax, method);

    /// <summary>Each mention of the name in a file, with the qualifier before it.</summary>
    public static IEnumerable<ExpressionSyntax> Mentions(SyntaxTree tree, string name, Declarations declarations) =>
        declarations.Find(tree.GetRoot(), name)
            .Select(one => one.Parent is MemberAccessExpressionSyntax access && access.Name == one ? access : (ExpressionSyntax)one);

    /// <summary>The mentions of a local in its member, or of a member in its type.</summary>
    public static IEnumerable<ExpressionSyntax> MentionsOf(ISymbol holder, Declarations declarations) =>
        (holder is ILocalSymbol ? declarations.Tables.ScopesOf(holder) ?? [] : declarations.Tables.PartsOf(holder.ContainingType))
            .SelectMany(scope => Mentions(scope.SyntaxTree, holder.Name, declarations).Where(one => scope.Span.Contains(one.Span)));

    /// <summary>Whether <see cref="MentionsOf"/> finds all that there are.</summary>
    public static bool IsHidden(ISymbol holder) => holder is ILocalSymbol or { DeclaredAccessibility: Accessibility.Private };

    /// <summary>The use of the object that a creation, or a <c>[GeneratedRegex]</c> on the owner, makes.</summary>
    public static PatternUse OfObject(IOperation creation, ISymbol owner, Declarations declarations)
    {
        while (creation.Parent is IConversionOperation conversion)
            creation = conversion;
        var holder = creation.Parent switch
        {
            IAttributeOperation => owner,
            IFieldInitializerOperation { InitializedFields: [var field] } => field,
            IPropertyInitializerOperation { InitializedProperties: [var property] } => property,
            IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } => local.Symbol,
            ISimpleAssignmentOperation { Target: IMemberReferenceOperation target, Parent: IExpressionStatementOperation } => target.Member,
            _ => null,
        };
        return holder is not null ? OfHolder(holder, declarations)
            : creation.Syntax is ExpressionSyntax expression ? OfMention(expression)
            : PatternUse.Unknown;
    }

    /// <summary>The use of the object in a local or a member.</summary>
    public static PatternUse OfHolder(ISymbol holder, Declarations declarations)
    {
        var uses = MentionsOf(holder, declarations)
            .Where(mention => mention != (mention.Parent as AssignmentExpressionSyntax)?.Left)
            .Select(mention => OfMention(holder is IMethodSymbol && mention.Parent is InvocationExpressionSyntax call ? call : mention))
            .ToList();
        return uses.Contains(PatternUse.Edit) ? PatternUse.Edit
            : uses.Contains(PatternUse.Extract) ? PatternUse.Extract
            : IsHidden(holder) && uses.Count > 0 && !uses.Contains(PatternUse.Unknown) ? PatternUse.Test
            : PatternUse.Unknown;
    }

    private static PatternUse OfMention(ExpressionSyntax regex)
    {
        if (regex.Parent is not MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } access)
            return PatternUse.Unknown;

        // To a search that starts in mid-text, it also matters where a match lies.
        var use = Of(call, access.Name.Identifier.ValueText);
        return use == PatternUse.Test && call.ArgumentList.Arguments.Count > 1 ? PatternUse.Unknown : use;
    }

    private static PatternUse Of(SyntaxNode call, string method) => method switch
    {
        "IsMatch" => PatternUse.Test,
        "Match" when call.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Success" } => PatternUse.Test,
        "Match" or "Matches" or "EnumerateMatches" or "Count" => PatternUse.Extract,
        "Replace" or "Split" or "EnumerateSplits" => PatternUse.Edit,
        _ => PatternUse.Unknown,
    };
}
