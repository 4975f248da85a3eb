using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers.Flow;

internal enum TestKind
{
    /// <summary>It says nothing of any string.</summary>
    Other,

    /// <summary>It asks only whether a string is null.</summary>
    Null,

    /// <summary>It reads a variable that tests of strings have set.</summary>
    Flag,

    /// <summary>It looks at the content of a string.</summary>
    Text,
}

/// <summary>A Boolean expression, a case label, a pattern or a guard call, and what is known where it stands.</summary>
internal sealed class Test
{
    /// <param name="operation">The code.</param>
    /// <param name="meaning">When it is true.</param>
    /// <param name="start">What holds before it is evaluated.</param>
    /// <param name="needs">What must hold for it not to throw.</param>
    public Test(IOperation operation, Formula meaning, PathCondition start, IEnumerable<Formula> needs)
    {
        (Operation, Meaning, Start, Result) = (operation, meaning, start, new Guard(this, meaning, isResult: true));
        Path = needs.Aggregate(start, (path, need) => path.Assume(new Guard(this, need, isResult: false)));
        meaning.Visit(Classify);
    }

    public IOperation Operation { get; }

    /// <summary>Its code. In a switch, that is the constant of a label or the pattern, without the <c>when</c>.</summary>
    public SyntaxNode Syntax => field ??= Operation.Syntax switch
    {
        SwitchExpressionArmSyntax arm => arm.Pattern,
        CasePatternSwitchLabelSyntax label => label.Pattern,
        CaseSwitchLabelSyntax label => label.Value,
        { Parent: ConstantPatternSyntax pattern } => pattern,
        var code => code,
    };

    public Formula Meaning { get; }

    /// <summary>The meaning, as it stands in the formulas of later code.</summary>
    public Formula Result { get; }

    public PathCondition Start { get; }

    /// <summary>What holds once it has been evaluated, whatever its result.</summary>
    public PathCondition Path { get; }

    public TestKind Kind { get; private set; }

    /// <summary>Whether it asks of strings nothing but their length.</summary>
    public bool AsksOnlyLength { get; private set; } = true;

    /// <summary>Whether some condition in it is not understood.</summary>
    public bool HasUnknownPart { get; private set; }

    /// <summary>The string that it is about, and what that is called here.</summary>
    public (Value Value, SyntaxNode Spelling)? Subject { get; private set; }

    /// <summary>Unless this holds, evaluating the test neither throws nor changes anything.</summary>
    public Formula Risk { get => HasInnerBranch ? Formula.True : field; init; } = Formula.True;

    /// <summary>The call that it takes its result from, where that is a search.</summary>
    public SyntaxNode? Maker { get; init; }

    /// <summary>Whether control branches on it, as opposed to its value being kept or passed on.</summary>
    public bool IsBranch { get; init; }

    /// <summary>Set on a call that throws unless the test has this result.</summary>
    public bool? PassesWhen { get; init; }

    /// <summary>Set on a guard call of which only one thing is worth saying, or known: that it always throws.</summary>
    public bool IsOneSided { get; init; }

    /// <summary>Whether the compiler takes it for unreachable.</summary>
    public bool IsSilent { get; init; }

    /// <summary>Set where the test is nothing but a search with one regex.</summary>
    public (KnownRegex Regex, Value Input)? Search =>
        ((Meaning as Not)?.Operand ?? Meaning) is Fact { Question: TextQuestion { Regex: { } regex } } fact ? (regex, fact.Subject) : null;

    /// <summary>
    /// The result that says that a string matched. It is false for tests like <c>s != "a"</c> and <c>s.IndexOf('a') &lt; 0</c>.
    /// </summary>
    public bool MatchResult => ((Meaning as Not)?.Operand ?? Meaning) is Fact { Question: TextQuestion { MinLength: null } }
        ? Meaning is not Not
        : Operation is not (IBinaryOperation { OperatorKind: BinaryOperatorKind.NotEquals }
            or IIsPatternOperation { Pattern: INegatedPatternOperation });

    /// <summary>The graph evaluates such parts as tests of their own, and their risks stay with them.</summary>
    private bool HasInnerBranch => Syntax.DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax).Any(node =>
        node is ConditionalExpressionSyntax or SwitchExpressionSyntax || (node is BinaryExpressionSyntax && Conditions.IsLogic(node)));

    private bool Classify(Formula part)
    {
        var kind = part switch
        {
            Guard { Test.Kind: TestKind.Text or TestKind.Flag } => TestKind.Flag,
            Fact { Subject: not Constant, Question: TextQuestion } => TestKind.Text,
            Fact { Subject: { IsImmutableText: true, Spelling: not null } } => TestKind.Null,
            _ => TestKind.Other,
        };
        if (kind is TestKind.Text or TestKind.Null && SpelledSource(((Fact)part).Subject) is { } subject
            && (Subject is null || kind > Kind || subject is CapturedText))
        {
            Subject = (subject, subject.Spelling!);
        }
        AsksOnlyLength &= part is not Fact { Question: TextQuestion { MinLength: null } };
        HasUnknownPart |= part is FreeBoolean;
        Kind = kind > Kind ? kind : Kind;
        return part is not Labelled;
    }

    /// <summary>A string that a helper derives has no name here, and its source has.</summary>
    private static Value? SpelledSource(Value? value)
    {
        while (value is { Spelling: null })
            value = value.Source;
        return value;
    }
}
