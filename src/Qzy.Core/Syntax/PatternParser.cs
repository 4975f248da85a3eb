using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Qzy.Syntax;

/// <summary>
/// Reads the pattern syntax of .NET 10, oddities included, into a tree with spans. It takes two passes, the first to number the groups,
/// and keeps open groups on a stack of its own, so that no nesting can overflow the thread's.
/// </summary>
internal sealed class PatternParser
{
    private readonly Scanner scanner;
    private readonly ClassParser characters;
    private readonly GroupParser groups;
    private readonly List<OptionChange> optionChanges = [];
    private OpenGroup group;
    private bool hasCaselessReference;

    private PatternParser(Scanner scanner, GroupTable table, Casing casing)
    {
        this.scanner = scanner;
        characters = new ClassParser(scanner, casing);
        groups = new GroupParser(scanner, table);
        group = new OpenGroup(outer: null, start: 0, scanner.Options);
    }

    /// <exception cref="PatternException">.NET refuses the pattern or the options.</exception>
    public static PatternTree Parse(
        string text, RegexOptions options, Casing casing = Casing.NonTurkish, CancellationToken cancellationToken = default) =>
        TryParse(text, options, casing, out var tree, out var error, cancellationToken) ? tree : throw error;

    public static bool TryParse(
        string text,
        RegexOptions options,
        Casing casing,
        [NotNullWhen(true)] out PatternTree? tree,
        [NotNullWhen(false)] out PatternException? error,
        CancellationToken cancellationToken = default)
    {
        tree = null;
        error = OptionLimits.Check(options & ~OptionLimits.Generated);
        if (error is not null)
            return false;

        var scanner = new Scanner(text, options, cancellationToken);
        var table = GroupCounter.Count(scanner);
        scanner.Position = 0;
        scanner.Options = options;
        var isInvariant = scanner.Has(RegexOptions.CultureInvariant);
        var parser = new PatternParser(scanner, table, isInvariant ? Casing.Invariant : casing);
        var root = parser.ParseAll();
        error = scanner.Error ?? (scanner.Has(OptionLimits.NonBacktracking) ? OptionLimits.CheckNonBacktracking(root) : null);
        if (error is not null)
            return false;

        var dependsOnCulture = !isInvariant && (parser.characters.DependsOnCasing || parser.hasCaselessReference);
        tree = new PatternTree(
            text, options, isInvariant ? Casing.Invariant : casing, root, table, dependsOnCulture, parser.groups.UsesGroups)
        {
            OptionChanges = parser.optionChanges,
        };
        return true;
    }

    private Node ParseAll()
    {
        for (scanner.SkipBlanks(); scanner.HasMore(); scanner.SkipBlanks())
        {
            var (start, options) = (scanner.Position, scanner.Options);
            if (scanner.AtQuantifier())
                scanner.Fail("the quantifier has nothing to repeat", scanner.Position);
            else if (scanner.Take('|'))
                group.EndAlternative(scanner.Position - 1);
            else if (scanner.Take('('))
                group = groups.ParseOpening(group);
            else if (scanner.Take(')'))
                CloseGroup();
            else
                Append(ParseAtom());
            if (scanner.Options != options)
                optionChanges.Add(new OptionChange(start, scanner.Options));
        }
        if (group.Outer is not null)
            scanner.Fail("the group has no closing ')'", group.Start);
        group.EndAlternative(scanner.Text.Length);
        return group.Body();
    }

    private void CloseGroup()
    {
        var closed = group;
        if (closed.Outer is null)
        {
            scanner.Fail("this ')' closes no group", scanner.Position - 1);
            return;
        }
        closed.EndAlternative(scanner.Position - 1);
        var node = closed.Close(scanner.From(closed.Start));
        if (closed.HasTooManyBranches)
            scanner.Fail("a conditional has at most two alternatives", closed.Start);
        scanner.Options = closed.OuterOptions;
        group = closed.Outer;
        if (group.Kind == GroupKind.ExpressionConditional && group.Test is null)
            group.Test = node;
        else
            Append(node);
    }

    /// <summary>Adds an item to the current alternative, with the quantifier that follows it.</summary>
    private void Append(Node node)
    {
        scanner.SkipBlanks();
        group.Items.Add(scanner.AtQuantifier() ? ParseQuantifier(node) : node);
    }

    private RepeatNode ParseQuantifier(Node body)
    {
        var start = scanner.Position;
        var symbol = scanner.Text[scanner.Position++];
        int min = symbol == '+' ? 1 : 0, max = symbol == '?' ? 1 : RepeatNode.Unbounded;
        if (symbol == '{')
        {
            min = max = scanner.ReadNumber();
            if (scanner.Take(','))
                max = scanner.Peek() == '}' ? RepeatNode.Unbounded : scanner.ReadNumber();
            scanner.Take('}');
            if (min > max)
                scanner.Fail("the quantifier's minimum is above its maximum", start);
        }

        var end = scanner.Position;
        scanner.SkipBlanks();
        var isLazy = scanner.Take('?');
        var span = new PatternSpan(body.Span.Start, isLazy ? scanner.Position : end);
        scanner.SkipBlanks();
        if (scanner.AtQuantifier())
            scanner.Fail("a quantifier cannot follow another without parentheses", scanner.Position);
        return new RepeatNode(span, body, min, max, isLazy);
    }

    private Node ParseAtom()
    {
        var start = scanner.Position;
        var character = scanner.Text[scanner.Position++];
        return character switch
        {
            '[' => characters.ParseClass(start),
            '\\' => ParseEscape(start),
            '.' => new CharacterNode(
                scanner.From(start), scanner.Has(RegexOptions.Singleline) ? CharSet.CodeUnits : CharClasses.NotNewline),
            '^' => new AnchorNode(scanner.From(start), scanner.Has(RegexOptions.Multiline) ? Anchor.LineStart : Anchor.Start),
            '$' => new AnchorNode(scanner.From(start), scanner.Has(RegexOptions.Multiline) ? Anchor.LineEnd : Anchor.EndOrFinalNewline),
            _ => characters.Literal(start, character),
        };
    }

    private Node ParseEscape(int start)
    {
        var letter = scanner.Peek();
        if (ClassParser.IsShorthand(letter))
            return characters.ParseShorthand(start);
        if (letter is 'A' or 'z' or 'Z' or 'G' or 'b' or 'B')
        {
            scanner.Position++;
            return new AnchorNode(scanner.From(start), AnchorOf(letter));
        }
        if (letter is (>= '1' and <= '9') or 'k' or '<' or '\'' && groups.TryParseReference(start) is { } reference)
        {
            hasCaselessReference |= reference.IgnoresCase;
            return reference;
        }
        if (letter != Scanner.End)
            return characters.Literal(start, scanner.ReadEscapedCharacter());
        scanner.Fail("the pattern ends in a backslash", start);
        return characters.Literal(start, '\\');
    }

    private Anchor AnchorOf(int letter) => letter switch
    {
        'A' => Anchor.Start,
        'z' => Anchor.End,
        'Z' => Anchor.EndOrFinalNewline,
        'G' => Anchor.SearchStart,
        'b' => scanner.Has(RegexOptions.ECMAScript) ? Anchor.EcmaBoundary : Anchor.Boundary,
        _ => scanner.Has(RegexOptions.ECMAScript) ? Anchor.EcmaNonBoundary : Anchor.NonBoundary,
    };
}
