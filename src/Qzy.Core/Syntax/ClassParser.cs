using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>Reads what matches one character: literals, shorthands and classes. This is where IgnoreCase is applied.</summary>
internal sealed class ClassParser(Scanner scanner, Casing casing)
{
    public const string Unclosed = "the class has no closing ']'";

    /// <summary>The sets of classes with a shorthand, by their text. Such a set takes kilobytes, so equal classes share one.</summary>
    private Dictionary<string, CharSet>? largeSets;

    /// <summary>Whether any set so far would be different under another casing.</summary>
    public bool DependsOnCasing { get; private set; }

    private bool IgnoresCase => scanner.Has(RegexOptions.IgnoreCase);

    /// <summary>Reads the caret after an opening bracket, if there is one.</summary>
    /// <returns>Whether a <c>]</c> that comes next is a member. It is, but for ECMAScript's <c>[^]</c>.</returns>
    public static bool ReadOpening(Scanner scanner, out bool isNegated)
    {
        isNegated = scanner.Take('^');
        return !(isNegated && scanner.Has(RegexOptions.ECMAScript) && scanner.Peek() == ']');
    }

    public static bool TakeRangeDash(Scanner scanner) => scanner.Peek(1) is not (']' or Scanner.End) && scanner.Take('-');

    public static bool IsShorthand(int letter) => letter is 'd' or 'D' or 's' or 'S' or 'w' or 'W' or 'p' or 'P';

    /// <summary>The node for a character that has just been read.</summary>
    public CharacterNode Literal(int start, char character)
    {
        if (!IgnoresCase)
            return new CharacterNode(scanner.From(start), CharClasses.Only(character));
        DependsOnCasing |= LettersI.Includes(character);
        return new CharacterNode(scanner.From(start), CaseFolding.Close(character, casing));
    }

    /// <summary>Reads a shorthand outside brackets, from just after its backslash.</summary>
    public CharacterNode ParseShorthand(int start)
    {
        var isProperty = scanner.Peek() is 'p' or 'P';
        var set = ReadShorthand(out var isRanges);
        if (isProperty && isRanges && IgnoresCase)
        {
            DependsOnCasing |= LettersI.Closed(set).DependsOnCasing;
            set = CaseFolding.Close(set, casing);
        }
        return new CharacterNode(scanner.From(start), set);
    }

    /// <summary>Reads a class, from just after its bracket. Subtractions nest only at the end, so they form a chain.</summary>
    public ClassNode ParseClass(int start)
    {
        var level = new Level(start, outer: null);
        while (ReadItems(level))
            level = new Level(scanner.Position - 1, level);

        var node = Finish(level, subtracted: null);
        var letters = IgnoresCase ? LettersOf(level) : default;
        for (level = level.Outer; level is not null; level = level.Outer)
        {
            var dash = node.Span.Start - 1;
            level.Items.Add(new ClassItem(ClassItemKind.Subtraction, scanner.From(dash), node.Set) { Subtracted = node });
            if (!scanner.Take(']'))
                scanner.Fail(scanner.HasMore() ? "a subtraction must be last in its class" : Unclosed, scanner.HasMore() ? dash : start);
            node = Finish(level, node.Set);
            if (IgnoresCase)
                letters = LettersOf(level).Except(letters);
        }
        DependsOnCasing |= letters.DependsOnCasing;
        return node;
    }

    /// <returns>True after the <c>-[</c> of a subtraction, and false after the closing bracket.</returns>
    private bool ReadItems(Level level)
    {
        for (var isFirst = ReadOpening(scanner, out level.IsNegated); scanner.HasMore(); isFirst = false)
        {
            var start = scanner.Position;
            var character = scanner.Text[scanner.Position++];
            if (character == ']' && !isFirst)
                return false;

            var isEscaped = character == '\\' && scanner.HasMore();
            if (isEscaped && IsShorthand(scanner.Peek()))
            {
                var set = ReadShorthand(out var isRanges);
                level.AddShorthand(scanner.From(start), set, isRanges);
                continue;
            }

            // An escaped dash can end a range, but cannot start one.
            var canStartRange = !(isEscaped && scanner.Peek() == '-');
            if (isEscaped)
                character = scanner.ReadEscapedCharacter();
            var span = scanner.From(start);
            var hasDash = canStartRange && TakeRangeDash(scanner);
            if (hasDash && scanner.Peek() != '[')
            {
                ReadRange(level, start, character);
                continue;
            }
            if (!hasDash && character == '-' && !isEscaped && !isFirst && scanner.Take('['))
                return true;
            level.Add(ClassItemKind.Character, span, CharClasses.Only(character));
            if (hasDash)
                return scanner.Take('[');
        }
        scanner.Fail(Unclosed, level.Start);
        return false;
    }

    private void ReadRange(Level level, int start, char first)
    {
        var last = scanner.Text[scanner.Position++];
        if (last == '\\' && scanner.HasMore())
        {
            if (IsShorthand(scanner.Peek()))
                scanner.Fail(@"a range cannot end in \" + (char)scanner.Peek(), start);
            else
                last = scanner.ReadEscapedCharacter();
        }
        if (first > last)
            scanner.Fail("the range is in reverse order", start);
        else
            level.Add(ClassItemKind.Range, scanner.From(start), CharSet.Range(first, last));
    }

    /// <param name="isRanges">Whether .NET keeps the set as ranges, which IgnoreCase widens, or as categories, which it does not.</param>
    private CharSet ReadShorthand(out bool isRanges)
    {
        var start = scanner.Position - 1;
        var letter = scanner.Text[scanner.Position++];
        if (letter is not ('p' or 'P'))
        {
            isRanges = scanner.Has(RegexOptions.ECMAScript);
            return CharClasses.Shorthand(letter, ecmaScript: isRanges);
        }

        var name = scanner.ReadPropertyName();
        var set = IgnoresCase && name is "Ll" or "Lu" or "Lt" ? CharClasses.CasedLetter : CharClasses.Category(name);
        isRanges = set is null;
        set ??= CharClasses.Block(name);
        if (set is not null)
            return letter == 'P' ? CharClasses.Complement(set) : set;
        scanner.Fail("there is no Unicode category or block '" + name + "'", start);
        return CharSet.Empty;
    }

    private ClassNode Finish(Level level, CharSet? subtracted)
    {
        level.Ranges = level.Builder.Build();
        var key = level.Categories.IsEmpty || subtracted is not null
            ? null
            : (IgnoresCase ? "i" : "") + scanner.Text.Substring(level.Start, scanner.Position - level.Start);
        if (key is null || !(largeSets ??= []).TryGetValue(key, out var set))
        {
            set = (IgnoresCase ? CaseFolding.Close(level.Ranges, casing) : level.Ranges) | level.Categories;
            if (level.IsNegated)
                set = ~set;
            if (subtracted is not null)
                set -= subtracted;
            if (key is not null)
                largeSets![key] = set;
        }
        return new ClassNode(scanner.From(level.Start), set, level.Items.ToArray(), level.IsNegated, IgnoresCase);
    }

    private static LettersI LettersOf(Level level)
    {
        var letters = LettersI.Closed(level.Ranges).Union(LettersI.Exactly(level.Categories));
        return level.IsNegated ? LettersI.Exactly(CharSet.CodeUnits).Except(letters) : letters;
    }

    /// <summary>One pair of brackets.</summary>
    private sealed class Level(int start, Level? outer)
    {
        public readonly int Start = start;
        public readonly Level? Outer = outer;
        public readonly List<ClassItem> Items = [];
        public readonly CharSetBuilder Builder = new();
        public CharSet Ranges = CharSet.Empty;
        public CharSet Categories = CharSet.Empty;
        public bool IsNegated;

        public void Add(ClassItemKind kind, PatternSpan span, CharSet set)
        {
            Items.Add(new ClassItem(kind, span, set));
            Builder.Add(set);
        }

        public void AddShorthand(PatternSpan span, CharSet set, bool isRanges)
        {
            Items.Add(new ClassItem(ClassItemKind.Shorthand, span, set));
            if (isRanges)
                Builder.Add(set);
            else if (!ReferenceEquals(Categories, set))
                Categories |= set;
        }
    }
}
