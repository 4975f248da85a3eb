using Qzy.Syntax;

namespace Qzy.Analyzers.Tracing;

/// <summary>
/// A string that is known when the code is compiled, and the pieces that it is put together from, in order.
/// </summary>
internal sealed record KnownText(string Value, ImmutableArray<TextPiece> Pieces);

/// <summary>A stretch of a <see cref="KnownText"/> that comes from one place.</summary>
/// <param name="Span">Where it lies in the whole.</param>
/// <param name="Syntax">
/// Where it is written, which may be in another member or file: a literal, the text between the holes of an
/// interpolated string, or an expression that computes it, such as a call of <c>Regex.Escape</c>.
/// </param>
internal readonly record struct TextPiece(PatternSpan Span, SyntaxNode Syntax)
{
    /// <summary>Where it starts in its literal's value, if it is only a part of that, as between the items of a format.</summary>
    public int? Offset { get; init; }
}
