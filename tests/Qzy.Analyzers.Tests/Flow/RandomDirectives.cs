using System.Text;

namespace Qzy.Analyzers.Tests.Flow;

/// <summary>
/// Writes methods like those of <see cref="RandomMethods"/>, with <c>#if</c> around guards, assignments and jumps. Nearly all their
/// tests compare one string with "a" or "b", so that most would be decided if a directive were overlooked.
/// </summary>
internal sealed class RandomDirectives(int seed)
{
    private static readonly string[] Builds = ["A", "!A", "B", "!B", "A && B"];
    private static readonly string[] Values = ["\"a\"", "\"b\"", "t"];

    private readonly Random random = new(seed);
    private readonly StringBuilder code = new();
    private string place;
    private int names;

    /// <summary>The code in one of four builds. Each character has the same position in all of them.</summary>
    public static string InBuild(string code, int build) => $"{Switch(build % 2)} A\n{Switch(build / 2 % 2)} B\n{code}";

    public string Class(int methods)
    {
        Line("public class Subject { public string current; void Touch() => current = current == \"a\" ? \"b\" : \"a\";");
        for (var i = 0; i < methods; i++)
        {
            place = random.Next(4) == 0 ? "current" : "s";
            Line($"public int M{i}(string s, string t, bool flag) {{");
            Line("int count = 0, fuel = 5; current = s; Action change = () => { };");
            Statements(depth: 3, isInLoop: false);
            Line($"if ({Condition()}) count++;");
            Line("return count; }");
        }
        return code.AppendLine("}").ToString();
    }

    private static string Switch(int isOn) => isOn == 1 ? "#define" : "#undef ";

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private void Line(string line) => code.AppendLine(line);

    private string Condition() => random.Next(6) == 0 ? "flag" : $"{place} {Pick("==", "!=")} {Pick("\"a\"", "\"b\"")}";

    private string Jump(bool isInLoop) => isInLoop ? Pick("break;", "continue;", "return 1;") : "return 1;";

    private void Statements(int depth, bool isInLoop, int least = 1)
    {
        for (var left = random.Next(least, 3); left > 0; left--)
            Statement(depth, isInLoop);
    }

    private void Block(string head, int depth, bool isInLoop, string tail = "")
    {
        Line(head);
        Statements(depth - 1, isInLoop);
        Line($"}} {tail}");
    }

    private void Region(int depth, bool isInLoop)
    {
        Line($"#if {Pick(Builds)}");
        Statements(depth - 1, isInLoop);
        Line("#else");
        Statements(depth - 1, isInLoop, least: 0);
        Line("#endif");
    }

    private void Loop(int depth)
    {
        var name = $"n{++names}";
        var (head, tail) = random.Next(4) switch
        {
            0 => ($"while ({Condition()})", ""),
            1 => ("do", $"while ({Condition()});"),
            2 => ($"for (var {name} = 0; {Condition()}; {name} += {Condition()} ? 1 : 2)", ""),
            _ => ($"foreach (var {name} in \"xy\")", ""),
        };
        Block($"{head} {{ if (--fuel < 0) return -1;", depth, isInLoop: true, tail);
    }

    private void Statement(int depth, bool isInLoop)
    {
        switch (random.Next(depth <= 0 ? 6 : 17))
        {
            case 0 or 1:
                Line($"if ({Condition()}) {Jump(isInLoop)}");
                break;
            case 2 or 3:
                Line($"{place} = {Pick(Values)};");
                break;
            case 4:
                Line($"if ({Condition()}) count++;");
                break;
            case 5:
                Line(Pick(Jump(isInLoop), "Touch();", "change();", $"change = () => {place} = t;", "count++;"));
                break;
            case 6 or 7:
                Block($"if ({Condition()}) {{", depth, isInLoop);
                if (random.Next(2) == 0)
                    Block("else {", depth, isInLoop);
                break;
            case 8 or 9:
                Loop(depth);
                break;
            case 10:
                Block("try {", depth, isInLoop, $"finally {{ if ({Condition()}) count++; }}");
                break;
            case 11:
                Line($"switch ({place}) {{ case \"a\":");
                Statements(depth - 1, isInLoop);
                Line("break; }");
                break;
            default:
                Region(depth, isInLoop);
                break;
        }
    }
}
