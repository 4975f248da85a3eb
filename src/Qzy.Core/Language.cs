using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy;

/// <summary>A set of strings, known exactly or between two bounds, which may depend on the culture's casing of I.</summary>
internal sealed class Language(Func<Casing, CancellationToken, Bounds> describe, bool dependsOnCulture = false, Pattern? replay = null)
{
    private const int Casings = 3;

    // Filled on demand. Threads that race compute equal values, so no lock is needed.
    private readonly Bounds?[] bounds = new Bounds?[dependsOnCulture ? Casings : 1];
    private Matcher?[]? matchers;

    public bool DependsOnCulture => bounds.Length > 1;

    /// <summary>The pattern whose real <c>IsMatch</c> tells exactly which strings belong, if there is one.</summary>
    public readonly Pattern? Replay = replay;

    public static Language Of(Term term) => new((_, _) => new Bounds(term));

    public static Language Unknown(string cause) => new((_, _) => Bounds.Unknown(cause));

    public Bounds Under(Casing casing, CancellationToken cancellation = default) =>
        bounds[DependsOnCulture ? (int)casing : 0] ??= describe(casing, cancellation);

    /// <summary>Another language, by a change of both bounds. The change must be monotone, as every pre-image is.</summary>
    public Language Select(Func<Term, Term> change) =>
        new((casing, cancellation) => Under(casing, cancellation).Select(change), DependsOnCulture);

    /// <summary>Runs our automaton on one string, which is far cheaper than a query. Null when the bounds leave it open.</summary>
    public bool? Contains(string text, Casing casing = Casing.NonTurkish, CancellationToken cancellation = default) =>
        Contains(text, casing, payer: null, cancellation);

    /// <summary>The same under <see cref="Casing.NonTurkish"/>, for a caller that counts the steps of many runs.</summary>
    /// <exception cref="LimitException">The budget is used up.</exception>
    public bool? Contains(string text, Budget payer) => Contains(text, Casing.NonTurkish, payer, payer.Cancellation);

    private bool? Contains(string text, Casing casing, Budget? payer, CancellationToken cancellation)
    {
        matchers ??= new Matcher?[bounds.Length];
        try
        {
            var matcher = matchers[DependsOnCulture ? (int)casing : 0] ??= new Matcher(Under(casing, cancellation), cancellation);
            return matcher.Accepts(text, payer, cancellation);
        }
        catch (InsufficientExecutionStackException)
        {
            return null;
        }
    }
}
