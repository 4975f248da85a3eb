using System.Text.RegularExpressions;
using Qzy.Syntax;

namespace Qzy.Backtracking.Reducing;

/// <summary>Tells from the text of a character, a shorthand or a class how the runtime keeps it.</summary>
internal sealed class ClassReader(PatternTree tree, bool isFramework)
{
    private const int WordCategories = 8, CasedLetterCategories = 3;

    private bool IsEcmaScript => (tree.Options & RegexOptions.ECMAScript) != 0;

    public RuntimeClass Read(CharacterNode node)
    {
        if (node is ClassNode brackets)
            return ReadBrackets(brackets);

        var start = node.Span.Start;
        if (tree.Text[start] == '.')
            return node.Set.Contains('\n') ? RuntimeClass.Any : RuntimeClass.Dot;
        if (tree.Text[start] == '\\' && ClassParser.IsShorthand(tree.Text[start + 1]))
            return ReadShorthand(node);
        return node.Set.Count == 1 ? RuntimeClass.Of((char)node.Set.First) : RuntimeClass.Listing(node.Set);
    }

    private RuntimeClass ReadShorthand(CharacterNode node)
    {
        var letter = tree.Text[node.Span.Start + 1];
        var category = CategoryAt(node.Span, node.Set);
        if (category is null)
            return letter is 'D' or 'S' or 'W' ? RuntimeClass.Excluding(~node.Set) : Stored(RuntimeClass.Listing(node.Set));
        if (!isFramework || letter is not ('S' or 'W'))
            return RuntimeClass.Naming(category.Value);

        // .NET Framework keeps these two as [^\s] and [^\w], so it merges them with nothing.
        var positive = category.Value with { Set = CharClasses.Shorthand(char.ToLowerInvariant(letter), false), IsNegated = false };
        return new RuntimeClass(node.Set, CharSet.Empty, [positive]) { IsNegated = true };
    }

    private RuntimeClass ReadBrackets(ClassNode node)
    {
        var subtracted = node.Items is [.., { Subtracted: { } inner }] ? inner : null;
        if (subtracted is null && !Array.Exists(node.Items, item => item.Kind == ClassItemKind.Shorthand))
            return Stored(new RuntimeClass(node.Set, node.IsNegated ? ~node.Set : node.Set, []) { IsNegated = node.IsNegated });

        var listed = new CharSetBuilder();
        var categories = new List<Category>();
        foreach (var item in node.Items)
        {
            if (item.Kind == ClassItemKind.Shorthand && CategoryAt(item.Span, item.Set) is { } category)
                categories.Add(category);
            else if (item.Kind != ClassItemKind.Subtraction)
                listed.Add(item.Set);
        }
        var ranges = node.IgnoresCase ? CaseFolding.Close(listed.Build(), tree.Casing) : listed.Build();
        return Stored(new RuntimeClass(node.Set, ranges, [.. categories]) { IsNegated = node.IsNegated, Subtracted = subtracted?.Set });
    }

    private RuntimeClass Stored(RuntimeClass written) => isFramework ? written : written.Canonical();

    /// <summary>Null for what the runtime keeps as ranges: a Unicode block, and ECMAScript's shorthands.</summary>
    private Category? CategoryAt(PatternSpan span, CharSet set)
    {
        var letter = tree.Text[span.Start + 1];
        var size = letter is 'p' or 'P' ? SizeOfProperty(span) : SizeOfShorthand(letter);
        return size is null ? null : new Category(set, char.IsUpper(letter), size.Value);
    }

    private int? SizeOfShorthand(char letter) => letter switch
    {
        _ when IsEcmaScript => null,
        'd' or 'D' => 1,
        's' or 'S' => 0,
        _ => WordCategories,
    };

    private int? SizeOfProperty(PatternSpan span) => tree.Text.Substring(span.Start + @"\p{".Length, span.Length - @"\p{}".Length) switch
    {
        "Lu" or "Ll" or "Lt" when (tree.OptionsAt(span.Start) & RegexOptions.IgnoreCase) != 0 => CasedLetterCategories,
        "M" or "N" or "Z" => 3,
        "S" => 4,
        "C" or "L" => 5,
        "P" => 7,
        { Length: 2 } => 1,
        _ => null,
    };
}
