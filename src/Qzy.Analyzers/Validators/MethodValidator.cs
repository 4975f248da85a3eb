using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Validators;

/// <summary>A function, seen as a validator: it accepts its input by returning true, or by returning at all.</summary>
internal sealed class MethodValidator(FunctionAnalysis function) : Validator
{
    public override SyntaxNode Syntax => function.Syntax;

    /// <summary>The regexes that answer yes or no about a string from the caller.</summary>
    public override IEnumerable<PatternCheck> Patterns
    {
        get
        {
            foreach (var test in function.Seen.Tests)
            {
                if (test.Search is { } search && IsRawInput(test, search.Input) && IsValidation(test) && IsAlive(test))
                    yield return new TestCheck(test, search);
            }
        }
    }

    public bool ReturnsBoolean => function.Method switch
    {
        { IsAsync: true, ReturnType: INamedTypeSymbol { TypeArguments: [var result] } } => result.IsBoolean(),
        var method => method?.ReturnType.IsBoolean() == true,
    };

    private FunctionAnalysis Function => function;

    private PathSolver Solver => function.Solver;

    /// <summary>A rule runs once on a function, whoever asks for its findings.</summary>
    public override bool Equals(object? other) => (other as MethodValidator)?.Function == function;

    public override int GetHashCode() => function.GetHashCode();

    /// <summary>It does in a guard that throws, in a rule's <c>Must</c>, and in a method that says that it validates.</summary>
    public override bool JudgesWholeValue(PatternCheck pattern)
    {
        var (test, search) = (TestCheck)pattern;
        var name = (function.Method?.AssociatedSymbol ?? function.Method)?.Name ?? "";
        if (StatedIntent.NamesLongText($"{name} {test.Subject?.Spelling}"))
            return false;
        if (StatedIntent.SaysItValidates(name) || StatedIntent.AsksForFormat(name))
            return true;

        var user = function.Syntax.Parent?.Parent?.Parent as InvocationExpressionSyntax;
        var isRule = user?.Expression.GetLastToken().Text == "Must";
        return (isRule || ThrowsOnFailure(test)) && NeedsMatch(test, search);
    }

    public override string? AcceptedValueOutside(Language language, PatternCheck pattern, Language? among = null)
    {
        var (test, search) = (TestCheck)pattern;
        if (RefusesOnMatch(test, search))
            return null;

        var input = search.Input;
        var goal = input.Ask(TextQuestion.Matches(search.Regex)) & !input.Ask(TextQuestion.IsIn(language));
        if (among is not null)
            goal &= input.Ask(TextQuestion.IsIn(among));
        if (new UnreadChecks(function, input.Roots).StandAround(test.Syntax, test.Path, goal))
            return null;
        if (LaterChecksOf(input, test).Any(later => !CanBe(later, true) || !CanBe(later, false)))
            return null;
        if (NeedsMatch(test, search))
            goal &= Accepts();
        else if (LaterTestsOf(input, test).Any(later => CanBe(later, true) != CanBe(later, false)))
            return null;
        return Solver.Solve(Solver.RelevantFacts(test.Path, goal)).Valuation is { } valuation
            ? input.TextIn(valuation)
            : null;

        // A later check that goes one way only for these values may be there to refuse them.
        bool CanBe(Test later, bool result) => Solver.Check(later.Path, goal & later.Meaning.Is(result)).IsPossible;
    }

    /// <summary>
    /// If no value is accepted, the last of these conflicts without which some value would be. Null if some value is
    /// accepted, or none of them is to blame.
    /// </summary>
    public Conflict? CulpritAmong(List<Conflict> conflicts)
    {
        if (conflicts.Count == 0 || IsIterator())
            return null;
        var accepts = Accepts();
        if (!Solver.Check([accepts]).IsImpossible)
            return null;
        if (conflicts.FindLast(conflict => AcceptsWithout([conflict])) is { } alone)
            return alone;
        return AcceptsWithout(conflicts) ? conflicts[conflicts.Count - 1] : null;

        bool AcceptsWithout(List<Conflict> some) =>
            !Solver.Refutes(TestFormula.Ignoring(test => some.Exists(conflict => conflict.Test == test)).Apply(accepts));
    }

    /// <summary>That the function comes to an exit, and returns true there if it returns a Boolean.</summary>
    public Formula Accepts()
    {
        var exits = function.Seen.Exits;
        var ways = PathCondition.Since(function.Seen.Start, exits.ConvertAll(exit => exit.State.Path));
        return Formula.Any(
            exits.Zip(ways, (exit, way) => ReturnsBoolean && exit.Result is { } result ? way & result.IsTrue : way));
    }

    /// <summary>
    /// Whether the string comes from the caller. What a call gives, or is named as a line, has been cleaned.
    /// </summary>
    private static bool IsRawInput(Test test, Value input)
    {
        var isLine = test.Subject?.Spelling.GetLastToken().ValueText is "line" or [.., 'L', 'i', 'n', 'e'];
        if (isLine || input.IsPartOfSplit)
            return false;
        return input.Roots.Any() && input.Roots.All(root => root.Provenance == Provenance.Outside);
    }

    /// <summary>
    /// Whether the result is used to answer yes or no, or to turn a value away, and not to choose among cases.
    /// </summary>
    private static bool IsValidation(Test test)
    {
        if (TakesMatchApart(test) || Conditions.AsWritten(test.Syntax, test.ResultOnMatch) is not var (code, onMatch))
            return false;
        return Conditions.WholeOf(code).Parent switch
        {
            IfStatementSyntax choice => !onMatch || AcceptsOnMatch(choice),
            ConditionalExpressionSyntax choice =>
                IsVerdict(choice.WhenTrue) || choice.WhenTrue.GetLastToken().Text == "Success" || choice.WhenFalse is ThrowExpressionSyntax,
            ReturnStatementSyntax or ArrowExpressionClauseSyntax or LambdaExpressionSyntax => true,
            EqualsValueClauseSyntax or AssignmentExpressionSyntax => true,
            _ => false,
        };
    }

    private static bool ThrowsOnFailure(Test test)
    {
        var choice = Conditions.WholeOf(test.Syntax).Parent!;
        var next = choice.Parent?.ChildNodes().SkipWhile(other => other != choice).ElementAtOrDefault(1);
        return next is ThrowStatementSyntax || choice.DescendantTokens().Any(token => token.IsKind(SyntaxKind.ThrowKeyword));
    }

    private static bool AcceptsOnMatch(IfStatementSyntax choice)
    {
        if (OnlyStatementOf(choice.Else?.Statement) is ThrowStatementSyntax)
            return true;
        return OnlyStatementOf(choice.Statement) is ReturnStatementSyntax exit
            && (exit.Expression is null || IsVerdict(exit.Expression));
    }

    private static StatementSyntax? OnlyStatementOf(StatementSyntax? branch) =>
        branch is BlockSyntax { Statements: [var only] } ? only : branch;

    private static bool IsVerdict(ExpressionSyntax result) => result.Kind() is SyntaxKind.TrueLiteralExpression
        or SyntaxKind.FalseLiteralExpression or SyntaxKind.NullLiteralExpression or SyntaxKind.ThrowExpression;

    /// <summary>Code that keeps the match and reads its parts goes on with those, and not with the input.</summary>
    private static bool TakesMatchApart(Test test)
    {
        if (test.Operation is IInvocationOperation or IPropertyReferenceOperation { Instance: IInvocationOperation })
            return false;
        var member = test.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>()!;
        return member.DescendantTokens().Any(token => token.ValueText is "Groups" or "Value");
    }

    /// <summary>Whether the function is proved to accept no input that fails the search. An example must then pass all of it.</summary>
    private bool NeedsMatch(Test test, RegexSearch search) =>
        !IsIterator()
        && Solver.Refutes(Solver.RelevantFacts(test.Path, !search.Input.Ask(TextQuestion.Matches(search.Regex)) & Accepts()));

    /// <summary>Whether the pattern lists what is turned away. It is then right that it takes a little more.</summary>
    private bool RefusesOnMatch(Test test, RegexSearch search)
    {
        var matches = search.Input.Ask(TextQuestion.Matches(search.Regex));
        var matchFails = !IsIterator() && Solver.Refutes(Solver.RelevantFacts(test.Path, matches & Accepts()));
        var isTrueForBadInput = ReturnsBoolean && RefusalWords.AreIn(function.Method!.Name);
        return matchFails != isTrueForBadInput;
    }

    private bool IsAlive(Test test) =>
        !test.IsUnreachable && !function.Decided.Contains(test) && !function.Decided.IsDead(test.Start);

    /// <summary>
    /// The later tests of the input's length, and all later tests of the input in the same condition.
    /// </summary>
    private IEnumerable<Test> LaterChecksOf(Value input, Test test)
    {
        var condition = Conditions.WholeOf(test.Syntax);
        return LaterTestsOf(input, test).Where(other => other.AsksOnlyLength || condition.Contains(other.Syntax));
    }

    private IEnumerable<Test> LaterTestsOf(Value input, Test test) => function.Seen.Tests
        .Where(other => other.Subject?.Value == input && other.Syntax.SpanStart > test.Syntax.SpanStart)
        .Where(other => !function.Decided.Contains(other));

    private bool IsIterator() => function.Syntax.DescendantNodes().Any(node => node is YieldStatementSyntax);

    private sealed record TestCheck(Test Test, RegexSearch Search)
        : PatternCheck(Test.Syntax.GetLocation(), Search.Regex, Search.Regex.Pattern.Search)
    {
        public override object Value => Search.Input;
    }
}
