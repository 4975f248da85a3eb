namespace Qzy.Analyzers.Tests.Tables;

/// <summary>Readonly tables that other types can see.</summary>
public class VisibleTableTests
{
    [Fact]
    public void A_readonly_member_is_a_table_whoever_can_see_it() => Assert.All(
        Cases.Classes(
            """
            internal static readonly Regex[] T = [new("a"), {|QZY0003:new("ab")|}];
            public static IReadOnlyList<Regex> T { get; } = [new("a"), {|QZY0003:new("ab")|}];
            protected readonly List<Regex> T = [new("a"), {|QZY0003:new("ab")|}];
            public Regex[] T => [new("a"), {|QZY0003:new("ab")|}];
            static readonly string[] P = ["a", {|QZY0003:"ab"|}]; public static readonly Regex[] T = P.Select(p => new Regex(p)).ToArray();
            public static Regex[] T = [new("a"), new("ab")];
            public Regex[] T { get; init; } = [new("a"), new("ab")];
            public virtual Regex[] T { get; } = [new("a"), new("ab")];
            """,
            table => table + "object M(string s) => T.First(r => r.IsMatch(s));"),
        finding => Assert.DoesNotContain(FindingProperties.CanRemove, finding.Properties.Keys));

    [Fact]
    public void Its_uses_in_the_rest_of_the_project_count()
    {
        string[] uses =
        [
            "void N(A@ t) => t.T@.Reverse();", "object N(A@ t) => t.T@[1];", "object N(A@ t) => t?.T@;",
            "object N(A@ t, string s) => t.T@.Last(s.Contains);", "void N(A@ t) { if (t is { T@: var all }) all.Clear(); }",
            "object N() => new A@ { T@ = { \"b\" } };", "\n#if OTHER\nvoid N(A@ t) => t.T@.Reverse();\n#endif\n",
        ];
        Verify.Files(
        [
            .. uses.Select((_, at) => $$"""
                class A{{at}} { public List<string> T{{at}} { get; } = ["a", "ab"]; object M(string s) => T{{at}}.First(s.Contains); }
                """),
            .. uses.Select((use, at) => $"class B{at} {{ {use.Replace("@", $"{at}", StringComparison.Ordinal)} }}"),
            """
            interface I { List<string> Rows { get; } }
            class D : I { public List<string> Rows { get; } = ["a", "ab"]; object M(string s) => Rows.First(s.Contains); }
            """,
        ]);
    }

    [Fact]
    public void The_message_names_the_loop_and_states_the_assumption() => Assert.Equal(
        [
            """This row is never chosen by the loop in 'Find' on line 3 of File1.cs: every string that contains "ab" is taken first by """
                + """ "a" on line 1 (assuming that no other code changes the table, or reads it in another way)""".TrimStart(),
            """The key "B" is never found by the lookup in 'Has' on line 4 of File1.cs: 's.ToLower()' has no capitals """
                + "(assuming that no other code changes the table, or reads it in another way)",
        ],
        Verify.Files(
            """
            public class A { public static readonly string[] Rows = ["a", {|QZY0003:"ab"|}], Keys = ["a", {|QZY0001:"B"|}]; }
            """,
            """
            class B
            {
                int Find(string s) { for (var i = 0; i < A.Rows.Length; i++) if (s.Contains(A.Rows[i])) return i; return -1; }
                bool Has(string s) => A.Keys.Contains(s.ToLower());
            }
            """).Select(finding => finding.Message()));

    [Fact]
    public void No_other_proof_rests_on_the_assumption() => Verify.Members("""
        public static readonly Regex[] T = [new(@"\A[0-9]+\z"), new(@"\A[a-z]+\z")];
        bool M(string s) => T[0].IsMatch(s) && s.Contains('-');
        """);
}
