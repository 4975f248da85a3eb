namespace Qzy.Analyzers.Patterns;

/// <summary>A string that is known when the code is compiled, and the pieces that it is put together from, in order.</summary>
internal sealed record KnownText(string Value, ImmutableArray<TextPiece> Pieces);

/// <summary>A stretch of a <see cref="KnownText"/>.</summary>
/// <param name="Start">Where it starts in the whole.</param>
/// <param name="Length">How many characters it has.</param>
/// <param name="Syntax">
/// Where it is written, which may be in another member or file: a literal, the text between the holes of an interpolated string,
/// or an expression that computes it, such as a call of <c>Regex.Escape</c>.
/// </param>
internal readonly record struct TextPiece(int Start, int Length, SyntaxNode Syntax);
