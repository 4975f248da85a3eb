using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Flow.Walking;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>What a decided condition says about its code.</summary>
internal enum ConditionKind
{
    /// <summary>Its author checks again, or says a thing twice.</summary>
    Redundant,

    /// <summary>The operands before it decide it, and so the whole condition, whatever the string.</summary>
    SelfDeciding,

    /// <summary>Earlier tests take the strings that it is there for.</summary>
    Shadowed,

    /// <summary>Its author expects a value that cannot come, for any other reason.</summary>
    Dead,
}

/// <summary>A test as its author wrote it, or a whole condition that several tests decide together.</summary>
/// <param name="Code">The code.</param>
/// <param name="Outcome">Its value.</param>
/// <param name="Conflicts">One for each of the tests that decide it.</param>
/// <param name="Dead">The code that never runs because of it.</param>
/// <param name="IsNeverEntered">
/// Whether the condition around it is false, so that the branch which that guards is dead.
/// </param>
internal sealed record DecidedCondition(
    SyntaxNode Code, bool Outcome, List<Conflict> Conflicts, List<SyntaxNode> Dead, bool IsNeverEntered)
{
    /// <summary>
    /// Set where this only sets a flag, and a later test of that flag makes code dead for the same reason.
    /// </summary>
    public DecidedCondition? TestOfFlag { get; set; }

    /// <summary>Whether it is a call that throws unless its test passes, such as <c>ThrowIfNullOrEmpty</c>.</summary>
    public bool IsThrowingCheck => Conflicts[0].Test.PassesWhen is not null;

    public bool AlwaysThrows =>
        Conflicts is [{ Test.PassesWhen: { } passing, Decided.Outcome: var result }] && result != passing;

    /// <summary>
    /// Whether it is only a flag that is returned, which says nothing that the tests which set it do not.
    /// </summary>
    public bool IsOnlyResult =>
        Conflicts.TrueForAll(conflict => conflict.Test is { Kind: TestKind.Flag, IsBranch: false });

    /// <summary>Whether the condition around it has the same value without it, as with a true operand of <c>&amp;&amp;</c>.</summary>
    public bool IsSpareOperand => Code.Ancestors()
        .First(outer => outer is not ParenthesizedExpressionSyntax)
        .IsKind(Outcome ? SyntaxKind.LogicalAndExpression : SyntaxKind.LogicalOrExpression);

    /// <summary>As <see cref="Belief"/> ranks it.</summary>
    public ConditionKind Kind { get; init; }
}
