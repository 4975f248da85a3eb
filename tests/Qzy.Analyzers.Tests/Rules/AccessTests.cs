using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>QZY1006.</summary>
public class AccessTests
{
    private static readonly string[] Guards =
    [
        "s.Length > 1", "!string.IsNullOrEmpty(s)", "s.StartsWith(\"a:\")", "s.Contains(':')", "s.EndsWith(')') && s.Contains('(')",
        "Regex.IsMatch(s, @\"\\A\\w*:?\\z\")", "s.Split(':')[0] == \"id\"", "s.Split(':').Length == 2", "s.LastIndexOf(':') > 1",
    ];

    private static readonly string[] Accesses =
    [
        "s[2]", "s[^3]", "s.Trim()[0]", "s[1..^2]", "s.Substring(1, s.Length - 3)", "s.Remove(3)", "s.Remove(1, 2)",
        "s.AsSpan(2)[0]", "s.AsSpan().Slice(0, 4).Length", "s[s.IndexOf(':') + 1]", "s.Substring(s.IndexOf(\": \") + 2)",
        "s[..s.LastIndexOf(':')]", "s.Substring(0, s.IndexOf(':') - 1)", "s[(s.IndexOf('(') + 1)..s.IndexOf(')')]",
        "s.Substring(s.IndexOf(':') + 1, s.LastIndexOf(':') - s.IndexOf(':') - 1)", "s.Split(':')[2]", "s.Split(\"::\")[1]",
        "s.Split(':', 2)[1]", "s.Split(':', StringSplitOptions.RemoveEmptyEntries)[^1]", "s.Split(':')[1][0]", "(s + \"a\").Substring(4)",
        "s[\"a: \".Length..]", "s.Substring(s.LastIndexOf(\":\"), 2)", "s.Split(\": \")[0][1]",
    ];

    [Fact]
    public void Each_example_passes_its_guard_and_throws_the_exception_that_is_named()
    {
        var cases = Guards.SelectMany(_ => Accesses, (guard, access) => $"{guard} ? {access} : null").ToList();
        var methods = cases.Select((code, line) => $"public static object M{line}(string s) => {code};");
        var compilation = TestCompilation.Of($"public class C {{ {string.Join('\n', methods)} }}");
        var type = compilation.Load().GetType("C");

        var reported = new List<string>();
        foreach (var finding in compilation.Analyze().Where(finding => finding.Id == "QZY1006"))
        {
            var line = finding.Location.GetLineSpan().StartLinePosition.Line;
            var example = SyntaxFactory.ParseToken(finding.Properties[FindingProperties.Example]).ValueText;
            var thrown = Record.Exception(() => type.GetMethod($"M{line}").Invoke(null, [example]))?.InnerException?.GetType().Name;
            Assert.Contains($"can throw {thrown}:", finding.Message(), StringComparison.Ordinal);
            reported.Add(cases[line]);
        }

        Assert.All(Accesses, access => Assert.Contains(reported, code => code.Contains($"? {access} :", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_message_says_what_the_string_lacks()
    {
        var findings = Check("""
            var words = s.Split(' '); return words[0] == "Token" ? {|QZY1006:words[1]|} : null;
            return s.StartsWith('"') && s.EndsWith('"') ? {|QZY1006:s.Substring(1, s.Length - 2)|} : s;
            if (!s.StartsWith("id")) return s; var at = s.IndexOf(':'); return {|QZY1006:s[..at]|};
            return s.Contains('(') && s.Contains(')') ? {|QZY1006:s[s.IndexOf('(')..s.IndexOf(')')]|} : s;
            return string.IsNullOrEmpty(s) ? s : {|QZY1006:s.Trim()[0]|};
            var match = Regex.Match(s, @"\Av(\w*)\z"); return match.Success ? {|QZY1006:match.Groups[1].Value[0]|} : s;
            foreach (var pair in s.Split('&')) if (pair.StartsWith("id")) return {|QZY1006:pair.Split('=')[1]|}; return s;
            var all = s.Split(", "); return all.Length > 0 ? {|QZY1006:all[1]|} : s;
            var all = s.Split('.'); return all.Length < 2 ? s : {|QZY1006:all[2]|} + all[3];
            """);

        Assert.Equal(
            [
                "'words[1]' can throw IndexOutOfRangeException: the tests before it let through \"Token\", which does not split in two",
                @"the tests before it let through ""\"""", which has only 1 character",
                "the tests before it let through \"id\", which has no \":\"",
                "the tests before it let through \")(\", where \"(\" is at index 1 and \")\" is at index 0",
                "the tests before it let through \" \", and 's.Trim()' is then \"\"",
                "the pattern accepts \"v\", and 'match.Groups[1].Value' is then \"\"",
                "the tests before it let through \"id\", which does not split in two",
                "the tests before it let through \"\", which does not split in two",
                "the tests before it let through \".\", which has fewer than 3 parts",
            ],
            findings.Select((finding, line) => line == 0 ? finding.Message() : finding.Message().Split("Exception: ")[1]));
    }

    [Fact]
    public void It_is_silent_where_the_guard_is_enough_or_is_not_there_for_this() => Check("""
        return s[0];
        return s is null ? s : s[0];
        return Regex.IsMatch(s, @"\A\w+:\w+\z") ? s.Split(':')[1] : "";
        return s.StartsWith("id=") ? s.Substring(3) : s;
        return s.Contains(':') ? s.Substring(s.IndexOf(':') + 1) : s;
        var at = s.LastIndexOf('.'); return at > 0 ? s.Substring(0, at - 1) : s;
        return s.StartsWith('#') ? s : s.Split('=')[1];
        return s[0] == '#' ? s : s[1];
        return s.Length > 20 ? s : s.Substring(3);
        return t.StartsWith('a') ? s[1] : s;
        """);

    [Fact]
    public void It_is_silent_where_the_example_may_not_get_there_or_is_caught() => Check("""
        try { return s.StartsWith('a') ? s[1] : s; } catch (IndexOutOfRangeException) { return s; }
        try { return s.StartsWith('a') ? s[2..] : s; } catch (ArgumentException) { return s; }
        try { return s.StartsWith('a') ? {|QZY1006:s[1]|} : s; } catch (FormatException) { return s; }
        var all = s.Split(": "); return all[0] switch { "get" => {|QZY1006:all[1]|}, "set" => {|QZY1006:all[1]|}, _ => s };
        if (s.StartsWith('a')) foreach (Match match in Regex.Matches(s, "bb")) return s[1]; return s;
        var url = Base.AbsoluteUri; return url.StartsWith("http") ? url[4] : s;
        return s[0] == 'a' && {|QZY1006:s[1]|} == 'b' && s[2] == 'c';
        return s?.Length > 0 ? {|QZY1006:s[1]|} : s;
        return s?.StartsWith('a') == true ? {|QZY1006:s[1]|} : s;
        return s?.StartsWith(t) == true && s.Length > 0 ? s[1] : s;
        var second = s[1]; return s.StartsWith('a') ? s.Substring(2) : s;
        if (s == "") return s; switch (s.Length % 4) { case 2: return s[1]; } return s;
        var all = s.Split(' '); return all[0] != "a" ? s : all.Count() switch { 2 or 3 => all[1], _ => s };
        if (s == "") return s; if (s.Length < 2) Quit(); return s[1];
        if (s == "") return s; if (s.Length < 2) Quit(); return {|QZY1006:s[2]|};
        Debug.Assert(s.Length > 1); return s.StartsWith('a') ? s[1] : s;
        return s.StartsWith('a') && s.Length > t.Length ? s[1] : s;
        return s.StartsWith('a') && Uri.IsWellFormedUriString(s, default) ? s[1] : s;
        var all = s.Split(':'); Validate(all); return s.StartsWith('a') ? all[1] : s;
        var match = Regex.Match(s, "a(.*)"); return match.Success && match.Groups[1].Length > 1 ? s[1] : s;
        foreach (var pair in s.Split('&').Where(t.Contains)) if (pair.StartsWith("id")) return pair[2]; return s;
        if (!Regex.IsMatch(s, @"\A(id.&?)+\z")) return s; foreach (var p in s.Split('&')) if (p.StartsWith("id")) return p[2]; return s;
        """);

    private static ImmutableArray<Diagnostic> Check(string bodies)
    {
        var lines = Lines.Cases(bodies);
        var methods = lines.Select((body, line) => $"object M{line}(string s, string t) {{ {body} }}");
        const string Others = "Uri Base; void Validate(string[] all) { } void Quit() => Environment.Exit(1);";
        return Verify.Members($"{Others} {string.Join('\n', methods)}", also: "QZY1006");
    }
}
