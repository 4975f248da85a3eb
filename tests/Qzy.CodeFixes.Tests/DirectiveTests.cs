using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

public class DirectiveTests
{
    private const string Guard = "if (s != \"a\") return 0;\n";

    [Fact]
    public Task A_dead_branch_beside_a_directive_is_removed() =>
        FixAsync("QZY0001", Statements(Guard + "#if OTHER\nLog(s);\n#endif\n«if (s == \"b\") return 1;\n»return 2;"), Remove);

    [Theory]
    [InlineData("if (s == \"b\")\n{\n#if OTHER\nLog(s);\n#endif\nreturn 1;\n}\nreturn 2;")]
    [InlineData("#if !OTHER\nif (s != \"b\") return 1;\nLog(s);\n#endif\nLog(t);\nreturn 2;")]
    [InlineData("var n = 1;\nif (s == \"b\") return n;\n#if !OTHER\nLog(n);\n#endif\nreturn 2;")]
    public Task Nothing_is_removed_that_another_build_needs(string code) => NoFixAsync("QZY0001", Statements(Guard + code), Remove);

    [Fact]
    public Task Nothing_is_moved_across_a_directive() => NoFixAsync(
        "QZY0003",
        Statements("if (s.Contains(\"a\")) return 1;\n#if OTHER\nLog(s);\n#endif\nif (s.Contains(\"ab\")) return 2;\nreturn 0;"),
        MoveUp);

    [Fact]
    public Task What_Razor_has_generated_is_not_edited() =>
        NoFixAsync("QZY1004", Members("#line 3 \"Page.razor\"\nobject letter = new Regex(\"[A-z]\");\n#line default"));

    [Fact]
    public Task A_route_template_is_repaired_with_its_brackets_doubled() => FixAsync("QZY1004", """
        class C { [Microsoft.AspNetCore.Mvc.Route(@"{id:regex(^[[«A-z→A-Za-z»]]{{2}}$)}")] void M() { } }
        namespace Microsoft.AspNetCore.Mvc { class RouteAttribute : Attribute { public RouteAttribute(string template) { } } }
        """);
}
