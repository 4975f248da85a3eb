using System.Text;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>
/// Writes methods <c>int Mn(string s, string t, bool flag)</c> that test and change strings in every way that could mislead the analyzer.
/// They draw on few tests and few letters, so that many tests are decided, and they run out of fuel rather than loop for ever.
/// </summary>
internal sealed class RandomMethods(int seed)
{
    private const string Members = """
        static readonly Regex Letters = new(@"\A[ab]+\z");
        sealed class Box { public string Text { get; set; } = "a"; public string Field = "b"; }
        struct Pair { public string Text; public void Swap() => this = new Pair { Text = Text == "a" ? "b" : "a" }; }
        readonly record struct Token(string Text);
        string current;
        void Touch() => current = current == "a" ? "b" : "a";
        static void Grow(ref string text) => text += "a";
        static bool Fetch(string from, out string text) { text = from + "b"; return from == "a"; }
        static bool TryRest(string from, out string rest) { rest = from; if (from[0] != 'a') return false; rest = from[1..]; return true; }
        static void MayFail(string text) { if (text.Length == 1) throw new FormatException(); }
        static bool IsShort(string text) { if (text is null) return true; return text.Length < 2; }
        static string NotEmpty(string text) => text == "" ? throw new FormatException() : text;
        bool HasA() => current.Contains('a');
        bool Moves(string text) { current = text; return text == "a"; }
        void Unwind() { try { MayFail("a"); } finally { Touch(); } }
        static ref readonly string Alias(in string text) => ref text;
        static readonly int Code = 'a';
        static readonly string Spread = string.Join<char>("|", "ab");
        sealed class Noisy(Subject subject) { public override string ToString() { subject.Touch(); return "a"; } }
        sealed class Row { public string Text { get; private set; } = "a"; }
        static void Load(Row row, string text) => typeof(Row).GetProperty("Text").SetValue(row, text);
        static string Shared;
        static int Seen;
        static class Plugin<T> { public static object Id; static Plugin() => Shared = "b"; }
        """;

    private const string Extensions = """
        static class Extensions
        {
            extension(string text) { public bool IsA() => text == "a"; }
            public static void Flip(this ref int number) => number = 1 - number;
        }
        """;

    /// <summary>No lambda can make this test, since it reads a <c>ref</c> local.</summary>
    private const string TestOfReference = "view == \"a\"";

    private static readonly string[] Places =
        ["s", "s", "s", "s", "t", "u", "u", "current", "box.Text", "other.Text", "pair.Text", "all[0]", "list[0]", "Shared", "parts[0]"];

    private static readonly string[] Derived =
    [
        "X.Trim()", "X.TrimEnd('a')", "X.ToLowerInvariant()", "X.ToUpper()", "X.Replace(\"a\", \"\")", "X.Replace('a', 'b')",
        "X.Replace(\"ab\", \"\")", "X.Substring(1)", "X[..^1]", "X[..1]", "(X + \"a\")", "$\"b{X}\"", "(X ?? \"a\")", "X?.Trim()",
        "X.Replace(\"a\", \"bb\")", "X.Substring(fuel % 2)", "(token with { Text = X }).Text", "token.Text", "NotEmpty(X)",
        "(X + t)", "$\"{X}a{s}\"", "string.Concat(u, X)",
        "(flag ? X : \"b\")", "Regex.Match(X, \"(a+)|b\").Groups[1].Value", "X.Split(' ')[0]", "X.Split('a').Last()", "Path.GetFileName(X)",
        "X.Split('b', StringSplitOptions.RemoveEmptyEntries)[^1]",
    ];

    private static readonly string[] Tests =
    [
        "X == \"a\"", "X != \"\"", "X == null", "X.Length > 1", "X.Length == 0", "X.StartsWith(\"a\")", "X.EndsWith('b')",
        "X.Contains('a')", "X.Contains(\"ab\")", "X.IndexOf('a') > 0", "X.IndexOf(\"b\") < 0", "string.IsNullOrEmpty(X)",
        "string.IsNullOrWhiteSpace(X)", "X.Equals(\"a\", StringComparison.OrdinalIgnoreCase)", "Letters.IsMatch(X)",
        "Regex.IsMatch(X, \"^a\")", @"Regex.IsMatch(X, ""\\ba$"")", "Regex.Match(X, \"b\").Success", "X[0] == 'a'", "X[^1] != 'b'",
        "X[fuel % 2] == 'a'", "X.All(char.IsLower)", "X.Any(c => c == 'a' || c == ' ')", "X is \"a\" or \"b\"", "X is { Length: > 1 }",
        "X is ['a', ..]", "X.AsSpan() is \"\"", "X?.Length > 1", "(X?.StartsWith('a') ?? false)", "X?.Contains('b') != true", "IsShort(X)",
        "X.IndexOf('a', 1) >= 0", "flag", "seen", "count > 0", "HasA()", "Moves(X)", "Fetch(X, out u)", "(u = X) == \"a\"", "Peek()",
        "X.StartsWith(\"ab\")", "X.EndsWith(\"a\")", "X.StartsWith(\"A\", StringComparison.InvariantCultureIgnoreCase)",
        "X.IndexOf(\"a\") == 0", "X.IndexOf(\"a\") > 1", "X.Contains((char)Code)", "Regex.IsMatch(X, Spread)", "X.IsA()",
        "TryRest(X, out u)", "TryRest(X, out s)", "Extensions.IsA(X)", "Regex.IsMatch(X, row.Text)", TestOfReference,
        "X.Split('a').Length > 1", "X.Split('a') is [\"b\", _]",
    ];

    /// <summary>Statements that change a place, most of them without naming it.</summary>
    private static readonly string[] Effects =
    [
        "change();", "Touch();", "pair.Swap();", "Grow(ref u);", "Grow(ref all[0]);", "MayFail(s);", "other = box;",
        "{ ref var alias = ref t; alias = s; }", "{ var copy = pair; copy.Text = t; }", "ArgumentException.ThrowIfNullOrEmpty(s);",
        "(flag ? ref s : ref u) = t;", "(count).Flip();", "Unwind();", "Load(row, t);", "u = $\"{new Noisy(this)}{current}\";",
        "_ = Plugin<NEW>.Id;",
    ];

    private readonly Random random = new(seed);
    private readonly StringBuilder code = new();
    private string[] places;
    private string[] tests;
    private int names;
    private int loops;

    public string Class(int methods)
    {
        code.AppendLine("public class Subject {").AppendLine(Members);
        for (var i = 0; i < methods; i++)
            Method(i);
        return code.AppendLine("}").AppendLine(Extensions).ToString();
    }

    /// <summary>Methods of one test each, on one string. Only a few of them have a finding, and nothing else draws the eye to it.</summary>
    public string ClassOfSingleTests(int methods)
    {
        (places, tests) = (["s"], [.. Tests.Where(test => test.Contains('X', StringComparison.Ordinal))]);
        code.AppendLine("public class Subject {").AppendLine(Members);
        for (var i = 0; i < methods; i++)
        {
            var text = Pick(Derived).Replace("X", Text(), StringComparison.Ordinal);
            var test = Pick(tests).Replace("X", $"({text})", StringComparison.Ordinal);
            Line($"int M{i}(string s, string t, string u, bool flag, int fuel, Token token, Row row) => {test} ? 1 : 2;");
        }
        return code.AppendLine("}").AppendLine(Extensions).ToString();
    }

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];

    private string Text() => random.Next(4) > 0 ? Pick(places) : Pick(Derived).Replace("X", Text(), StringComparison.Ordinal);

    private string Condition() => random.Next(8) switch
    {
        0 => $"({Condition()} && {Condition()})",
        1 => $"({Condition()} || {Condition()})",
        2 => $"!({Condition()})",
        _ => Pick(tests).Replace("X", $"({Text()})", StringComparison.Ordinal),
    };

    private string Assignment() => $"{Pick(places)} = {(random.Next(2) == 0 ? Pick(["\"a\"", "\"b\"", "\"\"", "t", "null"]) : Text())};";

    private void Line(string line) => code.AppendLine(line);

    private void Method(int index)
    {
        // A method keeps to a few places and tests, so that they meet again on both sides of a loop, a call or a handler.
        (places, tests) = ([Pick(Places), Pick(Places)], [Pick(Tests), Pick(Tests), Pick(Tests)]);
        Line($"public int M{index}(string s, string t, bool flag) {{");
        Line("string u = t; bool seen = false; int count = 0, fuel = 6; current = s; string[] all = [s];");
        Line("List<string> list = [s]; var token = new Token(s); var row = new Row(); Shared = s; Action later = null;");
        Line("var parts = (s ?? \"\").Split('b');");
        Line(tests.Contains(TestOfReference) ? "ref readonly var view = ref Alias(u);" : "");
        Line("Box box = new() { Text = s }, other = flag ? box : new(); var pair = new Pair { Text = s };");
        Line(random.Next(4) == 0 ? "Action change = () => s = t; bool Peek() { u = s; return u == \"a\"; }"
            : "Action change = () => { }; bool Peek() => s == \"a\";");
        var hasLabels = random.Next(3) == 0;
        for (var part = 0; part < 3; part++)
        {
            Line(hasLabels ? $"L{part}: if (--fuel < 0) return -1;" : "");
            Statements(depth: 2);
            Line(hasLabels ? $"if ({Condition()}) goto L{random.Next(3)};" : "");
        }
        Line("later?.Invoke();");
        Line("return count; }");
    }

    private void Statements(int depth)
    {
        for (var left = random.Next(1, 4); left > 0; left--)
            Statement(depth);
    }

    private void Block(string head, int depth, string first = "", string last = "")
    {
        Line($"{head} {{ {first}");
        Statements(depth - 1);
        Line($"{last} }}");
    }

    private void Loop(string head, int depth, string tail = "")
    {
        loops++;
        Block(head, depth, $"if (--fuel < 0) return -1; if ({Condition()}) count++;", Assignment());
        Line(tail);
        loops--;
    }

    /// <summary>A loop or a lambda that tests an element as the lambdas before it have, or a member of it.</summary>
    private void Sequence(int depth)
    {
        var (outer, element) = (places, $"e{++names}");
        var isBox = random.Next(3) == 0;
        var source = isBox ? "new[] { box, other }" : "new[] { s, t, u }";
        places = [isBox ? $"{element}.Text" : element];
        for (var steps = random.Next(1, 3); steps > 0; steps--)
        {
            source += $".Where({element} => {Condition()})";
            string[] onlyForText = isBox ? [] : [".Where(IsShort)", $".Select({element} => {Text()})"];
            source += Pick(["", ".Reverse()", ".ToList()", .. onlyForText]);
        }
        var test = Condition();
        places = outer;
        if (random.Next(2) == 0)
            Line($"count += {source}.Count({element} => {test});");
        else
            Loop($"foreach (var {element} in {source}) if ({test})", depth);
    }

    private void Statement(int depth)
    {
        switch (random.Next(depth == 0 ? 8 : tests.Contains(TestOfReference) ? 17 : 19))
        {
            case 0 or 1:
                Line(Assignment());
                break;
            case 2:
                Line(Pick([$"seen = {Condition()};", $"seen |= {Condition()};", $"Debug.Assert({Condition()});", "count = 1;", "count++;",
                    "s += \"b\";", "u ??= s;", "(s, u) = (u, s);"]));
                break;
            case 3:
                // A static constructor runs once for each type argument.
                Line(Pick(Effects).Replace("NEW", $"int[{new string(',', names++ % 32)}]", StringComparison.Ordinal));
                break;
            case 4 or 5:
                Line($"if ({Condition()}) {Pick(["return 1;", "throw new FormatException();", loops > 0 ? "continue;" : "count += 2;"])}");
                break;
            case 6 or 7:
                Line($"if ({Condition()}) count += 3;");
                break;
            case 8 or 9 or 10 or 11:
                Block($"if ({Condition()})", depth);
                if (random.Next(2) == 0)
                    Block(random.Next(2) == 0 ? "else" : $"else if ({Condition()})", depth);
                break;
            case 12 when random.Next(2) == 0:
                Loop($"foreach (var c{++names} in {Pick(places)}) if (c{names} == 'a')", depth);
                break;
            case 12:
                Loop($"while ({Condition()})", depth);
                break;
            case 13:
                Loop("do", depth, $"while ({Condition()});");
                break;
            case 14:
                Block("try", depth);
                Block(Pick(["catch", $"catch (FormatException) when ({Condition()})"]), depth);
                break;
            case 15:
                Block("try", depth);
                Line($"finally {{ if ({Condition()}) count += 5; {Pick(places)} = {Text()}; }}");
                break;
            case 17:
                // It runs now, and again when the method has gone on.
                Line($"later += () => {{ if ({Condition()}) Seen++; }}; {Pick(["", "later();"])}");
                break;
            case 18:
                Sequence(depth);
                break;
            default:
                Block($"switch ({Text()}) {{ case \"a\":", depth);
                Block($"{Pick(["break;", "goto default;"])} case {{ Length: 1 }} when {Condition()}:", depth);
                Block("break; default:", depth, "if (--fuel < 0) return -1;");
                Line($"{Pick(["break;", "break;", "goto case \"a\";"])} }}");
                break;
        }
    }
}
