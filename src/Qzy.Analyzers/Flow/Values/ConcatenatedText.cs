using Qzy.Analyzers.Flow.Logic;
using Qzy.Automata;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Values;

/// <summary>
/// A string that is several others in a row. The solver gets a variable for it, and an equation once that is needed. Under a
/// valuation it is worked out from its parts.
/// </summary>
internal sealed class ConcatenatedText : Unknown
{
    /// <summary>Each string in an equation multiplies the solver's cases, and one that doubles itself has far more than its code.</summary>
    private const int MaxStrings = 8;

    /// <summary>More known text than this is a message or a template, and not worth an equation.</summary>
    private const int MaxKnownLength = 200;

    private readonly int strings;

    private ConcatenatedText(List<Value> parts, int strings)
        : base(isString: true, mayBeNull: false) => (Parts, this.strings) = (parts, strings);

    /// <summary>In order. A null string counts as empty.</summary>
    public List<Value> Parts { get; }

    public override CharSet Lacks => field ??= Parts.Select(part => part.Lacks).Aggregate((some, more) => some & more);

    /// <summary>Of a concatenation that is too large, all that is known is that it has its known pieces in their order.</summary>
    public static Unknown Of(IEnumerable<Value> written, IOperation whole)
    {
        List<Value> parts = [.. written.SelectMany(WithoutSurroundings)];
        var texts = parts.ConvertAll(part => (part as Constant)?.Text);
        var question = TextQuestion.Of(
            new ShapeKey(whole), () => Term.Sequence([.. texts.Select(text => text is null ? Term.Anything : Term.Literal(text))]));
        Formula Shape(Value text) => text.Ask(question);

        var strings = parts.Where(part => part is not Constant).Sum(StringsIn);
        var isSmall = strings <= MaxStrings && texts.Sum(text => (long)(text?.Length ?? 0)) <= MaxKnownLength;
        return isSmall
            ? new ConcatenatedText(parts, strings) { Maker = whole.Syntax, Provenance = Provenance.Edited, Shape = Shape }
            : new Unknown(isString: true, mayBeNull: false) { Maker = whole.Syntax, Provenance = Provenance.Edited, Shape = Shape };
    }

    public string JoinedIn(Valuation valuation) => string.Concat(Parts.Select(part => part.TextIn(valuation)));

    /// <summary>Of a choice, the larger side counts.</summary>
    private static int StringsIn(Value part) => part.Roots.OfType<ConcatenatedText>().Select(root => root.strings).Append(1).Max();

    private static IEnumerable<Value> WithoutSurroundings(Value part) => part is DerivedText { Step: Surrounding added } text
        ? [Constant.Of(added.Prefix), .. WithoutSurroundings(text.Source), Constant.Of(added.Suffix)]
        : [part];

    private sealed record ShapeKey(IOperation Concatenation) : Key;
}
