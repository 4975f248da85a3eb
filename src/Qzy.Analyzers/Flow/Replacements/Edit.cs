using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Conflicts;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Flow.Walking;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Replacements;

/// <summary>What a call of <c>Replace</c> looks for and what it puts there, on one platform. Either may be unknown.</summary>
internal sealed class Edit
{
    private readonly string newLine;

    /// <param name="site">The call.</param>
    /// <param name="newLine">What <c>Environment.NewLine</c> is there.</param>
    public Edit(Replacement site, string newLine)
    {
        Site = site;
        this.newLine = newLine;
        if (RegexCall.Of(Call.Invocation, Call.Types) is { } search)
        {
            Regex = RegexIn(search);
            New = TextFor("replacement") is { } text && !text.Contains('$') ? text : null;
            return;
        }

        var comparison = Call.Count == 3 ? StringComparison.Ordinal : Call.Comparison(3);
        IgnoresCase = comparison == StringComparison.OrdinalIgnoreCase;
        if (comparison?.IsOrdinal() == true && TextOf(1) is [_, ..] old && (!IgnoresCase || old.All(character => character < 0x80)))
            Old = old;
        New = Call[2] is Constant { IsNullConstant: true } ? "" : TextOf(2);
    }

    public Replacement Site { get; }

    /// <summary>The text that it looks for, unless that is a regex.</summary>
    public string? Old { get; }

    public bool IgnoresCase { get; }

    public KnownRegex? Regex { get; }

    public string? New { get; }

    public bool DependsOnPlatform { get; private set; }

    /// <summary>Does a string have something for it? Null if that is not known.</summary>
    public TextQuestion? Applies => field ??= this switch
    {
        { Regex: { } regex } => TextQuestion.Matches(regex),
        { Old: { } old } => TextQuestion.Has(old, Anchoring.None, IgnoresCase),
        _ => null,
    };

    /// <summary>What it finds wherever that stands.</summary>
    public IEnumerable<Stencil> Finds => this switch
    {
        { Regex: { } regex } => Stencil.Of(regex.Pattern),
        { Old: { } old } => [Stencil.Of(old, IgnoresCase)],
        _ => [],
    };

    private Call Call => Site.Call;

    public bool Repeats(Edit other) => New is not null && New == other.New
        && (Regex is null ? Old is not null && (Old, IgnoresCase) == (other.Old, other.IgnoresCase) : other.Regex?.MeansTheSameAs(Regex) == true);

    /// <summary>What it makes of a short text, for a message. What is not known is taken not to be there. Null if that cannot be told.</summary>
    public string? Apply(string text)
    {
        var found = Regex is null ? PlacesOfOld(text) : GroupExample.RealMatches(Regex, text, int.MaxValue).ConvertAll(one => (one.Index, one.Length));
        if (found.Count > 0 && New is null)
            return null;
        foreach (var (index, length) in found.OrderByDescending(place => place.Index))
            text = text.Remove(index, length).Insert(index, New);
        return text;
    }

    private List<(int Index, int Length)> PlacesOfOld(string text)
    {
        var places = new List<(int, int)>();
        var comparison = IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        for (var from = 0; Old is not null && text.IndexOf(Old, from, comparison) is >= 0 and var index; from = index + Old.Length)
            places.Add((index, Old.Length));
        return places;
    }

    /// <summary>Null if the call skips some matches, or pairs letters by rules that other steps need not share.</summary>
    private KnownRegex? RegexIn(RegexCall search)
    {
        if (Call.Named("count") is not null || RegexMethods.RegexOf(Call, search) is not { HasOwnCasing: false } regex)
            return null;
        return Call.Evaluator.Resolver.Codebase.Target.MayBeOlderThan(Runtime.Net7) && regex.Tree.MayIgnoreCase() ? null : regex;
    }

    private string? TextFor(string parameter) => Call.Method.Parameters.FirstOrDefault(one => one.Name == parameter) is { } found
        ? TextOf(Call.Count - Call.Method.Parameters.Length + found.Ordinal)
        : null;

    private string? TextOf(int operand) => Call.Literal(operand) ?? WithNewLines(Call.Operands[operand].Code.WithoutConversions());

    /// <summary>Text that is joined from constants and <c>Environment.NewLine</c>.</summary>
    private string? WithNewLines(IOperation code)
    {
        var codebase = Call.Evaluator.Resolver.Codebase;
        var parts = (Concatenation.PartsOf(code) ?? [code]).ConvertAll(part => IsNewLine(part) ? newLine : ConstantText(part));
        DependsOnPlatform |= !parts.Contains(null);
        return parts.Contains(null) ? null : string.Concat(parts);

        string? ConstantText(IOperation part) => codebase.ConstantOf(part).Value as string;

        bool IsNewLine(IOperation part) => part is IPropertyReferenceOperation { Property: { Name: "NewLine", ContainingType: var type } }
            && type.Is(codebase.Compilation.LibraryType("System.Environment"));
    }
}
