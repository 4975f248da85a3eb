using Qzy.Syntax;

namespace Qzy.Tests.Syntax;

/// <summary>Random patterns, most of them odd, against the runtime. QZY_FUZZ multiplies the number of rounds.</summary>
public class ParserFuzzTests
{
    private const string Alphabet = "abAiI1 \n-]{#\u0130\u0001";

    private static readonly string[] Tokens =
    [
        .. @"a a b b A i 0 1 2 8 . ^ $ | | ( ( ( ) ) ) ) ) ) * + ? ? { } , {2} {1,} {0,2} {2,1} {,1} {0} [ [ [^ ] ] - -[ # < > ' : = ! \"
            .Split(' '),
        .. @"(? (?: (?= (?! (?<= (?<! (?> (?< (?' (?<a> (?'b' (?<1> (?<3> (?<01> (?<0> (?<a-b> (?<-a> (?<-1> (?<2-1> (?# (?#)".Split(' '),
        .. @"(?( (?(1) (?(a) (?(?=a) (?(?<!b) (?() (?i) (?x) (?n) (?-x) (?s-i: (?+M) (?x: (a) (b) () (?<a>a) [:a:] 2147483647 2147483648"
            .Split(' '),
        .. @"\1 \2 \3 \10 \11 \18 \0 \01 \400 \8 \k \k<a> \k'1' \k<0> \<a> \<1> \' \b \B \A \z \Z \G \d \W \s \p \p{L} \P{Lu} \p{X}"
            .Split(' '),
        .. @"\c \cA \c[ \x4 \x41 \u0061 \e \n \q \_ \- \] \[ \( \) \# \\".Split(' '),
        " ", " ", "\n", "\v", "\u00E9", "\u200D",
    ];

    private static readonly string[] ClassTokens =
    [
        .. @"a z A Z h j H J i I k 0 9 ! ~ - - - - ^ [ ] -[ -[^ -[a-z] -[\w] -[I] : [:a:] \- \] \\ \b \n \0 \17 \400 \8 \x7F \cA \uFFFF"
            .Split(' '),
        .. @"\u0130 \u0131 \u212A \u017F \u03C2 \u01C5 \d \D \w \W \s \S \p{L} \P{L} \p{Lu} \P{Ll} \p{Lt} \p{N}".Split(' '),
        @"\P{IsBasicLatin}", @"\p{IsGreek}", " ", "#",
    ];

    private static readonly RegexOptions[] Options =
    [
        RegexOptions.None, RegexOptions.None, RegexOptions.IgnoreCase, RegexOptions.IgnorePatternWhitespace, RegexOptions.ExplicitCapture,
        RegexOptions.Multiline | RegexOptions.Singleline, RegexOptions.RightToLeft, RegexOptions.IgnoreCase | RegexOptions.CultureInvariant,
        RegexOptions.ECMAScript, RegexOptions.ECMAScript | RegexOptions.IgnoreCase,
    ];

    [Fact]
    public void Accepts_the_same_patterns_and_finds_the_same_groups() =>
        AssertNoFault(seed: 1, rounds: 15_000, Tokens, RuntimeOracle.Disagreement);

    [Fact]
    public void The_tree_matches_and_captures_as_the_pattern_does()
    {
        var random = new Random(2);
        string[] inputs = [.. Enumerable.Range(0, 40).Select(n => new string(random.GetItems<char>(n < 20 ? "ab" : Alphabet, n % 7)))];
        AssertNoFault(seed: 2, rounds: 30_000, Tokens, (pattern, options) =>
        {
            if (!PatternParser.TryParse(pattern, options, Casing.NonTurkish, out var tree, out _) || HasLazyLoopOnAGroup(tree))
                return null;
            var kept = options & (RegexOptions.ECMAScript | RegexOptions.RightToLeft | RegexOptions.CultureInvariant);
            var written = TreeWriter.Write(tree, Alphabet);
            var (original, plain) = (RuntimeOracle.Create(pattern, options), RuntimeOracle.Create(written, kept | RegexOptions.Multiline));
            return original is null || plain is null
                ? $"invalid as {written}"
                : inputs.Where(input => Captures(original, input) != Captures(plain, input))
                    .Select(input => $"on '{input}'")
                    .FirstOrDefault();
        });
    }

    [Fact]
    public void A_class_holds_the_same_characters_in_every_culture() =>
        AssertNoFault(seed: 3, rounds: 120, ClassTokens, (items, options) =>
        {
            var pattern = (items.Length % 3 == 0 ? "[^" : "[") + items + "]";
            if (RuntimeOracle.Disagreement(pattern, options) is { } disagreement)
                return disagreement;
            if (!PatternParser.TryParse(pattern, options, Casing.NonTurkish, out var tree, out _) || tree.Root is not ClassNode)
                return null;
            var casings = Enum.GetValues<Casing>();
            var sets = casings.Select(casing => ((ClassNode)PatternParser.Parse(pattern, options, casing).Root).Set).ToList();
            if (!sets.SequenceEqual(casings.Select(casing => RuntimeOracle.SetOf(RuntimeOracle.Create(pattern, options, casing)!))))
                return $"the set of {pattern}";
            return tree.DependsOnCulture == sets.Distinct().Count() > 1 ? null : $"whether {pattern} depends on the culture";
        });

    /// <summary>The runtime's interpreter can throw or loop on a lazy loop whose body matches nothing.</summary>
    private static bool HasLazyLoopOnAGroup(PatternTree tree) =>
        tree.Root.DescendantsAndSelf().Any(node => node is RepeatNode { IsLazy: true, Body: not CharacterNode });

    private static string Captures(Regex regex, string input) =>
        string.Join(';', regex.GetGroupNumbers().Select(number => regex.Match(input).Groups[number])
            .Select(group => (group.Success, group.Index, group.Length)));

    private static void AssertNoFault(int seed, int rounds, string[] tokens, Func<string, RegexOptions, string?> findFault)
    {
        var random = new Random(seed);
        var (total, faults) = (rounds * Fuzz.Scale, new List<string>());
        for (var round = 0; round < total && faults.Count < 25; round++)
        {
            var pattern = string.Concat(random.GetItems(tokens, random.Next(1, 9)));
            var options = Options[random.Next(Options.Length)];
            if (findFault(pattern, options) is { } fault)
                faults.Add($"{pattern} with {options}: {fault}".ReplaceLineEndings(@"\n"));
        }
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
