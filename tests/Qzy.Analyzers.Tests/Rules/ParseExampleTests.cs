using Microsoft.CodeAnalysis.CSharp;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>Each way to parse behind each guard, compiled and run: QZY1001's example throws just what its message names.</summary>
public class ParseExampleTests
{
    private static readonly string[] Parses =
    [
        "int.Parse(s)", "uint.Parse(s)", "ulong.Parse(s.AsSpan())", "sbyte.Parse(s, CultureInfo.InvariantCulture)",
        "int.Parse(s, NumberStyles.None)", "uint.Parse(s, NumberStyles.None)", "byte.Parse(s, NumberStyles.AllowLeadingSign)",
        "Convert.ToUInt16(s)", "Convert.ToInt32(s, 10)", "Convert.ToUInt32(s, 10)", "Convert.ToByte(s, 10)", "Convert.ToInt64(s, 10)",
    ];

    /// <summary>What each guard lets through besides "1".</summary>
    private static readonly string[] Others = ["", @"\d", "[0-9]+", "-1", "-", "-1a", "1[.]0", "9{21}a", @"9{21}\u0660"];

    [Fact]
    public void The_example_throws_the_exception_that_is_named()
    {
        var cases = Parses.SelectMany(_ => Others, (parse, other) => (Parse: parse, Other: other)).ToList();
        var methods = cases.Select((one, line) =>
            $"""public static object M{line}(string s) => Regex.IsMatch(s, @"\A(?:1|{one.Other})\z") ? {one.Parse} : null;""");
        var compilation = TestCompilation.Of($"using System.Globalization; public class C {{ {string.Join('\n', methods)} }}");
        var type = compilation.Load().GetType("C");

        var reported = new List<(string Parse, string Other)>();
        foreach (var finding in compilation.Analyze().Where(finding => finding.Id == "QZY1001"))
        {
            var line = finding.Location.GetLineSpan().StartLinePosition.Line;
            var example = SyntaxFactory.ParseToken(finding.Properties[FindingProperties.Example]).ValueText;
            var thrown = Record.Exception(() => type.GetMethod($"M{line}").Invoke(null, [example]))?.InnerException?.GetType().Name;
            Assert.Contains($"can throw {thrown}:", finding.Message(), StringComparison.Ordinal);
            reported.Add(cases[line]);
        }

        Assert.Empty(cases.Where(one => one.Other is "" or @"\d" or "[0-9]+" or "1[.]0").Except(reported));
        Assert.Contains(("int.Parse(s, NumberStyles.None)", "-1"), reported);
        Assert.Contains(("uint.Parse(s, NumberStyles.None)", "-1"), reported);
    }
}
