using System.Globalization;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>The pattern of a <c>regex(…)</c> in a route template, as the framework hands it to <c>Regex</c>.</summary>
/// <param name="Text">The pattern.</param>
/// <param name="Offsets">Where each of its characters starts in the template, and then where the last one ends.</param>
internal sealed record RouteConstraint(string Text, int[] Offsets)
{
    /// <summary>The length that the constraints before it allow, if they set one.</summary>
    public int? MaxLength { get; init; }

    public PatternSpan Span => InTemplate(new PatternSpan(0, Text.Length));

    /// <summary>A doubled character is taken whole.</summary>
    public PatternSpan InTemplate(PatternSpan part) => new(Offsets[part.Start], Offsets[part.End]);
}

/// <summary>Reads a route template as ASP.NET Core does.</summary>
/// <param name="hasTokens">Whether MVC replaces tokens such as <c>[controller]</c> in it first. Only then are brackets doubled.</param>
internal sealed class RouteTemplate(bool hasTokens)
{
    public const string Opening = "regex(";

    /// <summary>Stands for the value of a token, which is not known.</summary>
    private const char Token = '\uFFFF';

    /// <summary>None if the framework refuses the template for its braces or brackets.</summary>
    public List<RouteConstraint> RegexesIn(string template)
    {
        var written = template.Select((value, offset) => new Letter(value, offset)).ToList();
        var letters = hasTokens ? ReplaceTokens(written) : written;
        var parameters = letters is null ? null : ParametersIn(letters);
        return [.. (parameters ?? []).SelectMany(RegexesOf)];
    }

    /// <summary>The text as it must be written inside a constraint.</summary>
    public string Escape(string text) => string.Concat(
        text.Select(one => new string(one, one is '{' or '}' || (hasTokens && one is '[' or ']') ? 2 : 1)));

    private static char? At(List<Letter> letters, int index) => index < letters.Count ? letters[index].Value : null;

    private static List<Letter>? ReplaceTokens(List<Letter> letters)
    {
        var replaced = new List<Letter>();
        for (var at = 0; at < letters.Count; at++)
        {
            var letter = letters[at];
            if (letter.Value is '[' or ']' && At(letters, at + 1) == letter.Value)
            {
                at++;
            }
            else if (letter.Value is '[' or ']')
            {
                var end = letters.FindIndex(at + 1, one => one.Value is '[' or ']');
                if (letter.Value == ']' || end <= at + 1 || letters[end].Value != ']')
                    return null;
                (at, letter) = (end, letter with { Value = Token });
            }
            replaced.Add(letter);
        }
        return replaced;
    }

    /// <summary>What stands inside each pair of single braces.</summary>
    private static List<List<Letter>>? ParametersIn(List<Letter> letters)
    {
        var parameters = new List<List<Letter>>();
        List<Letter>? open = null;
        for (var at = 0; at < letters.Count; at++)
        {
            var letter = letters[at];
            var isDoubled = letter.Value is '{' or '}' && At(letters, at + 1) == letter.Value;
            if (isDoubled)
                at++;

            if (isDoubled || letter.Value is not ('{' or '}'))
                open?.Add(letter);
            else if ((letter.Value == '{') != (open is null))
                return null;
            else if (open is null)
                parameters.Add(open = []);
            else
                open = null;
        }
        return open is null ? parameters : null;
    }

    private static IEnumerable<RouteConstraint> RegexesOf(List<Letter> parameter)
    {
        int? maxLength = null;
        foreach (var constraint in ConstraintsIn(parameter))
        {
            if (AsRegex(constraint) is { } regex)
                yield return regex with { MaxLength = maxLength };
            maxLength ??= MaxLengthOf(constraint);
        }
    }

    /// <summary>The last number of <c>maxlength(8)</c>, <c>length(8)</c> or <c>length(4,8)</c>.</summary>
    private static int? MaxLengthOf(List<Letter> constraint)
    {
        var words = string.Concat(constraint.Select(letter => letter.Value)).ToUpperInvariant().Split('(', ',', ')');
        return words is ["MAXLENGTH" or "LENGTH", .., var last, ""]
            && int.TryParse(last, NumberStyles.Integer, CultureInfo.InvariantCulture, out var length)
            ? length
            : null;
    }

    /// <summary>A parameter is <c>*name:constraint:constraint=default?</c>, where all but the name may be missing.</summary>
    private static IEnumerable<List<Letter>> ConstraintsIn(List<Letter> parameter)
    {
        var letters = At(parameter, Math.Max(parameter.Count - 1, 0)) == '?' ? parameter.GetRange(0, parameter.Count - 1) : parameter;
        var afterFirstOfName = letters.Take(2).TakeWhile(letter => letter.Value == '*').Count() + 1;
        var at = afterFirstOfName < letters.Count ? letters.FindIndex(afterFirstOfName, letter => letter.Value is ':' or '=') : -1;
        while (at >= 0 && At(letters, at) == ':')
        {
            var end = EndOfConstraint(letters, at + 1);
            yield return letters.GetRange(at + 1, end - at - 1);
            at = end;
        }
    }

    /// <summary>
    /// Parentheses are not counted. Once one is open, a ')' ends the constraint if ':' or '=' follows. Those two end it themselves
    /// only if no ')' is to come, and otherwise hide the next one.
    /// </summary>
    private static int EndOfConstraint(List<Letter> letters, int start)
    {
        var isOpen = false;
        for (var at = start; at < letters.Count; at++)
        {
            var value = letters[at].Value;
            isOpen |= value == '(';
            if (isOpen && value == ')' && At(letters, at + 1) is ':' or '=')
                return at + 1;
            if (value is not (':' or '='))
                continue;

            var closing = isOpen ? letters.FindIndex(at, letter => letter.Value == ')') : -1;
            if (closing < 0)
                return at;
            at = closing;
        }
        return letters.Count;
    }

    private static RouteConstraint? AsRegex(List<Letter> constraint)
    {
        var text = string.Concat(constraint.Select(letter => letter.Value));
        if (!text.StartsWith(Opening, StringComparison.OrdinalIgnoreCase) || text[text.Length - 1] != ')' || text.Contains(Token))
            return null;
        var pattern = text.Substring(Opening.Length, text.Length - Opening.Length - 1);
        return new RouteConstraint(pattern, [.. constraint.Skip(Opening.Length).Select(letter => letter.Offset)]);
    }

    private readonly record struct Letter(char Value, int Offset);
}
