using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>All that is done with a pattern. Without <see cref="Open"/> ones, these are shown to be its only uses.</summary>
[Flags]
internal enum PatternUse
{
    None = 0,

    /// <summary>Only whether there is a match counts.</summary>
    Test = 1,

    /// <summary>The first match must span the value, as in <c>[RegularExpression]</c>.</summary>
    WholeValue = 2,

    /// <summary>The matched text is read or counted.</summary>
    Extract = 4,

    /// <summary>The matches are replaced, or split at.</summary>
    Edit = 8,

    /// <summary>Its text is also read in another way: as a part of another pattern, under other options, or as mere text.</summary>
    Fragment = 16,

    /// <summary>Other assemblies can get at it.</summary>
    Exposed = 32,

    /// <summary>It goes where it cannot be followed.</summary>
    Unknown = 64,

    /// <summary>With any of these, anything may be done with it.</summary>
    Open = Fragment | Exposed | Unknown,
}

internal static class PatternUseExtensions
{
    public static bool HasAny(this PatternUse use, PatternUse kinds) => (use & kinds) != PatternUse.None;

    public static bool IsOnly(this PatternUse use, PatternUse kinds) => !use.HasAny(~kinds);
}

/// <summary>Tells what is done with a regex, or with the text of one. What is not shown is unknown.</summary>
internal sealed class PatternUses(Resolver resolver)
{
    private readonly ConcurrentDictionary<ISymbol, PatternUse> usesOfHolders = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<SyntaxNode, PatternUse> usesOfTexts = new();

    /// <summary>The use that a call of this method of <c>Regex</c> makes.</summary>
    public static PatternUse OfCall(SyntaxNode call, string method) => method switch
    {
        "IsMatch" => PatternUse.Test,
        "Match" when IsAskedForSuccess(call) || IsStoredForSuccess(call) => PatternUse.Test,
        "Match" or "Matches" or "EnumerateMatches" or "Count" => PatternUse.Extract,
        "Replace" or "Split" or "EnumerateSplits" => PatternUse.Edit,
        nameof(ToString) => PatternUse.Fragment,
        _ => PatternUse.Unknown,
    };

    /// <summary>The uses of the object that a <c>new Regex(...)</c>, a factory or a <c>[GeneratedRegex]</c> makes.</summary>
    public PatternUse OfObject(IOperation creation) => new PatternTrail(resolver).FromRegex(creation);

    /// <summary>The calls that run that object. Null unless they are all that is done with it.</summary>
    public List<IOperation>? SearchesOf(IOperation creation, Func<IOperation, bool>? endsAt = null)
    {
        var trail = new PatternTrail(resolver) { EndsAt = endsAt };
        return trail.FromRegex(creation).HasAny(PatternUse.Open) ? null : trail.Searches.ConvertAll(search => search.Call);
    }

    /// <summary>The uses of the regex in a local or a member.</summary>
    public PatternUse OfHolder(ISymbol holder) =>
        usesOfHolders.GetOrAdd(holder, _ => new PatternTrail(resolver).FromHolderOfRegex(holder));

    /// <summary>The uses of all the patterns that a literal goes into.</summary>
    public PatternUse OfText(SyntaxNode literal) => usesOfTexts.GetOrAdd(literal, _ => new PatternTrail(resolver).FromText(literal));

    private static bool IsAskedForSuccess(SyntaxNode match) =>
        match.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Success" };

    /// <summary>Whether the match starts a local of which nothing else is read. Another of that name only makes it less sure.</summary>
    private static bool IsStoredForSuccess(SyntaxNode match)
    {
        if (match.Parent?.Parent is not VariableDeclaratorSyntax { Parent.Parent: LocalDeclarationStatementSyntax statement } local)
            return false;
        var scope = statement.Parent as BlockSyntax ?? Enclosing.Member(statement);
        var mentions = scope.DescendantNodes()
            .OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == local.Identifier.ValueText);
        return !scope.ContainsDirectives && mentions.Any() && mentions.All(IsAskedForSuccess);
    }
}
