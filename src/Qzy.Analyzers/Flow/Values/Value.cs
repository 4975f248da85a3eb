using System.Runtime.CompilerServices;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Regexes;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// What an expression gives, known by how it answers questions. As in SSA form, a value never changes: an assignment
/// gives the variable another value, and where two paths meet it gets a <see cref="Choice"/>.
/// </summary>
/// <remarks>
/// An answer is a formula about unknown strings. Ask <c>s.Trim()</c> whether it starts with "a", and it asks <c>s</c>
/// whether it is white space and then "a".
/// </remarks>
internal abstract class Value
{
    /// <summary>
    /// Edits of a string under one <c>if</c> after another double its histories. Past this, it is unknown.
    /// </summary>
    protected const int MaxCost = 5;

    private Dictionary<Key, object>? memo;

    public Formula IsNull => Ask(NullQuestion.Instance);
    public Formula IsTrue => Ask(TruthQuestion.Instance);

    /// <summary>The string that this one is made from.</summary>
    public virtual Value? Source => null;

    /// <summary>Its source; or, of a choice like <c>s?.Trim()</c>, the one side that is no constant.</summary>
    public virtual Value? Origin => Source;

    /// <summary>The steps that have made it from its origins, from the last back.</summary>
    public IEnumerable<Derivation> Steps
    {
        get
        {
            for (var value = this; value is not null; value = value.Origin)
            {
                if (value is DerivedText derived)
                    yield return derived.Step;
            }
        }
    }

    /// <summary>Whether it is, or is made from, one part of a <c>Split</c>.</summary>
    public bool IsPartOfSplit => Steps.Any(step => step is Splitting);

    /// <summary>The string of a known form that it is, or is made from.</summary>
    public LibraryText? LibraryOrigin
    {
        get
        {
            var value = this;
            while (value.Origin is { } origin)
                value = origin;
            return value as LibraryText;
        }
    }

    /// <summary>The unknown strings that it is made from, or may be.</summary>
    public virtual IEnumerable<Unknown> Roots => Source?.Roots ?? [];

    /// <summary>How many pre-images a question about it takes.</summary>
    public virtual int Cost => 0;

    /// <summary>True for a string. False for a span whose characters may be written while it is in use.</summary>
    public virtual bool IsImmutableText => false;

    /// <summary>Characters that it cannot hold. This much survives the steps that are not modelled exactly.</summary>
    public virtual CharSet Lacks => CharSet.Empty;

    /// <summary>The code that made it, where that says something about its content.</summary>
    public SyntaxNode? Maker { get; init; }

    /// <summary>The object, sequence or match that it is read from. Code that is given that can look at this too.</summary>
    public Value? Owner { get; init; }

    /// <summary>The expression that last gave it, by which messages call it.</summary>
    public SyntaxNode? Spelling { get; set; }

    /// <summary>Whether a regex, or a test of each of its characters, has been tried on it.</summary>
    public bool HasBeenScanned { get; private set; }

    public Formula Ask(Question question)
    {
        HasBeenScanned |= question is TextQuestion { LooksAtEachCharacter: true };
        if (memo is not null && memo.TryGetValue(question, out var known))
            return (Formula)known;

        RuntimeHelpers.EnsureSufficientExecutionStack();
        var meaning = question is TextQuestion { Key: CultureSearch search } ? search.IsFoundIn(this) : Answer(question);
        var answer = Labelled(question, meaning);
        (memo ??= [])[question] = answer;
        return answer;
    }

    public Formula HasMinLength(long length) =>
        length > int.MaxValue ? Formula.False : Ask(TextQuestion.HasMinLength((int)Math.Max(length, 0)));

    /// <summary>Whether this string equals the text by ordinal comparison. Null equals no text.</summary>
    public Formula IsEqualTo(string text, bool ignoresCase = false) =>
        text.Length == 0 ? !HasMinLength(1) & !IsNull : Ask(TextQuestion.Has(text, Anchoring.Both, ignoresCase));

    /// <summary>
    /// Whether this number or character compares so with the number. Null for an operator that is no comparison.
    /// </summary>
    public Formula? Compare(BinaryOperatorKind comparison, long number) =>
        RangeQuestion.Of(comparison, number) is { } range ? !IsNull & Ask(range) : null;

    /// <summary>The same, for a value that may be a character.</summary>
    public Formula? Compare(BinaryOperatorKind comparison, long number, TargetRuntime target) =>
        RangeQuestion.Of(comparison, number) is { } range
            ? !IsNull & Ask(range with { SinglesOutCharacters = target.IsSingledOutBy(range.Characters) })
            : null;

    /// <summary>The string that it is under a valuation, if that can be told.</summary>
    public virtual string? TextIn(Valuation valuation) => null;

    /// <summary>
    /// Something that depends on this value alone, and so is the same each time that this key asks for it.
    /// </summary>
    public T Once<T>(Key key, Func<T> make)
        where T : class
    {
        memo ??= [];
        if (!memo.TryGetValue(key, out var known))
            memo[key] = known = make();
        return (T)known;
    }

    /// <summary>A condition on this value of which nothing is known, but that is the same each time.</summary>
    public Formula UnknownCondition(Key key) => Once(key, () => new FreeBoolean());

    /// <summary>As <see cref="Once"/>, for each value that this one may be.</summary>
    public virtual Value Map(Key key, Func<Value, Value> make) => Once(key, () => make(this));

    /// <summary>The answer of a value that is never null, and of which nothing else is known.</summary>
    protected static Formula OnlyNotNull(Question question) =>
        question is NullQuestion ? Formula.False : new FreeBoolean();

    /// <returns>
    /// Null if nothing is known. To a <see cref="TextQuestion"/>, only an <see cref="Unknown"/> may say so.
    /// </returns>
    protected abstract Formula? Answer(Question question);

    /// <summary>
    /// Answers about a string's content or nullness are labelled, so that a message can name the string.
    /// </summary>
    private Formula Labelled(Question question, Formula? answer)
    {
        var isSettled = answer == Formula.True || answer == Formula.False;
        if (question is TextQuestion || (question is NullQuestion && !isSettled))
            return new ValueFormula(this, question, answer);
        return answer ?? new FreeBoolean();
    }
}
