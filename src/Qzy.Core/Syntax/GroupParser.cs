using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>Reads what opens a group, and what refers to one.</summary>
internal sealed class GroupParser(Scanner scanner, GroupTable groups)
{
    private const string BadName = "a group's name must be a number, or word characters that do not start with a digit";

    private int unnamed;

    /// <summary>The next plain parenthesis does not capture, as it is the test of a conditional.</summary>
    private bool skipsNextCapture;

    /// <summary>Whether there has been a backreference, a group conditional or a balancing group.</summary>
    public bool UsesGroups { get; private set; }

    /// <summary>Reads from just after an opening parenthesis up to the group's body.</summary>
    /// <returns>The new group, or <paramref name="outer"/> when the parentheses only set options.</returns>
    public OpenGroup ParseOpening(OpenGroup outer)
    {
        var group = new OpenGroup(outer, scanner.Position - 1, scanner.Options);
        if (scanner.Peek(1) == ')' || !scanner.Take('?'))
        {
            if (!skipsNextCapture && !scanner.Has(RegexOptions.ExplicitCapture))
                group.Number = ++unnamed;
            skipsNextCapture = false;
            return group;
        }

        group.IsBehind = scanner.Peek(1) is '=' or '!' && scanner.Take('<');
        group.IsNegated = scanner.Take('!');
        if (group.IsNegated || scanner.Take('='))
        {
            group.Kind = GroupKind.Lookaround;
        }
        else if (scanner.Take('>'))
        {
            group.Kind = GroupKind.Atomic;
        }
        else if (scanner.Peek() is '<' or '\'')
        {
            ParseNames(group);
        }
        else if (scanner.Peek() == '(')
        {
            ParseCondition(group);
        }
        else
        {
            // .NET takes no options directly inside an expression conditional.
            if (outer.Kind != GroupKind.ExpressionConditional)
                scanner.ReadOptions();
            if (scanner.Take(')'))
                return outer;
            if (!scanner.Take(':'))
                scanner.Fail("'(?' starts no known kind of group", group.Start);
        }
        return group;
    }

    /// <summary>Reads a backreference from just after its backslash. Gives null, and reads nothing, for any other escape.</summary>
    public BackreferenceNode? TryParseReference(int start)
    {
        var number = scanner.Peek() is >= '1' and <= '9' ? ReadBareReference(start) : ReadBracketedReference(start);
        if (number == OpenGroup.NoGroup)
        {
            scanner.Position = start + 1;
            return null;
        }
        UsesGroups = true;
        return new BackreferenceNode(scanner.From(start), number, scanner.Has(RegexOptions.IgnoreCase));
    }

    private int ReadBareReference(int start)
    {
        if (scanner.Has(RegexOptions.ECMAScript))
            return ReadEcmaReference(start);
        var number = scanner.ReadNumber();
        if (groups.Has(number))
            return number;
        if (number <= 9)
            FailNoGroup(start + 1, scanner.Position);
        return OpenGroup.NoGroup;
    }

    /// <summary>The longest run of digits that numbers a group already opened. Like .NET, it may swallow one digit more.</summary>
    private int ReadEcmaReference(int start)
    {
        var found = OpenGroup.NoGroup;
        for (long number = 0; Scanner.IsDigit(scanner.Peek()); scanner.Position++)
        {
            number = (number * 10) + (scanner.Peek() - '0');
            if (number > groups.Highest + 1L)
                break;
            if (groups.OpensBefore((int)number, start))
                found = (int)number;
        }
        return found;
    }

    private int ReadBracketedReference(int start)
    {
        var hasK = scanner.Take('k');
        if (hasK && (scanner.Peek() is not ('<' or '\'') || scanner.Peek(1) == Scanner.End))
            scanner.Fail(@"\k needs a group's name in <> or ''", start);
        if (scanner.Peek() is not ('<' or '\'') || !Scanner.IsNameCharacter(scanner.Peek(1)))
            return OpenGroup.NoGroup;

        var close = ReadBracket();
        var nameStart = scanner.Position;
        var number = ReadGroup();
        if (!scanner.Take(close))
            return OpenGroup.NoGroup;
        if (number == OpenGroup.NoGroup)
            FailNoGroup(nameStart, scanner.Position - 1);
        return number;
    }

    /// <summary>Reads <c>&lt;name&gt;</c>, <c>&lt;name-other&gt;</c> or <c>&lt;-other&gt;</c>.</summary>
    private void ParseNames(OpenGroup group)
    {
        var close = ReadBracket();
        var start = scanner.Position;
        if (scanner.Peek() != '-')
        {
            group.Number = ReadGroup();
            if (group.Number is 0 or OpenGroup.NoGroup)
                scanner.Fail(group.Number == 0 ? "group 0 is the whole match, and cannot be captured into" : BadName, start);
        }
        if (scanner.Take('-'))
        {
            UsesGroups = true;
            start = scanner.Position;
            group.Uncapture = ReadGroup();
            if (group.Uncapture == OpenGroup.NoGroup)
                FailNoGroup(start, scanner.Position);
        }
        if (!scanner.Take(close))
            scanner.Fail(BadName, start);
    }

    private void ParseCondition(OpenGroup group)
    {
        var start = scanner.Position++;
        var isNumber = Scanner.IsDigit(scanner.Peek());
        var number = ReadGroup();
        if (number != OpenGroup.NoGroup && scanner.Take(')'))
        {
            UsesGroups = true;
            group.Kind = GroupKind.GroupConditional;
            group.Number = number;
            return;
        }
        if (isNumber)
        {
            scanner.Fail("a condition that starts with a digit must be the number of a group", start);
            return;
        }

        // The test is then read as the first group inside this one.
        scanner.Position = start;
        group.Kind = GroupKind.ExpressionConditional;
        skipsNextCapture = true;
        if (scanner.Peek(1) == '?' && (scanner.Peek(2) is '#' or '\'' || (scanner.Peek(2) == '<' && scanner.Peek(3) is not ('=' or '!'))))
            scanner.Fail("a condition cannot be a comment or a named group", start);
    }

    /// <summary>Reads an opening bracket, and gives the one that closes it.</summary>
    private char ReadBracket() => scanner.Text[scanner.Position++] == '<' ? '>' : '\'';

    /// <summary>Reads a number or a name, and gives the number of that group if there is one.</summary>
    private int ReadGroup()
    {
        if (!Scanner.IsDigit(scanner.Peek()))
            return groups.TryGetNamed(scanner.ReadName(), out var named) ? named : OpenGroup.NoGroup;
        var number = scanner.ReadNumber();
        return groups.Has(number) ? number : OpenGroup.NoGroup;
    }

    private void FailNoGroup(int start, int end) =>
        scanner.Fail("there is no group '" + scanner.Text.Substring(start, end - start) + "'", start);
}
