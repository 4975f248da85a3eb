using System.ComponentModel.DataAnnotations;
using static Qzy.Analyzers.Tests.Harness.VerifyPattern;

namespace Qzy.Analyzers.Tests.Rules;

/// <summary>
/// Random patterns on the real regex and all short strings: no match goes through a part that was called dead, and without the parts
/// that were called redundant it does just what it did.
/// </summary>
public class AlternativeSoundnessTests
{
    private static readonly string[] Inputs = [.. Enumerable.Range(0, 5).SelectMany(length => ShortStrings.Of("abA \n", length))];

    private static readonly string[] Atoms = @"a a a b b A [ab] \w \s . a? b+ a* a+? ^ $ \b \z \G (?i)".Split(' ');

    private static readonly string[] Groups =
        "(X) (X) (?:X) (?:X) (?:X)? (?:X){2} (?:X){1,2} (?<g>X) (?>X) (?=X) (?!X) (?<=X) (?i:X)".Split(' ');

    [Theory]
    [InlineData(AsTest)]
    [InlineData(AsMatch)]
    [InlineData(AsObject)]
    [InlineData(AsAttribute)]
    public void What_is_called_dead_or_redundant_never_matters(string use)
    {
        var random = new Random(use.Length);
        var patterns = Enumerable.Range(0, 120 * Fuzz.Scale).Select(_ => Alternatives(random, depth: 2)).ToList();
        var code = patterns.Select((pattern, index) => $"class C{index} {{ {use.Replace("PATTERN", pattern, StringComparison.Ordinal)} }}");
        var findings = TestCompilation.Of(string.Join('\n', code)).Analyze()
            .Where(finding => finding.Id is "QZY0002" or "QZY0004" or "QZY0007")
            .ToLookup(finding => finding.Location.GetLineSpan().StartLinePosition.Line);

        Assert.True(findings.Count > patterns.Count / 10, $"Only {findings.Count} patterns have a finding.");
        var differences = findings.Select(line => Difference(patterns[line.Key], [.. line], use)).OfType<string>().ToList();
        Assert.True(differences.Count == 0, string.Join('\n', differences.OrderBy(difference => difference.Length).Take(10)));
    }

    private static string Alternatives(Random random, int depth) =>
        string.Join('|', Enumerable.Range(0, random.Next(1, 4)).Select(_ => string.Concat(Enumerable.Range(0, random.Next(1, 3)).Select(_ =>
            depth > 0 && random.Next(4) == 0
                ? Groups[random.Next(Groups.Length)].Replace("X", Alternatives(random, depth - 1), StringComparison.Ordinal)
                : Atoms[random.Next(Atoms.Length)]))));

    private static string Difference(string pattern, List<Diagnostic> findings, string use)
    {
        var line = findings[0].Location.SourceTree.GetText().Lines.GetLineFromPosition(findings[0].Location.SourceSpan.Start);
        var start = line.Start + line.ToString().IndexOf('"', StringComparison.Ordinal) + 1;
        var lastFirst = findings.OrderByDescending(finding => finding.Location.SourceSpan.Start);
        var marked = lastFirst.Aggregate(pattern, (text, finding) => finding.Id switch
        {
            "QZY0004" => $"(?!)(?:{text})",
            var id => text.Insert(finding.Location.SourceSpan.Start - start, id == "QZY0007" ? "(?<dead>)" : "(?!)"),
        });
        var (before, after) = (Behaviour(pattern, use), Behaviour(marked, use));
        return Inputs.Where(input => before(input) != after(input))
            .Select(input => $"{pattern} is not {marked} on '{input}'")
            .FirstOrDefault();
    }

    private static Func<string, string> Behaviour(string pattern, string use)
    {
        var (regex, attribute) = (new Regex(pattern), new RegularExpressionAttribute(pattern));
        return use switch
        {
            AsTest => input => $"{regex.IsMatch(input)} {regex.Match(input).Groups["dead"].Success}",
            AsAttribute => input => attribute.IsValid(input) && input != "" ? $"valid {regex.Match(input).Groups["dead"].Success}" : "",
            _ => input => string.Join(';', regex.Matches(input).SelectMany(match => match.Groups.Values)
                .Where(group => group.Success)
                .Select(group => (group.Name, group.Index, group.Length))),
        };
    }
}
