using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Patterns;
using Qzy.Analyzers.Validators;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1002: a pattern that is meant to span a whole value ends in <c>$</c>, and nothing else refuses the newline.</summary>
internal sealed record TrailingNewlineGetsThrough(KnownRegex Regex, PatternEdit[] Edits, Language Strict)
{
    public static void Check(Decisions decisions)
    {
        foreach (var test in decisions.Reading.Tests)
        {
            if (test is { Search: var (regex, input), IsSilent: false } && IsRawInput(test, input) && IsValidation(test)
                && decisions[test] is null && Of(regex) is { } hazard && !decisions.IsDead(test.Start)
                && !decisions.Reading.ChecksUnseen([test.Subject?.Spelling], before: int.MaxValue)
                && hazard.Example(decisions, test, input) is { } example)
            {
                decisions.Context.Report(hazard.At(test.Syntax.GetLocation(), example));
            }
        }
    }

    /// <summary>The same for a pattern among the rules of a validator, all of which the example passes.</summary>
    public static void Check(RuleContext context, List<ValueRule> rules)
    {
        var value = new StringVariable("value");
        foreach (var rule in rules)
        {
            if (rule.Pattern is not { } regex || rule.Language != regex.Pattern.Search || Of(regex) is not { } hazard)
                continue;
            var passes = Constraint.All(rules.Select(one => one.Test(value)));
            if (context.Prover.Example(passes & !value.IsIn(hazard.Strict), value) is { } example)
                context.Report(hazard.At(rule.Location, example));
        }
    }

    /// <summary>Null unless every alternative is anchored at both ends, and cares what stands last.</summary>
    private static TrailingNewlineGetsThrough? Of(KnownRegex regex)
    {
        var root = regex.Pattern.Tree.Root.WithoutGroups();
        var edits = new List<PatternEdit>();
        foreach (var alternative in root is AlternationNode ? root.Children : [root])
        {
            if (alternative.WithoutGroups().Items() is not [AnchorNode { Kind: Anchor.Start }, .., var last, AnchorNode end]
                || end.Kind is not (Anchor.End or Anchor.EndOrFinalNewline)
                || (last is RepeatNode { Min: <= 1, Max: RepeatNode.Unbounded, Body: CharacterNode any }
                    && any.Set.Equals(CharClasses.NotNewline)))
            {
                return null;
            }
            if (end.Span.Length == 1)
                edits.Add(new PatternEdit(end.Span, @"\z"));
        }
        return edits.Count > 0
            && Pattern.TryParse(PatternEdit.Apply(regex.Text.Value, [.. edits]), regex.Pattern.Tree.Options, out var strict, out _)
            ? new(regex, [.. edits], strict.Search)
            : null;
    }

    /// <summary>Whether the string comes from the caller, and is not named as a line. What a call gives may well have no newline.</summary>
    private static bool IsRawInput(Test test, Value input) =>
        input.Roots.Any() && input.Roots.All(root => root.Provenance == Provenance.Outside)
        && test.Subject?.Spelling.GetLastToken().ValueText is not ("line" or [.., 'L', 'i', 'n', 'e']);

    /// <summary>Whether the result alone is used, to answer yes or no or to turn a value away, and not to choose among cases.</summary>
    private static bool IsValidation(Test test)
    {
        var keepsMatch = test.Operation is not (IInvocationOperation or IPropertyReferenceOperation { Instance: IInvocationOperation });
        if ((keepsMatch && ReadsMatch(test)) || Conditions.Around(test.Syntax, test.MatchResult) is not var (code, whenMatched))
            return false;
        return Conditions.WholeOf(code).Parent switch
        {
            IfStatementSyntax choice => !whenMatched || Only(choice.Else?.Statement) is ThrowStatementSyntax
                || (Only(choice.Statement) is ReturnStatementSyntax exit && (exit.Expression is null || IsVerdict(exit.Expression))),
            ConditionalExpressionSyntax choice => IsVerdict(choice.WhenTrue) || choice.WhenFalse is ThrowExpressionSyntax,
            var user => user is ReturnStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax
                or EqualsValueClauseSyntax or AssignmentExpressionSyntax,
        };

        static StatementSyntax? Only(StatementSyntax? code) => code is BlockSyntax { Statements: [var only] } ? only : code;

        static bool IsVerdict(ExpressionSyntax result) => result.Kind() is SyntaxKind.TrueLiteralExpression
            or SyntaxKind.FalseLiteralExpression or SyntaxKind.NullLiteralExpression or SyntaxKind.ThrowExpression;
    }

    /// <summary>Code that takes the match apart leaves the newline behind.</summary>
    private static bool ReadsMatch(Test test) =>
        test.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>()!.DescendantTokens().Any(token => token.ValueText is "Groups" or "Value");

    private string? Example(Decisions decisions, Test test, Value input)
    {
        var (decider, whole) = (decisions.Decider, Conditions.WholeOf(test.Syntax));
        var goal = input.Ask(TextQuestion.Matches(Regex)) & !input.Ask(new TextQuestion(Strict, Strict));
        var isRefusedLater = decisions.Reading.Tests.Exists(other => other.Subject?.Value == input && decisions[other] is null
            && other.Syntax.SpanStart > test.Syntax.SpanStart && (other.AsksOnlyLength || whole.Contains(other.Syntax))
            && !(CanHold(other, true) && CanHold(other, false)));
        return !isRefusedLater && decider.Solve(decider.Slice(test.Path, goal)).Model is { } model ? input.In(model) : null;

        bool CanHold(Test other, bool result) => decider.Check(other.Path, goal & other.Meaning.Is(result)).Status == Status.Satisfiable;
    }

    private Finding At(Location location, string example)
    {
        var message = $@"'$' also matches before a final newline, so this accepts {Wording.Example(example)}; write '\z'";
        return new Finding(Descriptors.TrailingNewline, location, message) { Example = example }.WithRepair(Regex, PatternUse.Test, Edits);
    }
}
