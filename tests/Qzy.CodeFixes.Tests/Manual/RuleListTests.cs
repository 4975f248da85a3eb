using System.Diagnostics.CodeAnalysis;

namespace Qzy.CodeFixes.Tests.Manual;

/// <summary>
/// Every list of rules is written from the descriptors, so nobody has to remember it when adding a rule.
/// </summary>
[Collection(nameof(Pinned))]
public class RuleListTests
{
    [Fact]
    public void The_strict_preset_makes_a_warning_of_each_suggestion() => CheckList(
        "nuget/build/Strict.globalconfig",
        @"(dotnet_diagnostic.*\n)+",
        string.Concat(AllRules.Descriptors.Where(rule => rule.Default() == "suggestion")
            .Select(rule => $"dotnet_diagnostic.{rule.Id}.severity = warning\n")));

    [Fact]
    public void The_advisory_preset_names_every_rule() => CheckList(
        "nuget/build/Qzy.Analyzers.targets",
        "(?<=<_QzyRules>)[^<]*",
        string.Join(';', AllRules.Descriptors.Select(rule => rule.Id)));

    [Fact]
    public void The_manual_has_a_table_of_the_rules() => CheckList(
        "docs/configuration.md",
        @"(?m)(^\| \[QZY.*\n)+",
        Rows(rule => $"[{rule.Id}](rules/{rule.Id}.md) | {rule.Title} | {rule.Default()} | {rule.Category}"));

    [Fact]
    public void The_readme_of_the_package_has_a_table_of_the_rules() =>
        CheckList(
            "nuget/README.md", @"(?m)(^\| QZY.*\n)+", Rows(rule => $"{rule.Id} | {rule.Title} | {rule.Default()}"));

    private static string Rows(Func<DiagnosticDescriptor, string> cellsOf) =>
        string.Concat(AllRules.Descriptors.Select(rule => $"| {cellsOf(rule)} |\n"));

    private static void CheckList(string file, [StringSyntax("Regex")] string place, string list)
    {
        var text = Checkout.Read(file);
        var old = Assert.Single(Regex.Matches(text, place));
        Pinned.Check(file, text.Remove(old.Index, old.Length).Insert(old.Index, list));
    }
}
