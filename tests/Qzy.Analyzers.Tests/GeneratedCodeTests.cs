using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Analyzers.Tests;

public class GeneratedCodeTests
{
    [Fact]
    public void Of_what_Razor_generates_only_the_users_code_is_reported()
    {
        var findings = With("Page_razor.g.cs", """
            class Page
            {
                object own = new Regex("[A-z]");
                int Own(string s) => s == "a" && s == "b" ? 1 : 2;
                void Render(string s)
                {
            #line 7 "Page.razor"
            if (s.ToLower() != "A") {
            } else {
            #line hidden
                    Console.Write("<p>");
            #line 9 "Page.razor"
            }
            _ = new Regex("[A-z]");
            #line 1 "Page.tt"
            _ = new Regex("[A-z]");
            #line default
                }
            }
            """).Analyze();

        Assert.Equal([6, 9], findings.Select(finding => finding.Location.GetMappedLineSpan().StartLinePosition.Line));
        Assert.Contains("the markup on line 8 is never rendered", findings[0].Message(), StringComparison.Ordinal);
        Assert.Empty(findings[0].AdditionalLocations);
    }

    [Fact]
    public void A_slow_pattern_in_Razor_is_judged_with_its_guards()
    {
        var findings = With("Page_razor.g.cs", """
            class Page
            {
                void Render(string s)
                {
            #line 7 "Page.razor"
            _ = Regex.IsMatch(s, "^(a+)+$");
            _ = s.Length < 9 && Regex.IsMatch(s, "^(b+)+!");
            #line default
                }
            }
            """).Analyze();

        Assert.Equal(["QZY2001 (a+)+"], findings.Select(finding => $"{finding.Id} {finding.Location.Text()}"));
    }

    [Fact]
    public void A_pattern_that_a_tool_has_written_is_not_reported_for_the_code_that_uses_it() => Assert.Empty(
        With("Texts.Designer.cs", """class Texts { public const string Letter = "[A-z]"; }""", """
            class C
            {
                [System.CodeDom.Compiler.GeneratedCode("", "")] const string Own = "[A-z]";
                object one = new Regex(Texts.Letter), other = new Regex(Own);
            #line hidden
                object hidden = new Regex("[A-z]");
            }
            """).Analyze());

    private static Compilation With(string name, string generated, params string[] written)
    {
        var compilation = TestCompilation.Of(written);
        var options = (CSharpParseOptions)compilation.SyntaxTrees.First().Options;
        return compilation.AddSyntaxTrees(CSharpSyntaxTree.ParseText(generated, options, name));
    }
}
