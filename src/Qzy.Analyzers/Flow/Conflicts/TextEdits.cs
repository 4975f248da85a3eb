using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Solving;

namespace Qzy.Analyzers.Flow.Conflicts;

/// <summary>Guesses at texts that give one question another answer, and leave the other answers as they are.</summary>
internal sealed class TextEdits(BudgetedSolver solver)
{
    /// <summary>A text that more questions say yes to was built up for them, and is added to rather than replaced.</summary>
    private const int MaxMatchesToReplace = 6;

    /// <summary>A length above this is left to the solver.</summary>
    private const int MaxPadding = 100_000;

    /// <summary>One question alone is nearly always easy, and a hard one is not worth a guess.</summary>
    private const int BudgetDivisor = 100;

    private readonly StringVariable variable = new("text");
    private readonly Dictionary<(TextQuestion Question, bool Answer), string?> pieces = [];

    /// <summary>The likeliest first.</summary>
    public IEnumerable<string> For(StringInputs inputs, TextQuestion question, bool answer)
    {
        var text = inputs.Text;
        var edits = question.MinLength is { } length ? WithLength(text, length, answer) : WithContent(inputs, question, answer);
        return edits.Where(edit => edit != text);
    }

    private static IEnumerable<string> WithLength(string text, int minLength, bool answer)
    {
        if (answer)
            return minLength <= MaxPadding ? [text.PadRight(minLength, 'a'), text.PadLeft(minLength, 'a')] : [];
        return minLength > 0 ? [text.Substring(0, minLength - 1), ""] : [];
    }

    private static IEnumerable<string> Joined(string text, string piece)
    {
        if (text.Length == 0 || piece.Length == 0)
            yield break;

        // A blank keeps words apart, and keeps a third from forming where two meet.
        yield return $"{text} {piece}";
        yield return $"{piece} {text}";
        yield return text + piece;
        yield return piece + text;
    }

    private IEnumerable<string> WithContent(StringInputs inputs, TextQuestion question, bool answer)
    {
        var text = inputs.Text;
        var replacesFirst = inputs.MatchCount <= MaxMatchesToReplace;
        if (!answer && question.Sample is [_, ..] sample)
            yield return text.Replace(sample, "");

        var piece = PieceFor(question, answer);
        if (piece is not null && replacesFirst)
            yield return piece;

        // Anything added undoes a match that is anchored there.
        foreach (var joined in Joined(text, piece is [_, ..] ? piece : "a"))
            yield return joined;
        if (piece is not null && !replacesFirst)
            yield return piece;
    }

    /// <summary>A short text to which the question gives this answer. Null if none is found.</summary>
    private string? PieceFor(TextQuestion question, bool answer)
    {
        if (pieces.TryGetValue((question, answer), out var known))
            return known;
        var piece = Array.Find([question.Sample, ""], text => text is not null && question.Holds(text, solver.Trials) == answer);
        return pieces[(question, answer)] = piece ?? SolverPiece(question, answer);
    }

    private string? SolverPiece(TextQuestion question, bool answer)
    {
        var isIn = variable.IsIn(question.Language);
        return solver.Try(answer ? isIn : !isIn, BudgetDivisor) is { Status: Status.Satisfiable } solution ? solution[variable] : null;
    }
}
