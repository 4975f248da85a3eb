using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>What is done with a pattern's matches.</summary>
internal enum PatternUse
{
    /// <summary>Anything, as far as can be seen.</summary>
    Unknown,

    /// <summary>Only whether there is a match counts.</summary>
    Test,

    /// <summary>The first match must span the value, as in <c>[RegularExpression]</c>.</summary>
    WholeValue,

    /// <summary>The matched text is read or counted.</summary>
    Extract,

    /// <summary>The matches are replaced, or split at.</summary>
    Edit,
}

/// <summary>
/// Tells, by syntax alone, what is done with a regex. Something else of the same name only makes it less sure.
/// </summary>
internal sealed class PatternUses(Codebase codebase)
{
    /// <summary>The use that a call of this method of <c>Regex</c> makes.</summary>
    public static PatternUse OfCall(SyntaxNode call, string method) => method switch
    {
        "IsMatch" => PatternUse.Test,
        "Match" when call.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Success" } =>
            PatternUse.Test,
        "Match" or "Matches" or "EnumerateMatches" or "Count" => PatternUse.Extract,
        "Replace" or "Split" or "EnumerateSplits" => PatternUse.Edit,
        _ => PatternUse.Unknown,
    };

    /// <summary>Whether <see cref="MentionsOf"/> finds all the mentions that there are.</summary>
    public static bool IsHidden(ISymbol holder) =>
        holder is ILocalSymbol or { DeclaredAccessibility: Accessibility.Private };

    /// <summary>The mentions of a local in its member, or of a member in its type, each with its qualifier.</summary>
    public IEnumerable<ExpressionSyntax> MentionsOf(ISymbol holder)
    {
        var scopes = holder is ILocalSymbol
            ? codebase.Mentions.ScopesOf(holder) ?? []
            : codebase.Declarations.PartsOf(holder.ContainingType);
        return scopes.SelectMany(scope => codebase.Mentions.Of(holder.Name, scope)).Select(Mentions.WithQualifier);
    }

    /// <summary>The use of the object that a <c>new Regex(...)</c> or a <c>[GeneratedRegex]</c> makes.</summary>
    public PatternUse OfObject(IOperation creation)
    {
        while (creation.Parent is IConversionOperation conversion)
            creation = conversion;
        if (HolderOf(creation) is { } holder)
            return OfHolder(holder);
        return creation.Syntax is ExpressionSyntax expression ? OfMention(expression) : PatternUse.Unknown;
    }

    /// <summary>The use of the object in a local or a member.</summary>
    public PatternUse OfHolder(ISymbol holder)
    {
        var uses = MentionsOf(holder)
            .Where(mention => Writes.KindOf(mention) != WriteKind.Assigned)
            .Select(mention => holder is IMethodSymbol && mention.Parent is InvocationExpressionSyntax call ? call : mention)
            .Select(OfMention)
            .Distinct()
            .ToList();
        if (uses.Contains(PatternUse.Edit))
            return PatternUse.Edit;
        if (uses.Contains(PatternUse.Extract))
            return PatternUse.Extract;
        return IsHidden(holder) && uses is [PatternUse.Test] ? PatternUse.Test : PatternUse.Unknown;
    }

    private static PatternUse OfMention(ExpressionSyntax regex)
    {
        if (regex.Parent is not MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } access)
            return PatternUse.Unknown;

        // To a search that starts in mid-text, it also matters where a match lies.
        var use = OfCall(call, access.Name.Identifier.ValueText);
        return use == PatternUse.Test && call.ArgumentList.Arguments.Count > 1 ? PatternUse.Unknown : use;
    }

    private ISymbol? HolderOf(IOperation creation) => creation.Parent switch
    {
        IAttributeOperation { Syntax.Parent.Parent: { } member } =>
            codebase.Declarations.ModelOf(member).GetDeclaredSymbol(member),
        ISymbolInitializerOperation initializer => initializer.AssignedHolder(),
        ISimpleAssignmentOperation { Target: IMemberReferenceOperation target, Parent: IExpressionStatementOperation } =>
            target.Member,
        _ => null,
    };
}
