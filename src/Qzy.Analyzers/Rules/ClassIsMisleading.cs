using Qzy.Analyzers.Patterns;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules;

/// <summary>QZY1004 for classes: <c>[A-z]</c>, <c>[a-a]</c>, <c>[.-_]</c> and <c>[a|b|c]</c>.</summary>
internal sealed class ClassIsMisleading(Inspection inspection, ClassNode node)
{
    private static readonly CharSet Printable = CharSet.Range(' ', '~');

    public static void Check(Inspection inspection)
    {
        if (inspection.Tree.Text.IndexOf('[') < 0)
            return;
        foreach (var node in inspection.Tree.Root.DescendantsAndSelf())
        {
            if (node is not ClassNode one)
                continue;
            if (SeparatorInClass.Find(inspection, one) is { } separator)
                inspection.Faults.Add(separator);
            foreach (var item in one.Items)
            {
                if (item.Kind == ClassItemKind.Range && new ClassIsMisleading(inspection, one).Judge(item) is { } fault)
                    inspection.Faults.Add(fault);
            }
        }
    }

    /// <summary>The characters that the class lists only through these items.</summary>
    public static CharSet OnlyFrom(ClassNode node, Func<ClassItem, bool> isSuspect)
    {
        var set = Printable & (node.IsNegated ? ~node.Set : node.Set);
        foreach (var item in node.Items.Where(item => item.Kind != ClassItemKind.Subtraction && !isSuspect(item)))
            set -= node.IgnoresCase ? CaseFolding.Close(item.Set & Printable, Casing.Invariant) : item.Set;
        return set;
    }

    public static string Verb(ClassNode node) => node.IsNegated ? "leaves out" : "matches";

    /// <summary>0 for a digit, A for a capital, a for a small letter, and a space for anything else.</summary>
    private static char KindOf(char character) => character switch
    {
        >= '0' and <= '9' => '0',
        >= 'A' and <= 'Z' => 'A',
        >= 'a' and <= 'z' => 'a',
        _ => ' ',
    };

    private PatternFault? Judge(ClassItem range)
    {
        // Whoever writes an end as a code, like \x41, has looked at the table.
        var (first, last) = (range.First, range.Last);
        if ((first != last && KindOf(first) == KindOf(last) && KindOf(first) != ' ') || last > '~'
            || Spelling(range).Replace(@"\", "").Length > 3)
        {
            return null;
        }
        return first == last ? Single(range)
            : KindOf(first) != ' ' && KindOf(last) != ' ' ? Mixed(range)
            : KindOf(first) == ' ' && KindOf(last) == ' ' && SeemsAList(range) ? Accidental(range)
            : null;
    }

    private PatternFault? Single(ClassItem range)
    {
        var (character, kind) = (range.First, KindOf(range.First));
        if (kind == ' ')
            return Spaced(range) ?? (character is '|' or < ' ' || Lists('-') ? null : Accidental(range));
        var intended = character != kind ? null : kind == '0' ? "0-9" : kind == 'A' ? "A-Z" : "a-z";
        var missed = intended is null
            ? null
            : Enumerable.Range(character, intended[2] - character + 1).Where(other => !Lists(other)).Select(Text).FirstOrDefault();
        var message = $"{inspection.Quote(range.Span)} is a range of one character"
            + (missed is null ? "" : $", so it lacks {Wording.Example(missed)}; write '{intended}'");
        return new(Descriptors.Misleading, FaultKind.SingleRange, range.Span, message)
        {
            Example = missed ?? Text(character),
            Edits = missed is null ? [] : [new(range.Span, intended!)],
        };
    }

    /// <summary><c>[0 - 9]</c>, whose range is from one space to the other.</summary>
    private PatternFault? Spaced(ClassItem range)
    {
        var at = Array.IndexOf(node.Items, range);
        if (range.First != ' ' || at == 0
            || node.Items.Skip(at - 1).Take(3).ToList() is not [{ Set.Count: 1 } low, _, { Set.Count: 1 } high]
            || KindOf(low.First) == ' ' || KindOf(low.First) != KindOf(high.First) || low.First + 1 >= high.First || Lists(low.First + 1))
        {
            return null;
        }
        var (span, example) = (new PatternSpan(low.Span.Start, high.Span.End), Text(low.First + 1));
        var message = $"With its spaces, {inspection.Quote(span)} is no range, so it lacks {Wording.Example(example)}"
            + $"; write '{low.First}-{high.First}'";
        return new(Descriptors.Misleading, FaultKind.SpacedRange, span, message) { Example = example, Edits = [new(range.Span, "-")] };
    }

    private PatternFault? Mixed(ClassItem range)
    {
        var stray = OnlyFrom(node, item => item == range) - PatternShape.LettersAndDigits;
        if ((stray & range.Set).IsEmpty)
            return null;

        // A-f beside a-f is a slip for A-F. Alone, A-z stands for both cases.
        var (first, last, upper) = (range.First, range.Last, char.ToUpperInvariant(range.Last));
        var intended = upper is not ('F' or 'Z') || first > upper ? null
            : KindOf(first) == '0' ? $"{first}-9{KindOf(last)}-{last}"
            : node.Items.Any(item => item != range && item.Kind == ClassItemKind.Range && item.Set.Contains(last)) ? $"{first}-{upper}"
            : $"{first}-{upper}{char.ToLowerInvariant(first)}-{last}";
        stray &= range.Set;
        var example = Text(stray.Contains('^') ? '^' : stray.First);
        var signs = string.Join(" ", stray.Members().Select(Text));
        var message = $"{inspection.Quote(range.Span)} also spans {signs}, so the class {Verb(node)} {Wording.Example(example)}";
        return new(Descriptors.Misleading, FaultKind.MixedRange, range.Span, intended is null ? message : $"{message}; write '{intended}'")
        {
            Example = example,
            Edits = intended is null ? [] : [new(range.Span, intended)],
        };
    }

    /// <summary>
    /// Whether the dash stands between two signs that people list with it. Ranges over a stretch of ASCII are meant where they start or
    /// end at the edge of one, like <c>!-/</c> and <c>@-~</c>, or come several to a class.
    /// </summary>
    private bool SeemsAList(ClassItem range) =>
        (range.First == ' ' ? range.Last is '.' or '_' : "+*).,%&'/".Contains(range.First) && @"./_=:;+\".Contains(range.Last))
        && node.Items.Count(item => item is { Kind: ClassItemKind.Range, First: <= '~' }
            && (KindOf(item.First) == ' ' || KindOf(item.Last) == ' ')) == 1;

    private PatternFault? Accidental(ClassItem range)
    {
        var stray = (OnlyFrom(node, item => item == range) & range.Set) - CharSet.Of($"{range.First}-{range.Last}");
        if (stray.IsEmpty && (Lists('-') || range.Set.Count == 2))
            return null;
        var example = Text(stray.IsEmpty ? '-' : stray.First);
        var effect = stray.IsEmpty ? "has no" : $"also {Verb(node)}";
        var dash = range.Span.Start + (inspection.Tree.Text[range.Span.Start] == '\\' ? 2 : 1);
        var message = $"The dash in {inspection.Quote(range.Span)} makes a range, so the class {effect} {Wording.Example(example)}"
            + @"; write '\-' for a dash";
        return new(Descriptors.Misleading, FaultKind.DashMakesRange, range.Span, message)
        {
            Example = example,
            Edits = [PatternEdit.Insert(dash, @"\")],
        };
    }

    private bool Lists(int character) => node.Set.Contains(character) != node.IsNegated;

    private string Spelling(ClassItem item) => inspection.Tree.TextOf(item.Span);

    private static string Text(int character) => ((char)character).ToString();
}
