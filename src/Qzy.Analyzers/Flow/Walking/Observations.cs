using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>A way in which a function returns.</summary>
/// <param name="State">What is known then.</param>
/// <param name="Result">What it returns, if anything.</param>
internal sealed record Exit(State State, Value? Result);

/// <summary>A call that is given text, and what holds when it is made.</summary>
internal sealed record CallSite(Call Call, PathCondition Path);

/// <summary>An index or a range on a string, or an index on the parts of one, and what holds there.</summary>
internal sealed record Indexing(IOperation Code, Operand Owner, Value Index, PathCondition Path);

/// <summary>A call of <c>Replace</c> that goes over a whole text.</summary>
/// <param name="Call">The call.</param>
/// <param name="Input">The text before.</param>
/// <param name="Result">The text after.</param>
/// <param name="Path">What holds when it is made.</param>
/// <param name="Code">The call; or, if a helper makes it, the call of that.</param>
internal sealed record Replacement(Call Call, Value Input, Value Result, PathCondition Path, SyntaxNode Code)
{
    public bool IsInHelper => Code != Call.Invocation.Syntax;

    /// <summary>Some overloads of a <c>StringBuilder</c> edit only a part of it.</summary>
    public static bool IsMadeBy(IMethodSymbol method, KnownTypes types) =>
        method is { Name: nameof(string.Replace), ContainingType: var type }
        && (type.IsString() || type.Is(types.Regex) || (type.Is(types.StringBuilder) && method.Parameters.Length == 2));
}

/// <summary>A pattern or a replacement that is no constant, the call's options if any, and what holds at the call.</summary>
internal sealed record RegexArgument(Operand Operand, bool IsPattern, IOperation? Options, PathCondition Path);

/// <summary>A concatenation or an interpolated string, what it gives, and what it joins.</summary>
internal sealed record Join(SyntaxNode Syntax, Value Result, IReadOnlyList<Operand> Parts);

/// <summary>A way in which an operation may throw, or have an effect.</summary>
/// <param name="Operation">The operation.</param>
/// <param name="Path">What holds when it is evaluated.</param>
/// <param name="When">What else must hold for anything to happen.</param>
/// <param name="Failure">What it is then sure to throw. Null if it may throw, have an effect, or do neither.</param>
internal sealed record Risk(IOperation Operation, PathCondition Path, Formula When, Failure? Failure);

/// <summary>A branch that nobody wrote as a test, such as that of <c>?.</c>, and what holds before it.</summary>
internal sealed record HiddenBranch(SyntaxNode Syntax, PathCondition Start);

/// <summary>What a walk has seen in one function, in the order of its blocks.</summary>
internal sealed class Observations
{
    /// <summary>The path condition at the start of the function.</summary>
    public PathCondition Start { get; set; } = new();

    /// <summary>What its parameters are given, for those that it mentions.</summary>
    public Dictionary<ISymbol, Value> Arguments { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>What each lambda that it makes takes along.</summary>
    public Dictionary<ISymbol, Closure> Closures { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>The values that it takes from sequences, which other functions have chosen or made.</summary>
    public List<Value> Elements { get; } = [];

    public List<Test> Tests { get; } = [];
    public List<HiddenBranch> HiddenBranches { get; } = [];
    public List<CallSite> Calls { get; } = [];
    public List<RegexArgument> RegexArguments { get; } = [];

    public List<Join> Joins { get; } = [];
    public List<Indexing> Indexings { get; } = [];
    public List<Replacement> Replacements { get; } = [];

    public List<Risk> Risks { get; } = [];
    public List<Exit> Exits { get; } = [];
    public List<UnreadCall> UnreadCalls { get; } = [];

    /// <summary>Each expression that gives a string which is no constant.</summary>
    public List<TestSubject> Texts { get; } = [];

    /// <summary>The calls that make an exception refuse nothing that the <c>throw</c> does not.</summary>
    public bool MayReturnAfterUnreadCall => UnreadCalls.Exists(call => !call.IsInThrow);

    /// <summary>
    /// The Boolean expressions that are not understood, and are no tests because nothing branches on them.
    /// </summary>
    public List<SyntaxNode> UnreadBooleans { get; } = [];

    /// <summary>
    /// What holds before any of the code has run. That may be less than holds before its first test: in
    /// <c>s?.Contains('a') ?? true</c>, the test is made only once s is known not to be null.
    /// </summary>
    /// <returns>Null if the code has no test and no branch.</returns>
    public PathCondition? StartOf(params SyntaxNode[] code)
    {
        var branch = HiddenBranches.Find(one => Holds(one.Syntax));
        var test = Tests.Find(one => Holds(one.Syntax));
        if (branch is null || test is null)
            return branch?.Start ?? test?.Start;

        // Of two expressions, the one that ends first is evaluated first.
        return test.Syntax.Span.End < branch.Syntax.Span.End ? test.Start : branch.Start;

        bool Holds(SyntaxNode inner) => Array.Exists(code, part => part.Span.Contains(inner.Span));
    }
}
