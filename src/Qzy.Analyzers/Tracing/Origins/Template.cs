using System.Text;
using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing.Origins;

/// <summary>A part of a template.</summary>
/// <param name="Text">Null for a hole.</param>
/// <param name="Syntax">The literal that it is written in, if any.</param>
/// <param name="Offset">Where it starts in the literal's value, if it is not all of that.</param>
internal sealed record Stretch(string? Text, SyntaxNode? Syntax = null, int? Offset = null)
{
    public int Length => Text?.Length ?? 0;

    public Stretch Slice(int start, int end) => start == 0 && end == Length
        ? this
        : new(Text!.Substring(start, end - start), Syntax, (Offset ?? 0) + start);
}

/// <summary>One text that an expression may have, with a hole for each part that is not known or that varies.</summary>
/// <param name="Stretches">The parts, in order.</param>
/// <param name="Subjects">The literals in it that it is there for. Any others only stand around them.</param>
internal sealed record Template(ImmutableArray<Stretch> Stretches, ImmutableArray<SyntaxNode> Subjects)
{
    /// <summary>Longer patterns are generated.</summary>
    private const int MaxLength = 20_000;

    /// <summary>Each text of a part that varies makes a copy of the whole, so the work grows with the square of their number.</summary>
    private const int MaxVaryingParts = 30;

    public static Template Hole { get; } = Of(new Stretch(null));

    public static Template Empty { get; } = Of(new Stretch(""));

    /// <summary>Whether only its spelling can be judged, even if it has no hole.</summary>
    public bool IsFragment { get; init; }

    /// <summary>The calls that have filled it in or cut it. An edit of a literal may not come out of those as it went in.</summary>
    public ImmutableHashSet<SyntaxNode> Rewrites { get; init; } = ImmutableHashSet<SyntaxNode>.Empty;

    public static Template Of(Stretch only) =>
        new(ImmutableArray.Create(only), only.Syntax is { } literal ? ImmutableArray.Create(literal) : ImmutableArray<SyntaxNode>.Empty);

    /// <summary>
    /// The texts of a concatenation, from those of its parts. There is one for each text of each part, and not for each combination:
    /// where another part has several texts, it is a hole.
    /// </summary>
    public static List<Template> Join(IReadOnlyList<List<Template>> parts)
    {
        var usual = parts.Select(texts => AreAlike(texts) ? Merged(texts) : Hole).ToList();
        if (usual.Sum(part => part.Stretches.Sum(stretch => stretch.Length + 1)) > MaxLength)
            return [Hole];

        // After a hole that may open a class or a comment, it is not known how the text is read.
        var readable = parts.TakeWhile(texts => AreAlike(texts) || !texts.Exists(text => text.MayChangeWhatFollows())).Count();
        List<Template> joined = [Concat(usual, usual.Take(readable))];
        var varying = Enumerable.Range(0, parts.Count).Where(at => at <= readable && !AreAlike(parts[at]));
        foreach (var at in varying.Take(MaxVaryingParts))
        {
            foreach (var text in parts[at].Where(text => !text.Subjects.IsEmpty))
                joined.Add(Concat([.. usual.Take(at), text, .. usual.Skip(at + 1)], [text]));
        }
        return joined;
    }

    /// <summary>The text, with a stand-in for each hole.</summary>
    public (KnownText Text, List<PatternSpan> Holes) Spell()
    {
        var (text, pieces, holes) = (new StringBuilder(), ImmutableArray.CreateBuilder<TextPiece>(), new List<PatternSpan>());
        foreach (var stretch in Stretches)
        {
            var start = text.Length;
            text.Append(stretch.Text ?? Holes.StandInAfter(text));
            if (stretch.Text is null)
                holes.Add(new PatternSpan(start, text.Length));
            else if (stretch.Syntax is { } literal)
                pieces.Add(new TextPiece(new PatternSpan(start, text.Length), literal) { Offset = stretch.Offset });
        }
        return (new KnownText(text.ToString(), pieces.ToImmutable()), holes);
    }

    public bool MayChangeWhatFollows() => Holes.MayChangeWhatFollows(Spell().Text.Value);

    public Template AsSurroundings() => this with { Subjects = ImmutableArray<SyntaxNode>.Empty };

    public Template RewrittenBy(IOperation call) => this with { Rewrites = Rewrites.Add(call.Syntax) };

    /// <summary>A part of it, as a template of its own.</summary>
    public Template Only(Stretch only) => this with
    {
        Stretches = ImmutableArray.Create(only),
        Subjects = Subjects.RemoveAll(subject => subject != only.Syntax),
    };

    private static bool AreAlike(List<Template> texts) =>
        texts.Count > 0 && texts.Skip(1).All(other => other.Stretches.SequenceEqual(texts[0].Stretches));

    private static Template Merged(List<Template> alike) => Concat([alike[0]], alike);

    private static Template Concat(List<Template> parts, IEnumerable<Template> subjects) => new(
        parts.SelectMany(part => part.Stretches).ToImmutableArray(),
        subjects.SelectMany(part => part.Subjects).Distinct().ToImmutableArray())
    {
        IsFragment = parts.Exists(part => part.IsFragment),
        Rewrites = parts.SelectMany(part => part.Rewrites).ToImmutableHashSet(),
    };
}
