using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// Tells whether only some of the texts that an expression may have come to it, as where <c>isRegex</c> chooses both the
/// text and what is done with it.
/// </summary>
internal sealed class ChoiceFilter(SyntaxNode use, Resolver resolver)
{
    private readonly List<ExpressionSyntax> guards = [.. Branches.ConditionsFor(use)];

    public bool MayKeepOut(WrittenPattern pattern)
    {
        // A guard that the text is written under, too, cannot tell it from the others.
        var ownGuards = guards.Except(Branches.ConditionsInFunctionFor(pattern.Expression)).ToList();
        if (ownGuards.Count == 0)
            return false;

        // The guard may go with the choice in a way that no name shows. The text then has another use.
        return ReadsWhatChooses(ownGuards)
            || pattern.Text.Pieces.Any(piece => resolver.Uses.OfText(piece.Syntax).HasAny(PatternUse.Fragment | PatternUse.Unknown));
    }

    private static IEnumerable<string> NamesIn(SyntaxNode code) =>
        code.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>().Select(name => name.Identifier.ValueText);

    /// <summary>Whether they share a name with the expression, or with an earlier condition that may have chosen its text.</summary>
    private bool ReadsWhatChooses(List<ExpressionSyntax> conditions)
    {
        var choices = Branches.ConditionsBefore(use).Where(condition => !guards.Exists(guard => guard.Contains(condition)));
        return choices.Append(use).SelectMany(NamesIn).Intersect(conditions.SelectMany(NamesIn)).Any();
    }
}
