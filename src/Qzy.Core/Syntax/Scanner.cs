using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>
/// A position in a pattern, the options in force there, and the small things that can be read at it.
/// A fault is recorded, not thrown, and moves the position to the end, so that every loop over the text stops.
/// </summary>
internal sealed class Scanner(string text, RegexOptions options, CancellationToken cancellation)
{
    /// <summary>What <see cref="Peek"/> gives past the last character.</summary>
    public const int End = -1;

    public readonly string Text = text;
    public int Position;
    public RegexOptions Options = options;

    /// <summary>The first fault.</summary>
    public PatternException? Error;

    /// <summary>Whether there is more to read. Every long loop asks this, so it is also where cancellation is noticed.</summary>
    public bool HasMore()
    {
        cancellation.ThrowIfCancellationRequested();
        return Position < Text.Length && Error is null;
    }

    public bool Has(RegexOptions option) => (Options & option) != 0;

    public int Peek(int ahead = 0) => Position + ahead < Text.Length ? Text[Position + ahead] : End;

    public bool Take(char expected)
    {
        if (Peek() != expected)
            return false;
        Position++;
        return true;
    }

    public PatternSpan From(int start) => new(start, Position);

    public void Fail(string cause, int offset)
    {
        Error ??= new PatternException(cause, offset);
        Position = Text.Length;
    }

    public static bool IsDigit(int character) => character is >= '0' and <= '9';

    public static bool IsNameCharacter(int character) =>
        character < 0x80
            ? character is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or (>= '0' and <= '9') or '_'
            : CharClasses.BoundaryWord.Contains(character);

    public string ReadName()
    {
        var start = Position;
        while (IsNameCharacter(Peek()))
            Position++;
        return Text.Substring(start, Position - start);
    }

    public int ReadNumber()
    {
        var start = Position;
        long number = 0;
        while (IsDigit(Peek()))
        {
            number = (number * 10) + (Text[Position++] - '0');
            if (number > int.MaxValue)
                Fail("the number is greater than 2147483647", start);
        }
        return (int)number;
    }

    /// <summary>Reads and applies the letters of <c>(?imnsx-imnsx</c>.</summary>
    public void ReadOptions()
    {
        for (var turnsOn = true; ; Position++)
        {
            var option = Peek() switch
            {
                'i' or 'I' => RegexOptions.IgnoreCase,
                'm' or 'M' => RegexOptions.Multiline,
                'n' or 'N' => RegexOptions.ExplicitCapture,
                's' or 'S' => RegexOptions.Singleline,
                'x' or 'X' => RegexOptions.IgnorePatternWhitespace,
                _ => RegexOptions.None,
            };
            if (option != RegexOptions.None)
                Options = turnsOn ? Options | option : Options & ~option;
            else if (Peek() is '+' or '-')
                turnsOn = Peek() == '+';
            else
                return;
        }
    }

    /// <summary>Skips comments, and white space where that is ignored.</summary>
    public void SkipBlanks()
    {
        while (true)
        {
            var next = Peek();
            if (next is ' ' or '\t' or '\n' or '\f' or '\r' && Has(RegexOptions.IgnorePatternWhitespace))
            {
                Position++;
            }
            else if (next == '#' && Has(RegexOptions.IgnorePatternWhitespace))
            {
                var lineEnd = Text.IndexOf('\n', Position);
                Position = lineEnd < 0 ? Text.Length : lineEnd;
            }
            else if (next == '(' && Peek(1) == '?' && Peek(2) == '#')
            {
                var close = Text.IndexOf(')', Position);
                if (close < 0)
                    Fail("the comment has no closing ')'", Position);
                else
                    Position = close + 1;
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>A brace starts a quantifier only as <c>{n}</c>, <c>{n,}</c> or <c>{n,m}</c>. Anywhere else it is a literal.</summary>
    public bool AtQuantifier()
    {
        if (Peek() != '{')
            return Peek() is '*' or '+' or '?';
        var ahead = 1;
        while (IsDigit(Peek(ahead)))
            ahead++;
        if (ahead == 1)
            return false;
        if (Peek(ahead) == ',')
        {
            ahead++;
            while (IsDigit(Peek(ahead)))
                ahead++;
        }
        return Peek(ahead) == '}';
    }

    /// <summary>Reads what follows a backslash as one character. There must be something to read.</summary>
    public char ReadEscapedCharacter()
    {
        if (Peek() is >= '0' and <= '7')
            return ReadOctal();
        var letter = Text[Position++];
        var simple = "abefnrtv".IndexOf(letter);
        if (simple >= 0)
            return "\a\b\e\f\n\r\t\v"[simple];
        if (letter is 'x' or 'u')
            return ReadHex(letter == 'x' ? 2 : 4);
        if (letter == 'c')
            return ReadControl();
        if (IsNameCharacter(letter) && !Has(RegexOptions.ECMAScript))
            Fail(@"there is no escape \" + letter, Position - 2);
        return letter;
    }

    /// <summary>Reads the <c>{Name}</c> after <c>\p</c>.</summary>
    public string ReadPropertyName()
    {
        var start = Position;
        if (Take('{'))
        {
            while (IsNameCharacter(Peek()) || Peek() == '-')
                Position++;
            if (Take('}'))
                return Text.Substring(start + 1, Position - start - 2);
        }
        Fail(@"\p and \P need a name in braces", start - 2);
        return "";
    }

    private char ReadOctal()
    {
        var value = 0;
        for (var digits = 0; digits < 3 && Peek() is >= '0' and <= '7'; digits++)
        {
            value = (value * 8) + (Text[Position++] - '0');
            if (value >= ' ' && Has(RegexOptions.ECMAScript))
                break;
        }
        return (char)(value & 0xFF);
    }

    private char ReadHex(int digits)
    {
        int start = Position - 2, value = 0;
        for (var i = 0; i < digits; i++, Position++)
        {
            var next = Peek();
            if (next is not ((>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F')))
            {
                Fail(digits == 2 ? @"\x needs two hexadecimal digits" : @"\u needs four hexadecimal digits", start);
                break;
            }
            value = (value * 16) + (IsDigit(next) ? next - '0' : (next | 0x20) - 'a' + 10);
        }
        return (char)value;
    }

    private char ReadControl()
    {
        if (Peek() is (>= '@' and <= '_') or (>= 'a' and <= 'z'))
            return (char)(Text[Position++] & 0x1F);
        Fail(@"\c needs a letter, or one of @[\]^_", Position - 2);
        return '\0';
    }
}
