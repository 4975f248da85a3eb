using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Validators;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1002: a pattern that is meant to span a whole value ends in <c>$</c>, and nothing else refuses the newline.</summary>
internal static class TrailingNewlineGetsThrough
{
    public static void Check(Decisions decisions)
    {
        foreach (var test in decisions.Reading.Tests)
        {
            if (test.Search is var (regex, input) && Repair(regex) is [_, ..] edits && !test.IsSilent && decisions[test] is null
                && IsValidation(test) && !SeemsALine(test, input) && !decisions.IsDead(test.Start)
                && Example(decisions, test, regex, input, edits) is { } example)
            {
                decisions.Context.Report(FindingOf(test.Syntax.GetLocation(), regex, edits, example));
            }
        }
    }

    /// <summary>The same for a pattern among the rules of a validator, all of which the example passes.</summary>
    public static void Check(RuleContext context, List<ValueRule> rules)
    {
        var value = new StringVariable("value");
        foreach (var rule in rules)
        {
            if (rule.Pattern is { } regex && rule.Language == regex.Pattern.Search && Repair(regex) is [_, ..] edits && Strict(regex, edits) is { } strict
                && context.Prover.Example(Constraint.All(rules.Select(one => one.Test(value))) & !value.IsIn(strict.Search), value) is { } example)
            {
                context.Report(FindingOf(rule.Location, regex, edits, example));
            }
        }
    }

    /// <summary>The edits that write <c>\z</c> for <c>$</c>. None unless every alternative is anchored at both ends.</summary>
    private static PatternEdit[] Repair(KnownRegex regex)
    {
        var root = regex.Pattern.Tree.Root.WithoutGroups();
        var alternatives = Array.ConvertAll(root is AlternationNode ? root.Children : [root], one => one.WithoutGroups().Items());
        return Array.TrueForAll(alternatives, items => items is [AnchorNode { Kind: Anchor.Start }, .., AnchorNode { Kind: Anchor.End or Anchor.EndOrFinalNewline }])
            && !Array.Exists(alternatives, items => items[items.Length - 2] is RepeatNode { Body: CharacterNode any } && any.Set.Equals(CharClasses.NotNewline))
            ? [.. alternatives.Select(items => items[items.Length - 1]).Where(end => end.Span.Length == 1).Select(end => new PatternEdit(end.Span, @"\z"))]
            : [];
    }

    private static Pattern? Strict(KnownRegex regex, PatternEdit[] edits) =>
        Pattern.TryParse(PatternEdit.Apply(regex.Text.Value, edits), regex.Pattern.Tree.Options, out var strict, out _) ? strict : null;

    /// <summary>Whether the result alone is used, to answer yes or no or to turn a value away, and not to choose among cases.</summary>
    private static bool IsValidation(Test test)
    {
        if ((test.Operation is not (IInvocationOperation or IPropertyReferenceOperation { Instance: IInvocationOperation }) && ReadsMatch(test))
            || Conditions.Around(test.Syntax, test.MatchResult) is not var (code, whenMatched))
        {
            return false;
        }
        return Conditions.WholeOf(code).Parent switch
        {
            IfStatementSyntax choice => !whenMatched || choice.Else?.Statement.GetFirstToken().Text == "throw" || Returns(choice.Statement, "true"),
            ConditionalExpressionSyntax choice => choice.WhenFalse is ThrowExpressionSyntax || choice.WhenTrue is ThrowExpressionSyntax,
            var user => user is ReturnStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax or EqualsValueClauseSyntax,
        };

        static bool Returns(StatementSyntax code, string value) =>
            (code is BlockSyntax { Statements: [var only] } ? only : code) is ReturnStatementSyntax { Expression: { } result } && result.ToString() == value;
    }

    /// <summary>Code that takes the match apart leaves the newline behind.</summary>
    private static bool ReadsMatch(Test test) =>
        test.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.DescendantTokens().Any(token => token.ValueText is "Groups" or "Value");

    private static bool SeemsALine(Test test, Value input) =>
        input.SeemsALine || test.Subject?.Spelling.GetLastToken().ValueText is "line" or [.., 'L', 'i', 'n', 'e'];

    private static string? Example(Decisions decisions, Test test, KnownRegex regex, Value input, PatternEdit[] edits)
    {
        if (Strict(regex, edits) is not { } strict)
            return null;

        // Other tests in the same condition may refuse the newline.
        var goal = input.Ask(TextQuestion.Matches(regex)) & !input.Ask(new TextQuestion(strict, strict.Search));
        var whole = Conditions.WholeOf(test.Syntax);
        if (decisions.Reading.Tests.Exists(other => other != test && other.Subject?.Value == input && other.Syntax.SpanStart > test.Syntax.SpanStart
            && whole.Contains(other.Syntax) && decisions[other] is null && IsDecidedByNewline(other)))
        {
            return null;
        }
        var facts = decisions.Decider.Slice(test.Path, goal);
        return decisions.Decider.Solve(facts).Model is not { } model ? null : input is Unknown ? model[input] : decisions.Decider.Example(input, facts);

        bool IsDecidedByNewline(Test other) => decisions.Decider.Check(other.Path, goal & other.Meaning).Status != Status.Satisfiable
            || decisions.Decider.Check(other.Path, goal & !other.Meaning).Status != Status.Satisfiable;
    }

    private static Finding FindingOf(Location location, KnownRegex regex, PatternEdit[] edits, string example) =>
        new Finding(
            Descriptors.TrailingNewline, location, $@"'$' also matches before a final newline, so this accepts {Wording.Example(example)}; write '\z'")
        {
            Example = example,
        }.WithRepair(regex, PatternUse.Test, edits);
}
