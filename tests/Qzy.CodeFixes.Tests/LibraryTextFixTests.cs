using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>The fixes for tests, on findings about replacements and about the strings that the library gives.</summary>
public class LibraryTextFixTests
{
    [Fact]
    public Task A_branch_that_expects_another_form_is_not_removed_in_bulk() => NotInBulkAsync("QZY0001", Statements("""
        if (System.IO.Path.GetExtension(s) == "jpg") return 1;
        foreach (var part in t.Split(',')) if (part.Contains(", ")) return 2;
        return 0;
        """));

    [Fact]
    public Task A_test_that_reads_a_line_stays() =>
        NoFixAsync("QZY0001", Statements("""if (Console.ReadLine() == "a\n") return 1; return 0;"""));

    [Fact]
    public Task A_test_that_throws_on_a_missing_part_stays() =>
        NoFixAsync("QZY0001", Statements("""if (s.Split(',')[1] == "a,b") return 1; return 0;"""));

    [Fact]
    public Task A_redundant_replacement_is_not_taken_for_a_test() =>
        NoFixAsync("QZY0002", Statements("""if (s.Replace("a", "b").Replace("a", "b") == t) return 1; return 0;"""));
}
