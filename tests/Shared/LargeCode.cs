using Microsoft.CodeAnalysis;

namespace Qzy.Tests;

/// <summary>A kind of large code. Its only fault is in its last row or test, and clashes with one of the first.</summary>
/// <param name="Name">What it is.</param>
/// <param name="Largest">The number of rows or tests that it must be good for.</param>
/// <param name="Write">Writes a file with so many.</param>
internal sealed record LargeCode(string Name, int Largest, Func<int, string> Write)
{
    /// <summary>A comment on the line of the fault.</summary>
    public const string Marker = "// fault";

    private const int Rows = 10_000;
    private const int Tests = 1_000;

    /// <summary>In the templates, # stands for a word that each row or test has to itself, and % for that word in capitals.</summary>
    public static LargeCode[] All { get; } =
    [
        Table("Table of anchored regexes", """new(@"^#=[a-z]+\d*$")""", fault: """new(@"^#=a$")"""),
        Table("Table of unanchored regexes, IgnoreCase", """new(@"\b#\b", RegexOptions.IgnoreCase)""", fault: """new(@"^% ")"""),
        Table("Table of regexes that start with classes", """new(@"\w+[-_.](?:#|%)\d{2,4}")""", fault: """new(@"a-#00")"""),
        Chain("`if (!s.Contains(word)) throw`", """if (!s.Contains("#")) throw new Exception();""", """if (!s.Contains("#")) return 1;"""),
        Chain("`if (s.Contains(word)) return`", """if (s.Contains("#")) return 1;""", """if (s.Contains("#s")) return 2;"""),
        Chain("`else if (s.StartsWith(word))`", """if (s.StartsWith("#")) return 1; else""", """if (s.StartsWith("#s")) return 2;"""),
        Chain(
            "`if (!Regex.IsMatch(s, word)) throw`",
            """if (!Regex.IsMatch(s, @"\b#\b")) throw new Exception();""",
            """if (!s.Contains("#")) return 1;"""),
        new("Switch expression on `s?.ToUpper()`", Tests, count => Method(
            "return s?.ToUpper() switch {", Lines(count, """ "%" => 1, """, """ "#" => 2, """), "_ => 0 };")),
        new("The same, and then a test of its result", Tests, count => Method(
            "var name = s?.ToUpper() switch {",
            Lines(count, """ "%" => "#", """, """ "#" => "x", """),
            "_ => null }; return name == null ? 0 : 1;")),
        new("Switch statement on `s.Trim().ToLowerInvariant()`", Tests, count => Method(
            "switch (s.Trim().ToLowerInvariant()) {", Lines(count, """case "#": return 1;""", """case "%": return 2;"""), "} return 0;")),
    ];

    public static bool IsAtFault(Diagnostic finding) => finding.Location.SourceTree!.GetText().Lines
        .GetLineFromPosition(finding.Location.SourceSpan.Start).ToString().Contains(Marker, StringComparison.Ordinal);

    /// <summary>A table in which the first match wins.</summary>
    public static LargeCode Table(string name, string row, string fault) => new(name, Rows, count => Class($$"""
        static readonly Regex[] Rows =
        [
        {{Lines(count, row + ",", fault)}}
        ];
        static Regex M(string s)
        {
            foreach (var row in Rows) { if (row.IsMatch(s)) return row; }
            return null;
        }
        """));

    /// <summary>A method with one test of <c>s</c> after another.</summary>
    public static LargeCode Chain(string name, string test, string fault, string start = "") =>
        new(name, Tests, count => Method(start, Lines(count, test, fault), "return 0;"));

    public static string Method(params string[] parts) => Class($"static int M(string s)\n{{\n{string.Join('\n', parts)}\n}}");

    public static string Lines(int count, string template, string fault) =>
        string.Concat(Enumerable.Range(0, count).Select(index => Fill(template, index) + "\n")) + $"{Fill(fault, index: 1)} {Marker}";

    private static string Class(string members) => $"using System;\nusing System.Text.RegularExpressions;\nclass C\n{{\n{members}\n}}";

    private static string Fill(string template, int index) => template
        .Replace("#", Word(index), StringComparison.Ordinal)
        .Replace("%", Word(index).ToUpperInvariant(), StringComparison.Ordinal);

    /// <summary>Six letters. The factor has no divisor in common with 26, so no two words are the same.</summary>
    private static string Word(int index)
    {
        var letters = new char[6];
        var number = (index + 1) * 190_921_181L;
        for (var i = 0; i < letters.Length; i++, number /= 26)
            letters[i] = (char)('a' + (number % 26));
        return new string(letters);
    }
}
