using static Qzy.CodeFixes.Tests.Harness.Verify;

namespace Qzy.CodeFixes.Tests;

/// <summary>Code that has a second reading, under which the fix would do harm. Each stands beside one that is plain.</summary>
public class BulkDoubtTests
{
    private const string Guard = "if (!s.StartsWith('a')) return -2;\n";

    [Theory]
    [InlineData("if (s.Length < 3 && s.Length > 20) Log(1);")]
    [InlineData("if (s.StartsWith('a') && s.StartsWith('b')) Log(1);")]
    [InlineData("if (flag || (s.StartsWith('a') && s.StartsWith('b'))) Log(1);")]
    [InlineData("if (s is not \"read\" || s is not \"write\") return 1;\nLog(1);")]
    [InlineData("if (!s.EndsWith('a') || !s.EndsWith('b')) throw new FormatException();\nLog(1);")]
    [InlineData("var reads = s == \"r\";\nvar writes = s == \"w\";\nif (!reads || !writes) return 1;\nLog(1);")]
    [InlineData("if (!string.IsNullOrEmpty(s)) return 1;\nif (s == \"start\") Log(1);")]
    [InlineData("if (string.IsNullOrWhiteSpace(s)) { if (s.Contains('x')) Log(1); }")]
    [InlineData("if (string.IsNullOrEmpty(s) || string.IsNullOrEmpty(s)) return 1;")]
    [InlineData("if (s.Length == 0) throw new ArgumentException(\"s\");\nif (s.Length == 0) throw new ArgumentException(\"t\");")]
    [InlineData("if (s is not (\"GET\" or \"DELETE\")) return 1;\nswitch (s) { case \"DELTE\": Log(1); break; }")]
    [InlineData("var m = Regex.Match(s, \"INFO|WARN\");\nif (m.Success) { if (m.Value == \"WARNING\") Log(1); }")]
    [InlineData("if (!s.StartsWith(\"/api/\", StringComparison.Ordinal)) return 1;\nif (s == \"api/health\") Log(1);")]
    public Task A_slip_in_a_condition_is_not_deleted(string code) => StaysAsync(Statements(code + "\nreturn 0;"));

    [Theory]
    [InlineData("{ Log(\"blocked\"); return null; }")]
    [InlineData("{ Log(\"access denied\"); return 1; }")]
    [InlineData("return System.Threading.Tasks.Task.FromResult(false);")]
    [InlineData("return (false, \"no\");")]
    [InlineData("return null!;")]
    [InlineData("return 400;")]
    [InlineData("return System.Threading.Tasks.Task.CompletedTask;")]
    [InlineData("return string.Empty;")]
    [InlineData("return Error();")]
    [InlineData("return System.Net.HttpStatusCode.Forbidden;")]
    public Task A_branch_is_not_moved_past_a_refusal(string refusal) => NotInBulkAsync("QZY0003", Members($$"""
        static void Log(string text) { }
        static int Error() => 1;
        object M(string s) { if (s.Contains("..")) {{refusal}} if (s.Contains("../shared")) return 2; return 3; }
        """));

    [Theory]
    [InlineData("""if (s.Contains("a")) yield break; if (s.Contains("ab")) { yield return 1; yield break; }""")]
    [InlineData("""while (true) { if (s.Contains("a")) break; if (s.Contains("ab")) { yield return 1; break; } }""")]
    [InlineData("""if (s.Contains("a")) { } else if (s.Contains("ab")) yield return 1;""")]
    [InlineData("""switch (s) { case { } when s.Contains("a"): break; case { } when s.Contains("ab"): yield return 1; break; }""")]
    public Task Or_past_one_that_only_leaves(string code) =>
        NotInBulkAsync("QZY0003", Members($"IEnumerable<int> M(string s) {{ {code} }}"));

    [Fact]
    public Task Or_where_a_number_would_be_widened() =>
        NotInBulkAsync("QZY0003", Members("""object M(string s) => s.Contains("a") ? 1 : s.Contains("ab") ? "x" : 2.5;"""));

    [Theory]
    [InlineData("""new("^a", Allow: false, Cache: true), new("^ab", Allow: true, Cache: false)""")]
    [InlineData("""new("^a", false, true), new("^ab", true, false)""")]
    [InlineData("""new("^a", true, true, Deny: true), new("^ab", true, true, Deny: false)""")]
    [InlineData("""new("^a", true, true, true), new("^ab", true, true)""")]
    public Task A_sign_counts_in_its_own_column(string rows) => NotInBulkAsync("QZY0003", Routes(rows));

    [Fact]
    public Task One_that_both_rows_have_there_does_not() => FixAllAsync("QZY0003", Routes(
        """«new("^a", true, false), new("^ab", true, Cache: false)→new("^ab", true, Cache: false), new("^a", true, false)»"""));

    [Fact]
    public Task A_row_passes_an_error_code_only_if_it_has_one_too() => FixAllAsync("QZY0003", Members("""
        static readonly (string Pattern, int Id)[] Rows = [«("^a", 400), ("^ab", 540)→("^ab", 540), ("^a", 400)», ("^b", 403), ("^bc", 7)];
        int M(string s) => Rows.First(row => Regex.IsMatch(s, row.Pattern)).Id;
        """));

    [Theory]
    [InlineData("return exact ? row.Value : -row.Value;")]
    [InlineData("{ found = row.Value; break; }")]
    public Task The_first_row_stays_first_if_a_miss_leaves_a_trace(string onMatch) => NoFixAsync("QZY0003", Members($$"""
        static readonly (string Pattern, int Value)[] Rows = [("^a", 1), ("^ab", 2)];
        int M(string s, bool exact, int found)
        {
            foreach (var row in Rows) { if (Regex.IsMatch(s, row.Pattern)) {{onMatch}} exact = false; }
            return exact ? found : 0;
        }
        """));

    [Theory]
    [InlineData("""(@"\.\.", false), (@"^\.\./shared", true)""")]
    [InlineData("""("^/admin", false), ("^/admin/export", (bool?)null ?? true)""")]
    public Task Nor_is_a_row(string rows) => NotInBulkAsync("QZY0003", Table(rows));

    [Fact]
    public Task A_keyword_that_would_cut_names_short_stays() =>
        NotInBulkAsync("QZY0003", Table("""("^[a-z]+", true), ("^if", false)"""));

    [Fact]
    public Task A_row_that_refuses_moves_past_one_that_does_not() =>
        FixAllAsync("QZY0003", Table("""«("^pub", true), ("^pub/keys", false)→("^pub/keys", false), ("^pub", true)»"""));

    [Fact]
    public Task A_move_that_would_leave_a_comment_behind_is_for_one_place() => NotInBulkAsync("QZY0003", Statements("""
        if (s.Contains("http")) {
            return 1;
        } // Plain.
        else if (s.Contains("https")) {
            return 2;
        } else { return 3; }
        """));

    [Theory]
    [InlineData("QZY0002", @"\A(?:[a-z]+|ab(?#first)cd)\z")]
    [InlineData("QZY0007", @"<(?#less)|<=(?#or equal)")]
    public Task So_is_one_inside_a_pattern(string rule, string pattern) =>
        NotInBulkAsync(rule, Members($"""string M(string s) => Regex.Match(s, @"{pattern}").Value;"""));

    [Theory]
    [InlineData("QZY0004", @"^\d{5}$ ")]
    [InlineData("QZY0004", @"\.txt$ ")]
    [InlineData("QZY0004", @"^[a-z]+$/i")]
    [InlineData("QZY0004", @"^[a-z]+$  # a word")]
    [InlineData("QZY0004", @"<(^>)+>")]
    [InlineData("QZY0007", @"^yes\z|^no\z| ^maybe\z")]
    [InlineData("QZY0005", "bot|crawler|")]
    [InlineData("QZY0004", "^[A-Z]{2}$[0-9]{4}$")]
    [InlineData("QZY0005", "error||fatal")]
    [InlineData("QZY0005", "^(https?://)?")]
    [InlineData("QZY1003", "^Test|Tests$")]
    [InlineData("QZY1003", "^test|tests$")]
    [InlineData("QZY1003", "^I[A-Z]|Impl$")]
    [InlineData("QZY1004", "[aeiou|AEIOU]")]
    [InlineData("QZY1004", "[abc|def]")]
    [InlineData("QZY1004", "[smh|dw]")]
    [InlineData("QZY1004", "[gate|cix]+")]
    [InlineData("QZY1004", @"[\.jpg|\.png|\.gif]")]
    [InlineData("QZY1004", "[<=|>=|==|!=]")]
    [InlineData("QZY1004", "[dd|MM|yyyy]")]
    [InlineData("QZY1004", "[en_US|de_DE|fr_FR]")]
    [InlineData("QZY1004", "[0-9,.,-]")]
    [InlineData("QZY1004", "^[-|+]+$")]
    [InlineData("QZY1004", "1[358|478]")]
    [InlineData("QZY1004", "[*-/]")]
    [InlineData("QZY1004", @"[\\|/|:|*|?|<|>]")]
    public Task A_pattern_with_two_readings_stays(string rule, string pattern) => NotInBulkAsync(rule, Test(pattern));

    [Theory]
    [InlineData("QZY0004", @"^Total: «→\»$[0-9]+")]
    [InlineData("QZY0004", @"^-?«→\»$[0-9]+$")]
    [InlineData("QZY1004", "[«0-f→0-9A-Fa-f»]")]
    [InlineData("QZY0004", @"x«→\»^2")]
    [InlineData("QZY1003", "^«→(?:»Red|Green|Blue«→)»$")]
    [InlineData("QZY1004", "«[jpg|png]→(?:jpg|png)»")]
    [InlineData("QZY1004", "«[yes|no]→(?:yes|no)»")]
    [InlineData("QZY1004", "«[Yy|Nn]→[YyNn]»")]
    [InlineData("QZY1004", "«[a-z_|0-9]→[a-z_0-9]»")]
    [InlineData("QZY1004", @"«[+|-|*]→[+\-*]»")]
    public Task One_with_a_single_reading_is_mended(string rule, string marked) => FixAllAsync(rule, Test(marked));

    [Theory]
    [InlineData("""int HasCapital(string s) => Regex.IsMatch(s, "[A-Z]*") ? 1 : 0;""")]
    [InlineData("""int M(string s) { var hasDigit = Regex.IsMatch(s, "[0-9]*"); return hasDigit ? 1 : 0; }""")]
    [InlineData("""int M(string s) => Regex.IsMatch(s, "[A-Z]*") && Regex.IsMatch(s, "[0-9]+") ? 1 : 0;""")]
    [InlineData("""int M(string s) { if (!Regex.IsMatch(s, "[A-Z]*")) return 1; if (!Regex.IsMatch(s, "0*")) return 2; return 0; }""")]
    [InlineData("""class V : AbstractValidator<Uri> { V() { RuleFor(u => u.Host).Matches("[A-Z]*").Matches("[0-9]*"); } }""")]
    [InlineData("""class V : AbstractValidator<Uri> { V() => RuleFor(u => u.Host).Matches("[A-Z]*").Must(h => h.Any(char.IsDigit)); }""")]
    [InlineData("""class V : AbstractValidator<Uri> { V() { RuleFor(u => u.Host).Matches("A*"); RuleFor(x => x.Host).Matches("0*"); } }""")]
    [InlineData("""static object M(IRuleBuilder<Uri, string> rule) { return rule.MinimumLength(8).Matches("[A-Z]*").Matches("0*"); }""")]
    [InlineData("""int M(string s) { bool a = Regex.IsMatch(s, "[A-Z]*"), b = Regex.IsMatch(s, "0*"); return a && b ? 1 : 0; }""")]
    [InlineData("""int M(string s, int n) { if (Regex.IsMatch(s, "[A-Z]*")) n++; if (Regex.IsMatch(s, "[0-9]")) n++; return n; }""")]
    [InlineData("""int M(string s) => (Regex.IsMatch(s, "[A-Z]*") ? 1 : 0) + (s.Any(char.IsDigit) ? 1 : 0);""")]
    [InlineData("""int M(string s) { if (!Regex.IsMatch(s, "[A-Z]*")) return 1; if (s.Contains('@')) return 2; return 0; }""")]
    [InlineData("""bool M(string s) { if (Regex.IsMatch(s, "[A-Z]*")) { return s.Any(char.IsLetter); } return false; }""")]
    [InlineData("""bool M(string s) { if (s.Any(char.IsLetter)) return Regex.IsMatch(s, "[A-Z]*"); return false; }""")]
    [InlineData("""int M(string s) => Regex.IsMatch(s, "[A-Z]*") ? Regex.IsMatch(s, "[0-9]*") ? 2 : 1 : 0;""")]
    public Task A_search_for_one_ingredient_is_not_anchored(string members) => NotInBulkAsync("QZY0005", Members(members));

    [Fact]
    public Task A_lone_rule_is() => FixAllAsync(
        "QZY0005", Members("""class V : AbstractValidator<Uri> { V() { RuleFor(u => u.Host).Matches(@"«→\A»[0-9]*«→\z»"); } }"""));

    [Fact]
    public Task So_is_one_of_several_kinds() => FixAllAsync("QZY0005", Statements("""
        if (Regex.IsMatch(s, "^-")) return 1;
        if (Regex.IsMatch(s, @"«→\A»[0-9]*«→\z»")) return 2;
        return 3;
        """));

    [Theory]
    [InlineData("""[RegularExpression("^[a-z0-9]$"), StringLength(100, MinimumLength = 8)] string P { get; set; }""")]
    [InlineData("""bool M(string s) => s.Length == 6 && Regex.IsMatch(s, @"\A[0-9]\z");""")]
    [InlineData("""[RegularExpression("[0-9]{55}"), StringLength(5)] string P { get; set; }""")]
    public Task A_bound_is_not_set_to_a_pattern_that_may_have_the_slip(string members) => NotInBulkAsync("QZY0006", Members(members));

    [Fact]
    public Task It_is_to_one_with_counts() =>
        FixAllAsync("QZY0006", Members("""[RegularExpression("[0-9]{2}-[0-9]{2}"), MinLength(«6→5»)] string P { get; set; }"""));

    [Theory]
    [InlineData("""object M(string s) => Regex.Match(s, "(?<lat>.)(?<lon>.)").Groups["alt"];""")]
    [InlineData("""string M(string s) { var m = Regex.Match(s, "(?<from>.)"); return m.Groups["from"].Value + m.Groups["form"]; }""")]
    [InlineData("""string M(string s) => Regex.Replace(s, "(?<from>.)", "${from} ${form}");""")]
    [InlineData("""string M(string s) => Regex.Replace(s, "(?<user>root)", "${USER}");""")]
    public Task A_group_that_may_be_missing_is_not_renamed(string members) => NotInBulkAsync("QZY0008", Members(members));

    [Fact]
    public Task Alternatives_whose_matches_are_read_are_not_grouped() =>
        NotInBulkAsync("QZY1003", Members("""object M(string s) => Regex.Matches(s, "^[A-Z]+|[0-9]+$");"""));

    [Fact]
    public Task A_pattern_that_goes_into_a_schema_keeps_its_dollar() => NotInBulkAsync("QZY1002", Members("""
        const string Slug = "^[a-z]+$";
        public bool IsSlug(string s) => Regex.IsMatch(s, Slug);
        void Describe(dynamic schema) => schema.Pattern = Slug;
        """));

    [Fact]
    public Task An_else_keeps_its_if() => NoFixAsync("QZY0001", Statements(Guard + """
        if (flag)
            if (t == "") return 1;
            else while (s == "b") Log(1);
        else return 3;
        return 4;
        """));

    [Fact]
    public Task A_url_that_is_also_plain_text_is_not_escaped() => NotInBulkAsync("QZY1004", """
        public class C
        {
            const string Origin = "https://api.example.com/v1/*";
            bool M(string s) => Regex.IsMatch(s, Origin);
            public string Allowed() => Origin;
        }
        """);

    [Theory]
    [InlineData("seen++;", "static int seen; static int Seen => seen;")]
    [InlineData("Log(isOn);", "static bool isOn = true;")]
    [InlineData("Odd?.Invoke();", "static event Action Odd;")]
    public Task The_last_use_of_a_field_is_removed_in_one_place(string use, string members) =>
        OnePlaceAsync("QZY0001", Statements($"{Guard}«if (s == \"b\") {use}\n»return 0;", members), Remove);

    [Fact]
    public Task That_of_a_regex_is_removed_in_bulk() => FixAllAsync(
        "QZY0001", Statements($"{Guard}«if (B.IsMatch(s)) return 1;\n»return 0;", """static readonly Regex B = new("^b");"""));

    [Fact]
    public Task A_local_function_does_not_come_to_hide_a_method() => FixAllAsync("QZY0001", Statements(
        Guard + "«if (s.Contains('a')) »{ int Two() => 1; Log(Two()); }« else Log(0);»\nreturn Two();", "static int Two() => 2;"));

    [Fact]
    public Task A_struct_is_still_copied() => FixAllAsync("QZY0001", Statements(
        Guard + "S x = new(), y = x;\n(«s == \"b\" ? x : →(S)»y).Step();\nreturn y.N;",
        "struct S { public int N; public void Step() => N++; }"));

    [Fact]
    public Task An_outer_choice_keeps_its_type() =>
        NoFixAsync("QZY0001", Members($$"""object M(string s) { {{Guard}}return s.EndsWith('z') ? 1 : s == "b" ? "x" : 2L; }"""));

    [Fact]
    public Task It_may_stop_being_nullable() => FixAllAsync(
        "QZY0001", Members($$"""int? M(string s) { {{Guard}}return s.EndsWith('z') ? 1 : «s == "b" ? null : »2; }"""));

    private static string Routes(string rows) => Members($$"""
        record Route(string Pattern, bool Allow, bool Cache, bool Deny = false);
        static readonly Route[] Routes = [{{rows}}];
        Route M(string s) => Routes.First(route => Regex.IsMatch(s, route.Pattern));
        """);

    private static string Test(string pattern) => Members($"""int M(string s) => Regex.IsMatch(s, @"{pattern}") ? 1 : 0;""");

    private static string Table(string rows) => Members($$"""
        static readonly (string Pattern, bool Allows)[] Rows = [{{rows}}];
        bool M(string s) { foreach (var row in Rows) if (Regex.IsMatch(s, row.Pattern)) return row.Allows; return false; }
        """);

    /// <summary>The code has a finding, and no rule's Fix All changes it.</summary>
    private static async Task StaysAsync(string code)
    {
        var findings = await Editor.Open(code).Project.FindingsAsync();
        Assert.NotEmpty(findings);
        foreach (var rule in findings.Select(finding => finding.Id).Distinct())
            await FixAllAsync(rule, code);
    }
}
