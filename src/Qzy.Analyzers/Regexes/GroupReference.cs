using System.Globalization;
using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Analyzers.Regexes;

/// <summary>A <c>$1</c> or a <c>${name}</c> in a replacement string.</summary>
/// <param name="Name">The group's name or number.</param>
/// <param name="NameSpan">Where that stands in the replacement.</param>
/// <param name="Span">Where all of it stands.</param>
internal sealed record GroupReference(string Name, PatternSpan NameSpan, PatternSpan Span)
{
    public bool IsBraced => Span.End > NameSpan.End;

    public bool IsNumber => Scanner.IsDigit(Name[0]);

    public static IEnumerable<GroupReference> AllIn(string replacement)
    {
        var scanner = new Scanner(replacement, RegexOptions.None, CancellationToken.None);
        while (scanner.HasMore())
        {
            var start = scanner.Position++;
            if (replacement[start] != '$' || scanner.Take('$'))
                continue;

            var isBraced = scanner.Take('{');
            var nameStart = scanner.Position;
            if (Scanner.IsDigit(scanner.Peek()))
                scanner.ReadNumber();
            else if (isBraced)
                scanner.ReadName();

            var name = scanner.From(nameStart);
            if (scanner.Error is not null || name.Length == 0)
                continue;
            if (!isBraced || scanner.Take('}'))
                yield return new GroupReference(
                    replacement.Substring(name.Start, name.Length), name, scanner.From(start));
        }
    }

    /// <summary>
    /// Whether the pattern has the group. If not, the reference is copied to the result as it stands.
    /// </summary>
    public bool IsFilledBy(PatternTree tree) => NumberIn(tree) is not null;

    /// <summary>The number of the group that fills it, if the pattern has one.</summary>
    public int? NumberIn(PatternTree tree)
    {
        if (!IsNumber)
            return tree.GroupNumber(Name);

        // ECMAScript reads $12 as $1 and a 2 when there is no group 12.
        var fewestDigits = !IsBraced && tree.Options.HasFlag(RegexOptions.ECMAScript) ? 1 : Name.Length;
        for (var digits = Name.Length; digits >= fewestDigits; digits--)
        {
            var number = int.Parse(Name.Substring(0, digits), CultureInfo.InvariantCulture);
            if (tree.GroupNumbers.Contains(number))
                return number;
        }
        return null;
    }
}
