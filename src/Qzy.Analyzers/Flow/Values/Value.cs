using System.Runtime.CompilerServices;
using Qzy.Syntax;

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

    /// <summary>The unknown strings that it is made from, or may be.</summary>
    public virtual IEnumerable<Unknown> Roots => Source?.Roots ?? [];

    /// <summary>Characters that it cannot hold. This much survives the steps that are not modelled exactly.</summary>
    public virtual CharSet Lacks => CharSet.Empty;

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

    public Formula HasMinLength(long length) =>
        length > int.MaxValue ? Formula.False : Ask(TextQuestion.HasMinLength((int)Math.Max(length, 0)));

    /// <summary>The string that it is in a model, if that can be told.</summary>
    public virtual string? In(Model model) => null;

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

/// <param name="payload">A string, a Boolean, a <see cref="long"/> for any integer or character, a position, other values, or null.</param>
internal sealed class Constant(object? payload) : Value
{
    public object? Payload => payload;

    public override bool IsImmutableText => true;

    public override CharSet Lacks =>
        payload is string { Length: > TextQuestion.MaxCount } ? CharSet.Empty : ~CharSet.Of(payload as string ?? "");

    public override string? In(Model model) => payload as string;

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
        && (language.Contains(text, Casing.Invariant) != answer || language.Contains(text, Casing.Turkish) != answer)
            ? null
            : answer;
}

/// <summary>A Boolean.</summary>
internal sealed class Truth(Formula formula) : Value
{
    protected override Formula Answer(Question question) => question == Question.IsTrue ? formula : NotNull(question);
}
