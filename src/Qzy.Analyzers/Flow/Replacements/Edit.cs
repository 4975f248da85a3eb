using System.Text.RegularExpressions;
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

    /// <summary>The new text, which for a regex may name its groups.</summary>
    private readonly string? written;

    /// <param name="site">The call.</param>
    /// <param name="newLine">What <c>Environment.NewLine</c> is there.</param>
    public Edit(Replacement site, string newLine)
    {
        Site = site;
        this.newLine = newLine;
        if (RegexCall.Of(Call.Invocation, Call.Types) is { } search)
        {
            Regex = RegexIn(search);
            written = TextFor("replacement");
            New = written?.Contains('$') == false ? written : null;
            return;
        }

        var comparison = Call.Count == 3 ? StringComparison.Ordinal : Call.Comparison(3);
        IgnoresCase = comparison == StringComparison.OrdinalIgnoreCase;
        if (comparison?.IsOrdinal() == true && TextOf(1) is [_, ..] old && (!IgnoresCase || old.All(character => character < 0x80)))
            Old = old;
        New = written = Call[2] is Constant { IsNullConstant: true } ? "" : TextOf(2);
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

    /// <summary>Whether it writes a sign as SQL, a string literal, HTML or a URL wants it.</summary>
    public bool Escapes => Old is [var sign] && !char.IsLetterOrDigit(sign) && (New == Old + Old || New is ['\\' or '&' or '%', _, ..]);

    private Call Call => Site.Call;

    public bool Repeats(Edit other)
    {
        if (written is null || written != other.written)
            return false;
        if (Regex is not null)
            return other.Regex?.MeansTheSameAs(Regex) == true;
        return Old is not null && Old == other.Old && IgnoresCase == other.IgnoresCase;
    }

    /// <summary>Whether the two put the same text for different signs, as the steps do that make a name safe.</summary>
    public bool CleansLike(Edit other) =>
        (Old, other.Old) is ([var sign], [var otherSign]) && sign != otherSign && New is not null && New == other.New;

    /// <summary>What it makes of a short text, if that can be told. It takes an unknown old text not to be there.</summary>
    public string? Apply(string text)
    {
        foreach (var (index, length, inserted) in ChangesIn(text).OrderByDescending(change => change.Index))
        {
            if (inserted is null)
                return null;
            text = text.Remove(index, length).Insert(index, inserted);
        }
        return text;
    }

    private IEnumerable<(int Index, int Length, string? Inserted)> ChangesIn(string text)
    {
        foreach (var match in Regex is null ? [] : GroupExample.RealMatches(Regex, text, int.MaxValue))
            yield return (match.Index, match.Length, New ?? Substituted(match));

        var comparison = IgnoresCase ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        for (var from = 0; Old is not null && text.IndexOf(Old, from, comparison) is >= 0 and var index; from = index + Old.Length)
            yield return (index, Old.Length, New);
    }

    private string? Substituted(Match match)
    {
        try
        {
            return written is null ? null : match.Result(written);
        }
        catch (ArgumentException)
        {
            // The number of a group may be too large.
            return null;
        }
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
        var parts = (Concatenation.PartsOf(code) ?? [code]).ConvertAll(TextOfPart);
        DependsOnPlatform |= !parts.Contains(null);
        return parts.Contains(null) ? null : string.Concat(parts);

        string? TextOfPart(IOperation part) => Comparisons.IsNewLine(part, codebase) ? newLine : codebase.ConstantOf(part).Value as string;
    }
}
