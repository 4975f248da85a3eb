using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Regexes;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>
/// A range in a class that holds more or less than it seems to: <c>[A-z]</c>, <c>[a-a]</c>, <c>[0 - 9]</c> or
/// <c>[.-_]</c>.
/// </summary>
internal sealed class RangeIsMisleading : TypoRule
{
    /// <summary>
    /// The characters that people list right before a dash, and those that they list right after one.
    /// </summary>
    private const string ListedBeforeDash = "+*).,%&'/", ListedAfterDash = @"./_=:;+\";

    protected override IEnumerable<PatternFault> FindTypos(PatternInspection inspection) => inspection.Tree.Classes()
        .SelectMany(node => node.Items.Where(IsRange), (node, range) => new RangeChecker(inspection.Tree, node, range))
        .Select(checker => checker.FindFault())
        .OfType<PatternFault>();

    private static bool IsRange(ClassItem item) => item.Kind == ClassItemKind.Range;

    /// <summary>The usual range that a character belongs to. Null for a sign.</summary>
    private static string? AlphabetOf(char character) => character switch
    {
        >= '0' and <= '9' => "0-9",
        >= 'A' and <= 'Z' => "A-Z",
        >= 'a' and <= 'z' => "a-z",
        _ => null,
    };

    private static bool IsSign(char character) => AlphabetOf(character) is null;

    private static string TextOf(int character) => ((char)character).ToString();

    private sealed class RangeChecker(PatternTree tree, ClassNode node, ClassItem range)
    {
        private char First => range.First;

        private char Last => range.Last;

        private string Quoted => Wording.Code(tree.TextOf(range.Span));

        /// <summary>The characters that the class has only because of this range.</summary>
        private CharSet Added => node.ListedOnlyBy(item => item == range) & range.Set;

        public PatternFault? FindFault()
        {
            // Whoever writes an end as a code, like \x41, has looked at the table.
            if (Last > '~' || tree.TextOf(range.Span).Replace(@"\", "").Length > 3)
                return null;
            if (First == Last)
                return IsSign(First) ? SpacesAroundDash() ?? DashBetweenEqualSigns() : OneCharacter();
            if (IsSign(First) && IsSign(Last))
                return SeemsAList() ? AccidentalRange() : null;
            return IsSign(First) || IsSign(Last) || AlphabetOf(First) == AlphabetOf(Last) ? null : TwoAlphabets();
        }

        /// <summary><c>[a-a]</c>.</summary>
        private PatternFault OneCharacter()
        {
            var message = $"{Quoted} is a range of one character";
            var alphabet = AlphabetOf(First)!;
            var missing = First == alphabet[0]
                ? CharSet.Range(First, alphabet[2]).Members().Where(other => !node.Lists(other))
                : [];
            if (missing.Select(TextOf).FirstOrDefault() is not { } example)
                return Typo(FaultKind.SingleRange, range.Span, message) with { Example = TextOf(First) };

            message += $", so it lacks {Wording.Example(example)}; write '{alphabet}'";
            var edit = new PatternEdit(range.Span, alphabet);
            return Typo(FaultKind.SingleRange, range.Span, message) with { Example = example, Edits = [edit], IsDoubtful = true };
        }

        /// <summary><c>[0 - 9]</c>, whose range is from one space to the other.</summary>
        private PatternFault? SpacesAroundDash()
        {
            var at = Array.IndexOf(node.Items, range);
            if (First != ' ' || at == 0 || at == node.Items.Length - 1)
                return null;
            var (low, high) = (node.Items[at - 1], node.Items[at + 1]);
            if (low.Set.Count != 1 || high.Set.Count != 1 || !AreEndsOfUsualRange(low.First, high.First))
                return null;

            var (span, example) = (new PatternSpan(low.Span.Start, high.Span.End), TextOf(low.First + 1));
            var message = $"With its spaces, {Wording.Code(tree.TextOf(span))} is no range, "
                + $"so it lacks {Wording.Example(example)}; write '{low.First}-{high.First}'";
            return Typo(FaultKind.SpacedRange, span, message) with { Example = example, Edits = [new(range.Span, "-")] };
        }

        /// <summary>Whether a range between the two would add a letter or a digit that the class lacks.</summary>
        private bool AreEndsOfUsualRange(char low, char high)
        {
            var areOfOneAlphabet = !IsSign(low) && AlphabetOf(low) == AlphabetOf(high);
            return areOfOneAlphabet && low + 1 < high && !node.Lists(low + 1);
        }

        /// <summary><c>[,-,]</c>. The <c>|-|</c> in <c>[+|-|*]</c> is a fault of its separators.</summary>
        private PatternFault? DashBetweenEqualSigns() =>
            First is '|' or < ' ' || node.Lists('-') ? null : AccidentalRange();

        /// <summary><c>[A-z]</c>, which also has the signs between the capitals and the small letters.</summary>
        private PatternFault? TwoAlphabets()
        {
            var stray = Added - PatternShape.AsciiLettersAndDigits;
            if (stray.IsEmpty)
                return null;

            var example = TextOf(stray.Contains('^') ? '^' : stray.First);
            var signs = string.Join(" ", stray.Members().Select(TextOf));
            var message = $"{Quoted} also spans {signs}, so the class {VerbFor(node)} {Wording.Example(example)}";
            var fault = Typo(FaultKind.MixedRange, range.Span, message) with { Example = example };
            return IntendedRanges() is { } intended
                ? fault with { Message = $"{message}; write '{intended}'", Edits = [new(range.Span, intended)] }
                : fault;
        }

        /// <summary>
        /// Null unless the range ends in the last letter of the alphabet, or of the hexadecimal digits.
        /// </summary>
        private string? IntendedRanges()
        {
            var capital = char.ToUpperInvariant(Last);
            if (capital is not ('F' or 'Z') || First > capital)
                return null;
            if (char.IsDigit(First))
                return Last == capital ? $"{First}-9A-{capital}" : $"{First}-9A-{capital}a-{Last}";

            // A-f beside a-f is a slip for A-F. Alone, A-z stands for both cases.
            var hasSmallLetters = node.Items.Any(item => item != range && IsRange(item) && item.Set.Contains(Last));
            return hasSmallLetters ? $"{First}-{capital}" : $"{First}-{capital}{char.ToLowerInvariant(First)}-{Last}";
        }

        /// <summary>
        /// Whether the dash stands between two signs that people list with it. A range of signs is meant where it starts
        /// or ends at the edge of a stretch of them, like <c>!-/</c> and <c>@-~</c>, or where a class has several.
        /// </summary>
        private bool SeemsAList()
        {
            var isUsualPair = First == ' '
                ? Last is '.' or '_'
                : ListedBeforeDash.Contains(First) && ListedAfterDash.Contains(Last);
            return isUsualPair && node.Items.Count(IsRangeWithSign) == 1;

            static bool IsRangeWithSign(ClassItem item) =>
                IsRange(item) && item.First <= '~' && (IsSign(item.First) || IsSign(item.Last));
        }

        /// <summary><c>[.-_]</c>, where three signs were meant.</summary>
        private PatternFault? AccidentalRange()
        {
            var stray = Added - CharSet.Of($"{First}-{Last}");
            if (stray.IsEmpty && (node.Lists('-') || range.Set.Count == 2))
                return null;

            var example = TextOf(stray.IsEmpty ? '-' : stray.First);
            var effect = stray.IsEmpty ? "has no" : $"also {VerbFor(node)}";
            var message = $"The dash in {Quoted} makes a range, so the class {effect} {Wording.Example(example)}"
                + @"; write '\-' for a dash";
            var dash = range.Span.Start + (tree.Text[range.Span.Start] == '\\' ? 2 : 1);
            var escape = PatternEdit.Insert(dash, @"\");

            // `*-/` has all four operators, and may be written for them.
            var mayBeOperators = First == '*' && stray.Contains('+');
            var fault = Typo(FaultKind.DashMakesRange, range.Span, message);
            return fault with { Example = example, Edits = [escape], IsDoubtful = mayBeOperators };
        }
    }
}
