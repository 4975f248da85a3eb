using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Flow;

/// <summary>
/// What an expression gives, known by how it answers questions. As in SSA, a value never changes: an assignment gives the variable
/// another one, and a join a <see cref="Choice"/>.
/// </summary>
internal abstract class Value
{
    /// <summary>
    /// Code that edits a string under one <c>if</c> after another doubles its possible histories each time. Past this, it is unknown.
    /// </summary>
    protected const int MaxCost = 5;

    private Dictionary<object, object>? memo;

    public Formula IsNull => Ask(Question.IsNull);
    public Formula IsTrue => Ask(Question.IsTrue);

    /// <summary>The string that this one is made from.</summary>
    public virtual Value? Source => null;

    /// <summary>How many pre-images a question about it takes.</summary>
    public virtual int Cost => 0;

    /// <summary>False for a span whose characters may be written while it is in use.</summary>
    public virtual bool IsImmutableText => false;

    /// <summary>The code that made it, where that says something of its content.</summary>
    public SyntaxNode? Maker { get; init; }

    /// <summary>The expression that last gave it, by which messages call it.</summary>
    public SyntaxNode? Spelling { get; set; }

    /// <summary>Whether it seems to be a line of text, or a sequence of lines. Never part of a proof.</summary>
    public bool SeemsALine { get; set; }

    /// <summary>Whether a test that is not understood has looked at it. Never part of a proof.</summary>
    public bool IsCheckedElsewhere { get; set; }

    /// <summary>Whether a regex, or a test of all its characters, has been tried on it.</summary>
    public bool HasBeenMatched { get; private set; }

    public Formula Ask(Question question)
    {
        HasBeenMatched |= question is TextQuestion { Regex: not null } or TextQuestion { IsAboutEachCharacter: true };
        if (memo is not null && memo.TryGetValue(question, out var known))
            return (Formula)known;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var answer = Answer(question);
        var isFact = question is TextQuestion || (question == Question.IsNull && answer != Formula.True && answer != Formula.False);
        answer = isFact ? new Fact(this, question, answer) : answer ?? new FreeBoolean();
        return (Formula)((memo ??= [])[question] = answer);
    }

    public Formula HasMinLength(long length) => length > int.MaxValue ? Formula.False : Ask(TextQuestion.HasMinLength((int)Math.Max(length, 0)));

    /// <summary>Something that depends on this value alone, so that it is the same each time it is asked for by this key.</summary>
    public T Once<T>(object key, Func<T> make)
        where T : class => (T)((memo ??= []).TryGetValue(key, out var known) ? known : memo[key] = make());

    /// <summary>As <see cref="Once"/>, for each value that this one may be.</summary>
    public virtual Value Map(object key, Func<Value, Value> make) => Once(key, () => make(this));

    /// <returns>Null if nothing is known. For a string's content or nullness, only an <see cref="Unknown"/> may say so.</returns>
    protected abstract Formula? Answer(Question question);

    /// <summary>The answer of a value that is never null, and of which nothing else is known.</summary>
    protected static Formula NotNull(Question question) => question == Question.IsNull ? Formula.False : new FreeBoolean();
}

/// <summary>A value that comes from outside, or from code that is not understood.</summary>
internal class Unknown(bool isString, bool mayBeNull) : Value
{
    public Unknown(ITypeSymbol? type)
        : this(type?.SpecialType == SpecialType.System_String, type.MayBeNull())
    {
    }

    public override bool IsImmutableText => isString;

    /// <summary>What is known of a string from the way it was made. Some string must always satisfy it.</summary>
    public Func<Value, Formula>? Shape { private get; init; }

    public Formula Invariant => field ??= Shape?.Invoke(this) ?? Formula.True;

    public static Unknown String() => new(isString: true, mayBeNull: true);

    protected override Formula? Answer(Question question) => question switch
    {
        InRange range => range.From(least => Once(least, () => new FreeBoolean())),
        _ when question != Question.IsNull => null,
        _ => !mayBeNull ? Formula.False : isString ? new FreeBoolean() & !HasMinLength(1) : new FreeBoolean(),
    };
}

/// <param name="payload">A string, a Boolean, a <see cref="long"/> for any integer or character, a position, other values, or null.</param>
internal sealed class Constant(object? payload) : Value
{
    public object? Payload => payload;

    public override bool IsImmutableText => true;

    protected override Formula Answer(Question question) => (question, payload) switch
    {
        _ when question == Question.IsNull => payload is null,
        (TextQuestion { MinLength: { } length }, string or null) => (payload as string ?? "").Length >= length,
        (TextQuestion text, string or null) => IsIn(text.Language, payload as string ?? ""),
        (InRange range, long number) => range.Min <= number && number <= range.Max,
        (InSet characters, long number) => characters.Set.Contains((int)number),
        (_, bool truth) => truth,
        _ => (bool?)null,
    } is { } answer ? Formula.Of(answer) : new FreeBoolean();

    private static bool? IsIn(Language language, string text) =>
        language.Contains(text) is var answer && language.DependsOnCulture
        && (language.Contains(text, Syntax.Casing.Invariant) != answer || language.Contains(text, Syntax.Casing.Turkish) != answer)
            ? null
            : answer;
}

/// <summary>A Boolean.</summary>
internal sealed class Truth(Formula formula) : Value
{
    protected override Formula Answer(Question question) => question == Question.IsTrue ? formula : NotNull(question);
}

/// <summary>One of two values, as after a join: SSA's phi.</summary>
internal sealed class Choice(Func<Formula> isFirst, Value first, Value second) : Value
{
    public override bool IsImmutableText { get; } = first.IsImmutableText && second.IsImmutableText;

    public override int Cost { get; } = first.Cost + second.Cost;

    public static Value Between(Func<Formula> isFirst, Value first, Value second)
    {
        if (first == second)
            return first;
        Value choice = new Choice(isFirst, first, second);
        choice = choice.Cost <= MaxCost ? choice : new Unknown(choice.IsImmutableText, mayBeNull: true);
        choice.SeemsALine = first.SeemsALine || second.SeemsALine;
        return choice;
    }

    public override Value Map(object key, Func<Value, Value> make)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return Once(key, () => Between(isFirst, first.Map(key, make), second.Map(key, make)));
    }

    protected override Formula Answer(Question question) => Formula.If(isFirst(), first.Ask(question), second.Ask(question));
}
