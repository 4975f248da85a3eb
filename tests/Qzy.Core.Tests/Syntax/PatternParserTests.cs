using Qzy.Syntax;

namespace Qzy.Tests.Syntax;

public class PatternParserTests
{
    [Theory]
    [InlineData("a|bc|", "Alternation a|bc|, Character a, Sequence bc, Character b, Character c, Sequence ")]
    [InlineData("(?i)(a)+?", "Repeat (a)+?, Group (a), Character a")]
    [InlineData("a{,3}", "Sequence a{,3}, Character a, Character {, Character ,, Character 3, Character }")]
    [InlineData("(?x) a {2} # two\n", "Repeat a {2}, Character a")]
    [InlineData(@"(?<!\b)(?>[a])", @"Sequence (?<!\b)(?>[a]), Lookaround (?<!\b), Anchor \b, Atomic (?>[a]), Class [a]")]
    [InlineData("(?(x)y)", "ExpressionConditional (?(x)y), Group (x), Character x, Character y, Sequence ")]
    [InlineData(@"(?<x>(?(x)\1|n))", @"Group (?<x>(?(x)\1|n)), GroupConditional (?(x)\1|n), Backreference \1, Character n")]
    public void Each_node_spans_its_text(string pattern, string expected)
    {
        var nodes = Parse(pattern).Root.DescendantsAndSelf();
        Assert.Equal(expected, string.Join(", ", nodes.Select(node => $"{node.GetType().Name[..^4]} {TextOf(pattern, node.Span)}")));
    }

    [Theory]
    [InlineData(@"[^]a-z\d\x41-[aeiou]]", @"Character ], Range a-z, Shorthand \d, Character \x41, Subtraction -[aeiou]")]
    [InlineData(@"[\--7]", @"Character \-, Character -, Character 7")]
    [InlineData(@"[+-\-\w-.]", @"Range +-\-, Shorthand \w, Character -, Character .")]
    public void A_class_keeps_its_items(string pattern, string expected)
    {
        var items = Assert.IsType<ClassNode>(Parse(pattern).Root).Items;
        Assert.Equal(expected, string.Join(", ", items.Select(item => $"{item.Kind} {TextOf(pattern, item.Span)}")));
    }

    [Theory]
    [InlineData("ab(c", 2, "the group has no closing ')'")]
    [InlineData("a)", 1, "this ')' closes no group")]
    [InlineData("a[b", 1, "the class has no closing ']'")]
    [InlineData("a|*", 2, "the quantifier has nothing to repeat")]
    [InlineData("a++", 2, "a quantifier cannot follow another without parentheses")]
    [InlineData("[0z-a]", 2, "the range is in reverse order")]
    [InlineData("[a-z-[b]c]", 4, "a subtraction must be last in its class")]
    [InlineData(@"(a)\k<b>", 6, "there is no group 'b'")]
    [InlineData(@"\p{Greek}", 0, "there is no Unicode category or block 'Greek'")]
    [InlineData("\\\u200D", 0, @"there is no escape \\u200D")]
    public void A_refusal_says_where_and_why(string pattern, int offset, string cause)
    {
        var error = Assert.Throws<PatternException>(() => Parse(pattern));
        Assert.Equal((offset, cause), (error.Offset, error.Cause));
        Assert.Equal($"Invalid pattern at offset {offset}: {cause}.", error.Message);
    }

    [Theory]
    [InlineData("[a-[]()]](b)", RegexOptions.None)]
    [InlineData("(?<b>.)(?<5>.)(.)(?<a>.)(?<b>.)", RegexOptions.None)]
    [InlineData("(?(a)(?i)b)", RegexOptions.None)]
    [InlineData("(?<01>a)(b)", RegexOptions.None)]
    [InlineData("(?x:#(\n)(a)#(b)", RegexOptions.None)]
    [InlineData("[^", RegexOptions.ECMAScript)]
    [InlineData(@"[^]\1(a)\8\q", RegexOptions.ECMAScript)]
    public void Follows_the_runtime_in_its_oddities(string pattern, RegexOptions options) =>
        Assert.Null(RuntimeOracle.Disagreement(pattern, options));

    [Fact]
    public void Refuses_the_same_options()
    {
        foreach (var options in Enumerable.Range(-1, 2051).Select(bits => (RegexOptions)bits))
            Assert.Null(RuntimeOracle.Disagreement("", options));
    }

    [Theory]
    [InlineData(@"^(a|b)*\b$")]
    [InlineData("(?=a)a")]
    [InlineData("(?<!a)b")]
    [InlineData("(?>a|ab)c")]
    [InlineData(@"(a)\1")]
    [InlineData("(a)(?(1)b|c)")]
    [InlineData("(?(a)a|c)")]
    [InlineData("(?<a>a)(?<-a>b)")]
    [InlineData(@"\Ga")]
    [InlineData("a|(?!)")]
    [InlineData("a(?=b){0}")]
    [InlineData("a(?:(?!b))*")]
    [InlineData("a(?<=b)?")]
    [InlineData("a(?=$)")]
    [InlineData("a(?!$)")]
    [InlineData(@"(?=\G)a")]
    public void Refuses_the_same_constructs_without_backtracking(string pattern) =>
        Assert.Null(RuntimeOracle.Disagreement(pattern, RegexOptions.NonBacktracking));

    [Theory]
    [InlineData("(?i)[a-z]", true)]
    [InlineData("(?i)id", true)]
    [InlineData(@"(?i)(a)\1", true)]
    [InlineData("id(?i)abc", false)]
    [InlineData(@"(?i)[\wi]\w.[^a-f]", false)]
    public void Only_the_letter_I_makes_a_pattern_depend_on_the_culture(string pattern, bool depends)
    {
        Assert.Equal(depends, Parse(pattern).DependsOnCulture);
        Assert.False(PatternParser.Parse(pattern, RegexOptions.CultureInvariant).DependsOnCulture);
    }

    [Theory]
    [InlineData(@"(a)\1", true)]
    [InlineData("(a)(?(1)b)", true)]
    [InlineData("(a)(?<-1>b)", true)]
    [InlineData(@"(a)\11(?(b)b)", false)]
    public void Knows_when_captures_decide_the_match(string pattern, bool uses) => Assert.Equal(uses, Parse(pattern).UsesGroups);

    [Theory]
    [InlineData("(", "a", ")*")]
    [InlineData("(?(?=a)", "a", "|b)")]
    [InlineData("[a-z-", "[a]", "]")]
    public void Deep_nesting_fits_a_small_stack(string opening, string middle, string closing)
    {
        var pattern = Repeat(opening, 10_000) + middle + Repeat(closing, 10_000);
        PatternTree? tree = null;
        var thread = new Thread(() => tree = Parse(pattern), maxStackSize: 256 * 1024);
        thread.Start();
        thread.Join();
        Assert.Equal(new PatternSpan(0, pattern.Length), tree!.Root.Span);
    }

    [Fact]
    public void Parsing_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => PatternParser.Parse("a", RegexOptions.None, Casing.Invariant, new(canceled: true)));

    private static PatternTree Parse(string pattern) => PatternParser.Parse(pattern, RegexOptions.None);

    private static string TextOf(string pattern, PatternSpan span) => pattern[span.Start..span.End];

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
