using System.Text.RegularExpressions;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Rules.Patterns;
using Qzy.Analyzers.Solving;
using Qzy.Analyzers.Tracing;
using Qzy.Backtracking.Repairing;
using Qzy.CodeFixes.Checks;
using Qzy.CodeFixes.Editing;

namespace Qzy.CodeFixes.Fixes;

/// <summary>Edits a slow pattern in a way that is proved to end its blow-up, and to change nothing that the code uses.</summary>
internal sealed class RewriteSlowPattern() : Fix(MatchingIsSlow.Exponential, MatchingIsSlow.Steep, MatchingIsSlow.Quadratic)
{
    private const string Title = "Rewrite the pattern to match the same, faster";

    public override IEnumerable<Proposal> Propose(FixContext context)
    {
        if (SlowPattern.Of(context) is not { Written: { IsComplete: true, IsRewritten: false }, Site.OpenOptions: RegexOptions.None } slow)
            return [];
        var tree = slow.Pattern.Tree;
        var runtime = BacktrackingQuestion.OldestRuntime(tree, context.Codebase.Target);
        if (context.Solver.SlowInput(new BacktrackingQuestion(slow.Pattern, runtime, LeastDegree: 2)) is not { } blowup)
            return [];

        // Any literal of the pattern may get an edit, so the uses of all count.
        var use = context.Resolver.MatchUses.Of(slow, tree.Root.Span);
        if (RepairSearch.Find(tree, runtime, blowup, use, context.NewSearchBudget()) is not { } repair)
            return [];
        if (InSource([.. repair.Edits], slow, context) is not { } edits)
            return [];

        var literals = edits.ConvertAll(edit => Literals.TokenAt(context.Root, edit.Span).Parent!);
        var uses = literals.Distinct().Select(literal => new LiteralUses(literal, context)).ToList();
        if (!uses.TrueForAll(one => one.IsOnlyOnePattern))
            return [];

        // ASP.NET sends an attribute's pattern to the browser. An adapter in any project may do so with that of FluentValidation.
        var types = context.Codebase.Types;
        var takers = uses.SelectMany(one => one.Sites).Select(site => site.Consumer.CalledMethod()?.ContainingType).ToList();
        var (isSent, mayBeSent) = (takers.Exists(types.RegularExpressionAttribute.Is), takers.Exists(types.FluentValidators.Is));
        var suitsBrowser = !(isSent || mayBeSent) || JavaScript.ReadsAlike(tree, repair.Pattern, use, context.NewSearchBudget());
        if (isSent && !suitsBrowser)
            return [];

        var suitsBulk = suitsBrowser && !uses.Exists(one => one.MayGoToAnotherEngine || ValidationMessages.MayQuote(one, context));
        return [new Proposal(Title, edits) { SuitsBulk = suitsBulk, ReliesOn = literals.Select(literal => literal.Span).Hull() }];
    }

    /// <summary>Null unless each edit lies in a literal of this file, which is a part of no pattern but this one.</summary>
    private static List<TextChange>? InSource(PatternEdit[] edits, ParsedPattern slow, FixContext context)
    {
        // A template that is filled in several ways makes other patterns too. A factory's own text is such a template.
        var written = slow.Written;
        if (context.Codebase.Declarations.OperationOf(written.Expression) is not { } code || context.Resolver.Text(code) is not { } own)
            return null;
        if (slow.Site.MadeInFactory is null && own.Value != written.Text.Value)
            return null;

        var changes = SourceEdits.InSource(edits, written.Text, MayChange);
        var spelt = changes?.Select(change => Literals.Spell(context.Root, change)).OfType<TextChange>().ToList();
        return spelt?.Count == edits.Length ? spelt : null;

        bool MayChange(SyntaxNode literal) =>
            literal.SyntaxTree == context.Model.SyntaxTree && own.Pieces.Any(piece => piece.Syntax == literal);
    }
}
