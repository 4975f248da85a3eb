using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>What a test is about. A test that is about several things has the last of these kinds.</summary>
internal enum TestKind
{
    /// <summary>It says nothing about any string.</summary>
    Other,

    /// <summary>It asks only whether a string is null.</summary>
    Null,

    /// <summary>It reads a variable that tests of strings have set.</summary>
    Flag,

    /// <summary>It looks at the content of a string.</summary>
    Text,
}

/// <summary>The string that a test is about, and what that is called there.</summary>
internal sealed record TestSubject(Value Value, SyntaxNode Spelling);

/// <summary>A search of one string with one regex.</summary>
internal sealed record RegexSearch(KnownRegex Regex, Value Input);

/// <summary>
/// A Boolean expression, a case label, a pattern or a call that throws, and what is known where it stands.
/// </summary>
internal sealed class Test
{
    /// <param name="operation">The code.</param>
    /// <param name="meaning">When it is true.</param>
    /// <param name="start">What holds before it is evaluated.</param>
    /// <param name="needs">What must hold for it not to throw.</param>
    public Test(IOperation operation, Formula meaning, PathCondition start, IEnumerable<Formula> needs)
    {
        Operation = operation;
        Meaning = meaning;
        Result = new TestFormula(this, meaning, isResult: true);
        Start = start;
        Path = needs.Aggregate(start, (path, need) => path.Assume(new TestFormula(this, need, isResult: false)));
        Formula.Visit([meaning], Classify);
    }

    public IOperation Operation { get; }

    /// <summary>
    /// Its code. In a switch, that is the constant of a label or the pattern, without the <c>when</c>.
    /// </summary>
    public SyntaxNode Syntax => field ??= Operation.Syntax switch
    {
        SwitchExpressionArmSyntax arm => arm.Pattern,
        CasePatternSwitchLabelSyntax label => label.Pattern,
        CaseSwitchLabelSyntax label => label.Value,
        { Parent: ConstantPatternSyntax pattern } => pattern,
        var code => code,
    };

    /// <summary>When it is true.</summary>
    public Formula Meaning { get; }

    /// <summary>The meaning, labelled with this test, as it stands in the formulas of later code.</summary>
    public Formula Result { get; }

    /// <summary>What holds before it is evaluated.</summary>
    public PathCondition Start { get; }

    /// <summary>What holds once it has been evaluated, whatever its result.</summary>
    public PathCondition Path { get; }

    public TestKind Kind { get; private set; }

    public TestSubject? Subject { get; private set; }

    /// <summary>Whether it asks nothing about strings but their length.</summary>
    public bool AsksOnlyLength { get; private set; } = true;

    /// <summary>Whether it asks only if a string is null, empty or blank.</summary>
    public bool AsksOnlyForBlank => Kind is TestKind.Null or TestKind.Text && Questions.TrueForAll(IsAboutBlank);

    /// <summary>Whether it is the <c>Success</c> of a match or a group.</summary>
    public bool ReadsSuccess => Syntax.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name => name.Identifier.Text == "Success");

    /// <summary>What it asks of strings.</summary>
    public List<Question> Questions { get; } = [];

    /// <summary>The conditions in it that are not understood.</summary>
    public List<Formula> UnknownParts { get; } = [];

    /// <summary>The call of a regex that it takes its result from, if any.</summary>
    public SyntaxNode? RegexCall { get; init; }

    /// <summary>Whether control branches on it, as opposed to its value being kept or passed on.</summary>
    public bool IsBranch { get; init; }

    /// <summary>Set on a call that throws unless the test has this result, such as <c>ThrowIfNullOrEmpty</c>.</summary>
    public bool? PassesWhen { get; init; }

    /// <summary>Set on such a call if only one thing is known of it, or worth saying: that it always throws.</summary>
    public bool IsOneSided { get; init; }

    /// <summary>Whether the compiler takes it for unreachable.</summary>
    public bool IsUnreachable { get; init; }

    /// <summary>Set where the test is nothing but a search with one regex.</summary>
    public RegexSearch? Search => Meaning.WithoutNot() is ValueFormula { Question: TextQuestion { Regex: { } regex } } answer
        ? new RegexSearch(regex, answer.Subject)
        : null;

    /// <summary>Whether it is a search with a pattern of several parts, whose match is kept to read its groups.</summary>
    public bool TakesTextApart => RegexCall is InvocationExpressionSyntax call
        && Search?.Regex.Tree is { GroupNumbers.Length: > 1, Root: SequenceNode }
        && PatternUses.OfCall(call, call.Expression.GetLastToken().ValueText) == PatternUse.Extract;

    /// <summary>
    /// The result that says that a string matched. It is false for <c>s != "a"</c> and <c>s.IndexOf('a') &lt; 0</c>.
    /// </summary>
    public bool ResultOnMatch
    {
        get
        {
            if (AsksMoreThanLength(Meaning.WithoutNot()))
                return Meaning is not Not;
            var isWrittenNegated = Operation is IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals }
                or IIsPatternOperation { Pattern: INegatedPatternOperation };
            return !isWrittenNegated;
        }
    }

    /// <summary>Its result where every string that is not known is empty.</summary>
    public bool IsTrueForEmpty => new Valuation([], []).Satisfies(Meaning);

    /// <summary>That it matches.</summary>
    public Formula Matching => Meaning.Is(ResultOnMatch);

    private static bool IsAboutBlank(Question question) =>
        question is NullQuestion or TextQuestion { MinLength: <= 1 } || question.Equals(TextQuestion.IsBlank);

    private static bool AsksMoreThanLength(Formula part) =>
        part is ValueFormula { Question: TextQuestion { MinLength: null } };

    private static TestKind KindOf(Formula part) => part switch
    {
        TestFormula { Test.Kind: TestKind.Text or TestKind.Flag } => TestKind.Flag,
        ValueFormula { Subject: not Constant, Question: TextQuestion } => TestKind.Text,
        ValueFormula { Subject: { IsImmutableText: true, Spelling: not null } } => TestKind.Null,
        _ => TestKind.Other,
    };

    /// <summary>A string that a helper derives has no name in this function, but its source has.</summary>
    private static TestSubject? SubjectFor(Value? value)
    {
        while (value is { Spelling: null })
            value = value.Source;
        return value is null ? null : new TestSubject(value, value.Spelling!);
    }

    /// <returns>Whether to look below this part. What lies under a label is not what the test itself asks.</returns>
    private bool Classify(Formula part)
    {
        var kind = KindOf(part);
        if (kind != TestKind.Other && part is ValueFormula answer && SubjectFor(answer.Subject) is { } subject)
        {
            // A test of a group also asks about the input of its match, but the group is what the reader sees.
            if (Subject is null || kind > Kind || subject.Value is CapturedText)
                Subject = subject;
        }
        if (kind > Kind)
            Kind = kind;
        AsksOnlyLength &= !AsksMoreThanLength(part);
        if (part is FreeBoolean)
            UnknownParts.Add(part);
        if (part is ValueFormula { Question: var question })
            Questions.Add(question);
        return part is not LabelledFormula;
    }
}
