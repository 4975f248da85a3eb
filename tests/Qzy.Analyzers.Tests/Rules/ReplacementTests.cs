using System.Collections.Immutable;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>QZY0010, and the QZY0002 that a dead replacement gets where it does no harm.</summary>
public class ReplacementTests
{
    private const string Members = """
        static readonly Regex Spaces = new(@"\s+");
        static string Flat(string text) => text.Replace("\n", " ");
        string M(string s, string t, bool flag, System.Text.StringBuilder text, System.Text.StringBuilder other)
        """;

    [Fact]
    public void The_message_says_what_leaves_nothing_and_what_comes_out()
    {
        var findings = Check("""
            return s.Replace("\n", " ").{|QZY0010:Replace("\r\n", " ")|};
            return {|QZY0010:Regex.Replace(Regex.Replace(s, @"\s+", ""), "new york", "NY")|};
            return Flat(s).{|QZY0010:Replace("\n\n", t)|};
            return s.ToLower().{|QZY0010:Replace("Mr", "")|};
            if (!Regex.IsMatch(s, @"\A[0-9]+\z")) return t; return s.{|QZY0010:Replace("-", "")|};
            return Path.GetFileName(s).{|QZY0010:Replace('/', '_')|};
            return {|QZY0010:Regex.Replace(s.Replace('a', 'x').Replace("bc", "y"), "a+|bcd", "z")|};
            return s.Replace("&", "+").Replace("a", "b").{|QZY0002:Replace("&", "+")|};
            return s.Replace("\r", "").Replace("\n", "").{|QZY0002:Replace("\r\n", "")|};
            """);

        Assert.Equal(
            [
                @"'Replace(""\n"", "" "")' on line 1 leaves no ""\n"", so ""\r\n"" becomes ""\r "" and not "" """,
                @"the replacement of '\s+' on line 2 leaves no "" "", so ""new york"" becomes ""newyork"" and not ""NY""",
                @"'Flat(s)' on line 3 leaves no ""\n"", so ""\n\n"" becomes ""  "" instead",
                @"'s.ToLower()' has no capitals, so ""Mr"" becomes ""mr"" and not """"",
                @"'s' never contains ""-"" here, since it matches '\A[0-9]+\z'",
                @"'Path.GetFileName(s)' has no ""/"", so the text never contains ""/""",
                @"'Replace('a', 'x')' on line 7 and 'Replace(""bc"", ""y"")' on line 7 leave nothing that it looks for, "
                    + @"so ""a"" becomes ""x"" and not ""z""",
                @"it repeats 'Replace(""&"", ""+"")' on line 8, which leaves nothing for it",
                @"'Replace(""\r"", """")' on line 9 leaves no ""\r"", and ""\r\n"" ends up the same without this one",
            ],
            findings.Select(finding => finding.Message().Split(": ", 2)[1]));
    }

    [Fact]
    public void Each_kind_of_call_and_of_step_between_is_followed() => Check("""
        s = s.Replace("cat", "dog"); if (flag) s = s.Trim(); s = s.{|QZY0010:Replace("category", "kind")|}; return s;
        return s.Replace('a', 'b').{|QZY0010:Replace('a', 'c')|};
        return s?.Replace("<", "&lt;")?.ToUpper().Substring(1).{|QZY0010:Replace("<B>", "*")|};
        return s.Replace("ab", "x", StringComparison.OrdinalIgnoreCase).{|QZY0010:Replace("ABC", "y")|};
        return s.Replace("-", "").{|QZY0010:Replace("a-b", "y", StringComparison.OrdinalIgnoreCase)|};
        return Spaces.Replace(s, " ").{|QZY0010:Replace("\n", "<br>")|};
        return Regex.Replace(s, "<[^>]*>", "").{|QZY0010:Replace("<br>", "\n")|};
        return new System.Text.StringBuilder(s.Replace("a", "b")).{|QZY0010:Replace("ac", "d")|}.ToString();
        return Spaces.Replace(s, "-").{|QZY0010:Replace("\t", "_")|};
        return {|QZY0010:Spaces.Replace(Regex.Replace(s, "[^a-z]*", ""), match => t)|};
        return s.Replace("\n", " ").{|QZY0010:Replace(Environment.NewLine, " ")|};
        return s.Replace(Environment.NewLine, " ").{|QZY0010:Replace("." + Environment.NewLine, "!")|};
        return text.Replace("\n", " ").{|QZY0010:Replace("\r\n", " ")|}.ToString();
        text.Replace('a', 'b'); text.{|QZY0010:Replace("ac", "d")|}; return t;
        if (s.Contains("ab")) return t; return s.Replace("xy", "z").{|QZY0010:Replace("abc", "d")|};
        return s.Contains('&') ? s : s.{|QZY0010:Replace("&", "&amp;")|};
        if (string.IsNullOrEmpty(s)) t = s?.{|QZY0010:Replace("a", "b")|}; return t;
        return string.Concat(s.Split(',').Select(part => part.{|QZY0010:Replace(", ", ";")|}));
        return Regex.Match(s, "[0-9]+").Value.{|QZY0010:Replace(',', '.')|}.Replace(';', '.');
        """);

    [Fact]
    public void One_whose_work_the_other_steps_do_is_only_redundant() => Check("""
        return s.Replace("\n", "").{|QZY0002:Replace("\r\n", "")|}.Replace("\r", "");
        return s.ToLowerInvariant().{|QZY0002:Replace("É", "e")|}.Replace("é", "e");
        return Guid.NewGuid().ToString("N").{|QZY0002:Replace("-", "")|};
        return {|QZY0002:Spaces.Replace(Spaces.Replace(s, ""), "")|};
        return {|QZY0002:Regex.Replace(s.Replace("~", ""), "~(.*?)~", "$1")|};
        while (s.Contains("  ")) s = s.Replace("  ", " "); return s.{|QZY0002:Replace("  ", " ")|};
        return Path.GetFileName(s).{|QZY0002:Replace('/', '_')|}.Replace(':', '_');
        return Regex.IsMatch(s, @"\A\w+\z") ? s.{|QZY0002:Replace("'", "''")|} : t;
        """);

    [Fact]
    public void What_may_be_there_again_is_not_gone() => Check("""
        return s.Replace("ab", "").Replace("ab", "");
        return s.Replace("  ", " ").Replace("  ", " ");
        return s.Replace("\r\n", "\n").Replace("\r\n", " ");
        return s.Replace("ab", "x").Replace("-", "").Replace("ab", "y");
        return s.Replace("a", "b").Replace("c", t).Replace("a", "d");
        return s.Replace("a", "b").ToLower().Replace("a", "d");
        return (s.Replace("ab", "x") + "b").Replace("ab", "d");
        return s.Replace("a", "b").Replace("a", "d", StringComparison.OrdinalIgnoreCase);
        return s.Replace("a", "b", StringComparison.CurrentCulture).Replace("a", "d");
        return s.Replace(Environment.NewLine, " ").Replace("\n", " ");
        if (flag) s = s.Replace("a", "b"); return s.Replace("a", "d");
        s.Replace("a", "b"); return s.Replace("a", "d");
        return Regex.Replace(s, "a", "$0").Replace("a", "d");
        return Regex.Replace(s, "^a", "").Replace("a", "d");
        return Regex.Replace(s, "{|QZY0009:a*?|}", "-").Replace("a", "d");
        return Regex.Replace(s, "a(?!b)", "-").Replace("a", "d");
        return Regex.Replace(s, "<[a-z]*>", "").Replace("<br>", "\n");
        return Spaces.Replace(s, " ").Replace(" a", "b");
        return Spaces.Replace(s, "", 1).Replace(" ", "d");
        return Regex.Replace(s.Replace("a", "b"), "a|c", "d");
        return "a {name}".Replace("{name}", "b").Replace("{other}", "c");
        return text.Replace("a", "b", 0, 1).Replace("a", "d").ToString();
        text.Replace("a", "b"); other.Append(s); return text.Replace("a", "d").ToString();
        text.Replace("a", "b"); other.Replace("b", "a"); return text.Replace("a", "d").ToString();
        text.Replace("a", "b"); text[0] = 'a'; return text.Replace("a", "d").ToString();
        """);

    private static ImmutableArray<Diagnostic> Check(string bodies) =>
        Verify.Classes(bodies, body => $"{Members.ReplaceLineEndings(" ")} {{ {body} }}");
}
