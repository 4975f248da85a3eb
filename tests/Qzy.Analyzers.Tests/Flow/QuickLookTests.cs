using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>
/// The quick look saves time and changes no result. Every test that uses <see cref="Verify"/> checks the latter too.
/// </summary>
public class QuickLookTests
{
    public static TheoryData<int> Seeds => Fuzz.Seeds(1);

    [Fact]
    public void A_test_that_decides_itself_needs_no_other_beside_it() => Verify.Classes(
        """
        {|QZY0001:$"{s}:{t}" == "none"|}
        {|QZY0002:(s + "a").Length == 0|}
        {|QZY0001:(s + "a")[^1] == 'b'|}
        {|QZY0001:s.ToLower() is "A"|}
        {|QZY0001:s.Trim() is [' ', ..]|}
        {|QZY0001:s.Trim().IndexOf(' ') == 0|}
        {|QZY0002:string.IsNullOrEmpty("/" + s)|}
        """,
        test => $$"""int M(string s, string t) => {{test}} ? 1 : 2;""");

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_tests_have_the_same_findings_without_it(int seed) =>
        Assert.NotEmpty(Verify.AnalyzeBothWays(TestCompilation.Of(new RandomMethods(seed).ClassOfSingleTests(300))));

    [Theory]
    [InlineData("int M(int n) => n > 0 ? 1 : 2;")]
    [InlineData("string M(string s) => s is null ? \"\" : s.Trim().Substring(s.Length - 1);")]
    [InlineData("void M(string s) { for (var i = 0; i < s.Length; i++) Console.Write(i); }")]
    public void It_spares_a_method_that_tests_no_text(string method)
    {
        var compilation = TestCompilation.Of($"class C {{ {method} }}");
        var codebase = new Codebase(compilation);
        var declaration = compilation.SyntaxTrees.Last()
            .GetRoot()
            .DescendantNodes()
            .OfType<MethodDeclarationSyntax>()
            .Single();

        Assert.Empty(new FlowAnalyzer(new Resolver(codebase)).FunctionsThatMayTestText(codebase.Declarations.OperationOf(declaration)));
    }
}
