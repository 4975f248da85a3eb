using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>
/// The first pass, which finds the groups: a reference may come before its group, and <c>\12</c> is octal unless there is a group 12.
/// .NET's first pass reads a few odd classes differently from its second, and the numbers come from the first, so this one does too.
/// </summary>
internal static class GroupCounter
{
    public static GroupTable Count(Scanner scanner)
    {
        var groups = new GroupTable();
        var outerOptions = new List<int>();
        var unnamed = 0;
        var isCondition = false;
        while (scanner.HasMore())
        {
            scanner.SkipBlanks();
            var start = scanner.Position;
            if (scanner.Take('\\'))
            {
                SkipEscape(scanner, inClass: false);
            }
            else if (scanner.Take('['))
            {
                SkipClass(scanner, start);
            }
            else if (scanner.Take('('))
            {
                var options = scanner.Options;
                var isPlain = !scanner.Take('?');
                if (isPlain && !isCondition && !scanner.Has(RegexOptions.ExplicitCapture))
                    groups.Add(++unnamed, start);
                var hasOptions = !isPlain && !TryCountNamed(scanner, groups, start);
                if (hasOptions)
                    scanner.ReadOptions();
                isCondition = hasOptions && scanner.Peek() == '(';
                if (!(hasOptions && scanner.Take(')')))
                    outerOptions.Add((int)options);
            }
            else if (outerOptions.Count > 0 && scanner.Take(')'))
            {
                scanner.Options = (RegexOptions)outerOptions[outerOptions.Count - 1];
                outerOptions.RemoveAt(outerOptions.Count - 1);
            }
            else
            {
                scanner.Position++;
            }
        }
        groups.NumberTheNames(unnamed + 1);
        return groups;
    }

    private static bool TryCountNamed(Scanner scanner, GroupTable groups, int start)
    {
        if (!scanner.Take('<') && !scanner.Take('\''))
            return false;
        if (scanner.Peek() is >= '1' and <= '9')
            groups.Add(scanner.ReadNumber(), start);
        else if (scanner.Peek() != '0' && Scanner.IsNameCharacter(scanner.Peek()))
            groups.Add(scanner.ReadName(), start);
        return true;
    }

    /// <returns>Whether the escape can be an end of a range.</returns>
    private static bool SkipEscape(Scanner scanner, bool inClass)
    {
        var letter = scanner.Peek();
        if (letter is 'p' or 'P')
        {
            scanner.Position++;
            scanner.ReadPropertyName();
            return false;
        }
        if (letter == Scanner.End)
            return false;
        if (letter is 'd' or 'D' or 's' or 'S' or 'w' or 'W' or '-' || (!inClass && letter != 'c'))
        {
            scanner.Position++;
            return false;
        }
        scanner.ReadEscapedCharacter();
        return true;
    }

    private static void SkipClass(Scanner scanner, int start)
    {
        var depth = 1;
        var isFirst = ClassParser.ReadOpening(scanner, out _);
        var inRange = false;
        while (scanner.HasMore())
        {
            var character = scanner.Text[scanner.Position++];
            var wasFirst = isFirst;
            isFirst = false;
            if (character == ']' && !wasFirst)
            {
                inRange = false;
                if (--depth == 0)
                    return;
            }
            else if (character == '\\' && !SkipEscape(scanner, inClass: true))
            {
                continue;
            }
            else if (inRange)
            {
                inRange = false;
            }
            else if (ClassParser.TakeRangeDash(scanner))
            {
                inRange = true;
            }
            else if (character == '-' && !wasFirst && scanner.Take('['))
            {
                depth++;
                isFirst = ClassParser.ReadOpening(scanner, out _);
            }
        }
        scanner.Fail(ClassParser.Unclosed, start);
    }
}
