using System.Runtime.CompilerServices;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Replacements;

/// <summary>Text that a string cannot have, and the replacement that has taken it out.</summary>
internal sealed record Gone(Stencil Text, Edit By)
{
    /// <summary>What is still gone after a step that leaves only this much of it. Null for nothing.</summary>
    public Gone? Narrowed(Stencil? left) => left is null ? null : this with { Text = left };
}

/// <summary>The replacements of one function on one platform, and what they leave in each string.</summary>
/// <remarks>
/// The result of a replacement is stretches of its input, in which it found nothing, with the new text between them. So what it looks
/// for is gone, and so is what was gone before, unless the new text may be a part of it.
/// </remarks>
internal sealed class EditHistory
{
    /// <summary>In a longer chain, the oldest steps are forgotten, or it would take quadratic time.</summary>
    private const int MaxRemembered = 256;

    private readonly Dictionary<Value, Edit> byResult = [];
    private readonly Dictionary<Value, List<Gone>> gone = [];
    private readonly ILookup<Value, Edit> byInput;

    public EditHistory(FunctionAnalysis function, string newLine)
    {
        Edits = function.Seen.Replacements.ConvertAll(site => new Edit(site, newLine));
        byInput = Edits.ToLookup(edit => edit.Site.Input);
        foreach (var edit in Edits.Where(edit => !byResult.ContainsKey(edit.Site.Result)))
        {
            byResult[edit.Site.Result] = edit;

            // To go in order keeps the recursion shallow.
            GoneFrom(edit.Site.Result);
        }
    }

    public List<Edit> Edits { get; }

    /// <summary>The oldest comes first.</summary>
    public List<Gone> GoneFrom(Value text)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return gone.TryGetValue(text, out var known) ? known : gone[text] = FindGone(text);
    }

    /// <summary>The replacement that has given this string, if one has.</summary>
    public Edit? MakerOf(Value text) => byResult.TryGetValue(text, out var edit) ? edit : null;

    /// <summary>The string, and then those that it is made from, back to the first.</summary>
    public IEnumerable<Value> Lineage(Value text)
    {
        for (Value? step = text; step is not null; step = MakerOf(step)?.Site.Input ?? step.Origin)
            yield return step;
    }

    /// <summary>The replacements that lead up to this one, from the latest back, as far as none after them can make its text.</summary>
    public IEnumerable<Edit> LeadingTo(Edit edit, Stencil sought)
    {
        for (var earlier = MakerOf(edit.Site.Input); earlier is not null; earlier = MakerOf(earlier.Site.Input))
        {
            yield return earlier;
            if (sought.MayBeMadeBy(earlier.New))
                yield break;
        }
    }

    /// <summary>The replacements that go on with the result of this one.</summary>
    public IEnumerable<Edit> After(Edit edit)
    {
        while (byInput[edit.Site.Result].FirstOrDefault() is { } next)
            yield return edit = next;
    }

    private List<Gone> FindGone(Value text)
    {
        if (MakerOf(text) is { } edit)
        {
            var all = GoneFrom(edit.Site.Input).Concat(edit.Finds.Select(found => new Gone(found, edit)));
            var left = all.Select(one => one.Narrowed(one.Text.NotMadeBy(edit.New))).OfType<Gone>().ToList();
            return left.Count > MaxRemembered ? left.GetRange(left.Count - MaxRemembered, MaxRemembered) : left;
        }
        return text switch
        {
            DerivedText derived => [.. GoneFrom(derived.Source).Select(one => After(derived.Step, one)).OfType<Gone>()],
            Choice { Sides: (Constant { Text: null or "" }, var other) } => GoneFrom(other),
            Choice { Sides: (var other, Constant { Text: null or "" }) } => GoneFrom(other),
            Choice { Sides: var (first, second) } => [.. GoneFrom(first).Intersect(GoneFrom(second))],
            _ => [],
        };
    }

    /// <summary>Null if the step may bring it back.</summary>
    private static Gone? After(Derivation step, Gone gone) => step switch
    {
        Trimming or Slicing or Splitting => gone,
        ChangingCase => gone.Narrowed(gone.Text.WithoutLetters()),
        Surrounding(var prefix, var suffix) when Array.TrueForAll([prefix, suffix], text => text is "" || !gone.Text.MayBeMadeBy(text)) =>
            gone,
        _ => null,
    };
}
