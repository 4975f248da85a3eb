using System.Globalization;
using System.Reflection;
using Qzy.Backtracking.Reducing;
using Qzy.Syntax;

namespace Qzy.Tests.Backtracking.Reducing;

/// <summary>The tree and the search that the running .NET makes of a pattern, read by reflection.</summary>
internal sealed class RuntimeTree
{
    private const BindingFlags Members = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>Sets are told apart by which of these they hold.</summary>
    private const string Probes = "abcxzAKZ019_ \n\r\t.,-/\\\"'<>:@\u00e9\u0660\uffff";

    private static readonly Func<string, RegexOptions, CultureInfo, object> Parse =
        Internal("RegexParser").GetMethod("Parse", Members).CreateDelegate<Func<string, RegexOptions, CultureInfo, object>>();

    private static readonly Func<char, string, bool> IsInClass = Internal("RegexCharClass")
        .GetMethod("CharInClass", Members, [typeof(char), typeof(string)]).CreateDelegate<Func<char, string, bool>>();

    private readonly object tree;
    private readonly object search;
    private readonly Finder finder;

    public RuntimeTree(string pattern, RegexOptions options)
    {
        var culture = options.HasFlag(RegexOptions.CultureInvariant) ? CultureInfo.InvariantCulture : CultureInfo.GetCultureInfo("en-US");
        tree = Parse(pattern, options, culture);
        search = Get(tree, "FindOptimizations");
        var way = options.HasFlag(RegexOptions.RightToLeft) ? "RightToLeft" : "LeftToRight";
        finder = search.GetType().GetMethod("TryFindNextStartingPosition" + way).CreateDelegate<Finder>(search);
    }

    public delegate bool Finder(ReadOnlySpan<char> input, ref int position, int start);

    public string Text => Write(Child(Get(tree, "Root"), 0));

    public int MinLength => (int)Get(search, "MinRequiredLength");

    public string FindMode => Get(search, "FindMode").ToString();

    public Finder TryFindNext => finder;

    /// <summary>Our tree, in the words of <see cref="Text"/>.</summary>
    public static string Write(ReducedNode node)
    {
        Assert.All(node.Children, child => Assert.Same(node, child.Parent));
        var form = node.Class.Form switch { ClassForm.One => "One", ClassForm.AllButOne => "Notone", _ => "Set" };
        var set = Write(character => node.Set.Contains(character));
        var counts = $"{{{node.Min},{node.Max}}}";
        var head = node.Kind switch
        {
            ReducedKind.Character => form + set,
            ReducedKind.CharacterLoop =>
                form + node.Greed switch { Greed.Lazy => "lazy", Greed.Atomic => "loopatomic", _ => "loop" } + set + counts,
            ReducedKind.Text => $"Multi'{node.Text}'",
            ReducedKind.Loop => (node.Greed == Greed.Lazy ? "Lazyloop" : "Loop") + counts,
            ReducedKind.Sequence => "Concatenate",
            ReducedKind.Alternation => "Alternate",
            ReducedKind.Capture => $"Capture{{{node.Group},{node.Uncapture ?? -1}}}",
            ReducedKind.Lookaround => node.IsNegated ? "NegativeLookaround" : "PositiveLookaround",
            ReducedKind.Anchor => NameOf(node.Anchor),
            ReducedKind.GroupConditional => "BackreferenceConditional",
            ReducedKind.SkipAhead => "UpdateBumpalong",
            _ => node.Kind.ToString(),
        };
        return Write(head, node.IsBackward, node.Children.Select(Write));
    }

    private static string Write(object node)
    {
        var kind = Get(node, "Kind").ToString();
        var (character, text) = ((char)Get(node, "Ch"), (string)Get(node, "Str"));
        var head = kind + kind switch
        {
            ['O', 'n', 'e', ..] => Write(other => other == character),
            ['N', 'o', 't', 'o', ..] => Write(other => other != character),
            ['S', 'e', 't', ..] => Write(other => IsInClass(other, text)),
            "Multi" => $"'{text}'",
            _ => "",
        };
        if (kind == "Capture" || kind.Contains("oop") || kind.Contains("lazy"))
            head += $"{{{Get(node, "M")},{Get(node, "N")}}}";
        var count = (int)node.GetType().GetMethod("ChildCount").Invoke(node, null);
        var isBackward = ((RegexOptions)Get(node, "Options")).HasFlag(RegexOptions.RightToLeft);
        return Write(head, isBackward, Enumerable.Range(0, count).Select(index => Write(Child(node, index))));
    }

    private static string Write(string head, bool isBackward, IEnumerable<string> children) =>
        $"{(isBackward ? "<" : "")}{head}({string.Join(' ', children)})";

    private static string Write(Func<char, bool> set) => $"[{Regex.Escape(string.Concat(Probes.Where(set)))}]";

    private static string NameOf(Anchor anchor) => anchor switch
    {
        Anchor.Start => "Beginning",
        Anchor.SearchStart => "Start",
        Anchor.EndOrFinalNewline => "EndZ",
        Anchor.LineStart => "Bol",
        Anchor.LineEnd => "Eol",
        Anchor.EcmaBoundary => "ECMABoundary",
        Anchor.EcmaNonBoundary => "NonECMABoundary",
        _ => anchor.ToString(),
    };

    private static Type Internal(string name) => typeof(Regex).Assembly.GetType($"{typeof(Regex).Namespace}.{name}", throwOnError: true);

    private static object Child(object node, int index) => node.GetType().GetMethod("Child").Invoke(node, [index]);

    private static object Get(object owner, string name) =>
        owner.GetType().GetProperty(name, Members) is { } property
            ? property.GetValue(owner)
            : owner.GetType().GetField(name, Members).GetValue(owner);
}
