using Qzy.Analyzers.Regexes;
using Qzy.Backtracking;
using Qzy.Syntax;

namespace Qzy.Analyzers.Reporting;

/// <summary>Says how slow a pattern is, which of its parts are at fault, and what to type to see it.</summary>
internal sealed class BlowupWording(PatternTree tree, Blowup blowup)
{
    /// <summary>A longer run is shorter as <c>new string(…)</c>, and need not be counted.</summary>
    private const int MaxRunInLiteral = 20;

    /// <summary>Whether a time-out ends the match.</summary>
    public bool IsTimed { get; init; }

    /// <summary>Whether newer runtimes are not that slow.</summary>
    public bool IsOnlyOnFramework { get; init; }

    /// <summary>From the first loop at fault to the last.</summary>
    public PatternSpan Span => Loops.Count == 0
        ? tree.Root.Span
        : new PatternSpan(Loops.Min(loop => loop.Span.Start), Loops.Max(loop => loop.Span.End));

    public string Message
    {
        get
        {
            var where = IsOnlyOnFramework ? " on .NET Framework" : "";
            var limit = IsTimed ? ", up to its time-out" : "";
            return $"Matching can take {Time}{where}{limit}: {Why}. Try {Input}";
        }
    }

    /// <summary>Such as "cubic time".</summary>
    public string Time => blowup.Degree switch
    {
        0 => "exponential time",
        2 => "quadratic time",
        3 => "cubic time",
        var degree => $"polynomial time of degree {Wording.Number(degree)}",
    };

    /// <summary>The parts at fault, and the text that they compete for.</summary>
    public string Why
    {
        get
        {
            if (Loops.Count == 0)
                return $"the matcher goes over {Shared} again and again";
            return blowup.IsExponential ? WhyExponential(Loops[0]) : WhyPolynomial();
        }
    }

    /// <summary>The slow input as a C# expression.</summary>
    public string Input
    {
        get
        {
            // A pump of one character joins the text around it, whose long runs are written as such.
            var code = new List<string>();
            var text = "";
            foreach (var (part, index) in blowup.Input.Parts.Select((part, index) => (part, index)))
            {
                if (!PumpedInput.IsPump(index))
                {
                    text += part;
                }
                else if (part.All(character => character == part[0]))
                {
                    text += new string(part[0], part.Length * blowup.Repeats);
                }
                else
                {
                    code.AddRange([.. Fixed(text), $"string.Concat(Enumerable.Repeat({Literal(part)}, {Wording.Number(blowup.Repeats)}))"]);
                    text = "";
                }
            }
            return string.Join(" + ", code.Concat(Fixed(text)));
        }
    }

    private IReadOnlyList<RepeatNode> Loops => blowup.Cause.Loops;

    private string Shared
    {
        get
        {
            var pumps = blowup.Input.Parts.Where((_, index) => PumpedInput.IsPump(index)).Distinct().ToList();
            return KindOf(string.Concat(pumps)) is { } kind ? $"the same {kind}" : $"the same text{Quoted(pumps)}";

            static string Quoted(List<string> pumps) => pumps is [var only] ? " " + Wording.Example(only) : "";
        }
    }

    private static string? KindOf(string text)
    {
        if (text.All(char.IsDigit))
            return "digits";
        if (text.All(char.IsLetter))
            return "letters";
        if (text.All(character => character == ' '))
            return "spaces";
        if (text.All(character => character is '\r' or '\n'))
            return "line breaks";
        return text.All(char.IsWhiteSpace) ? "white space" : null;
    }

    private static string Literal(string text) => Wording.OneLine(Wording.Literal(text));

    private static bool AreAlternatives(Node one, Node other) =>
        one.Ancestors().Intersect(other.Ancestors()).FirstOrDefault() is AlternationNode;

    /// <summary>Literals, and a <c>new string</c> for each long run of one character.</summary>
    private static IEnumerable<string> Fixed(string text)
    {
        var written = 0;
        for (int start = 0, end; start < text.Length; start = end)
        {
            end = start + 1;
            while (end < text.Length && text[end] == text[start])
                end++;
            if (end - start <= MaxRunInLiteral)
                continue;
            if (written < start)
                yield return Literal(text.Substring(written, start - written));
            yield return Run(text[start], end - start);
            written = end;
        }
        if (written < text.Length)
            yield return Literal(text.Substring(written));
    }

    private static string Run(char character, int count)
    {
        var written = character switch
        {
            '\'' => @"\'",
            '"' => "\"",
            _ => Literal(character.ToString()).Trim('"'),
        };
        return $"new string('{written}', {Wording.Number(count)})";
    }

    private string WhyExponential(RepeatNode loop)
    {
        var quantifier = Wording.Code(tree.Text.Substring(loop.Body.Span.End, loop.Span.End - loop.Body.Span.End).Trim());
        return blowup.Cause.Rivals switch
        {
            [var inner] => $"{Quote(inner)} and the {quantifier} around it can share {Shared}",
            [var one, var other] when AreAlternatives(one, other) =>
                $"in each round of the {quantifier}, {Quote(one)} and its alternative {Quote(other)} can both match {Shared}",
            [var one, var other] => $"in each round of the {quantifier}, {Quote(one)} and {Quote(other)} can share {Shared}",
            _ => $"{Quote(loop)} can match {Shared} in more than one way",
        };
    }

    private string WhyPolynomial()
    {
        const string Restart = "the search starts again at each position";
        var loops = Loops.Count > 1 && Loops.Select(Quote).Distinct().ToList() is [var alike]
            ? $"the {Wording.Number(Loops.Count)} loops {alike}"
            : Wording.ShortList([.. Loops.Select(Quote)], "and", count => $"{count} more loops");
        if (Loops.Count > 1)
            return blowup.Cause.Restarts ? $"{loops} can share {Shared}, and {Restart}" : $"{loops} can share {Shared}";
        return blowup.Cause.Restarts
            ? $"{Restart}, and {loops} goes over {Shared} each time"
            : $"{loops} goes over {Shared} again and again";
    }

    private string Quote(Node part) => Wording.Code(tree.TextOf(part.Span));
}
