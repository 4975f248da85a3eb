using Qzy.Analyzers;

namespace Qzy.CodeFixes.Tests.Manual;

/// <summary>
/// A rule's page has faulty code, what the analyzer says of it, and the code after the fix. An .editorconfig may come before them.
/// </summary>
public partial class RulePageTests
{
    public static TheoryData<string> Rules => [.. Descriptors.All.Select(rule => rule.Id)];

    [Fact]
    public void Each_rule_has_a_page_and_each_page_a_rule() => Assert.Equal(
        Descriptors.All.Select(rule => rule.Id + ".md").Order(),
        Directory.GetFiles(Checkout.PathOf("docs/rules"), "QZY*").Select(Path.GetFileName).Order());

    [Theory]
    [MemberData(nameof(Rules))]
    public async Task The_page_shows_the_real_message_and_the_real_fix(string id)
    {
        var (file, rule) = ($"docs/rules/{id}.md", Descriptors.All.Single(one => one.Id == id));
        var page = Checkout.Read(file);
        var blocks = Blocks(page);
        Assert.StartsWith($"# {id}: {rule.Title}\n\nDefault: {DefaultOf(rule)}. ", page, StringComparison.Ordinal);

        var document = Editor.Open(blocks["csharp"].First().Value).WithEditorConfig(blocks["ini"].FirstOrDefault()?.Value ?? "");
        var finding = Assert.Single(await document.Project.FindingsAsync());
        Assert.Equal(id, finding.Id);

        if (new QzyCodeFixProvider().FixableDiagnosticIds.Contains(id))
        {
            Assert.Contains("\n## When to suppress\n", page, StringComparison.Ordinal);
            var fix = (await document.OffersAsync(id))[0];
            var changed = await document.ApplyAsync(fix);
            Assert.Empty(await changed.Project.FindingsAsync());
            Assert.Contains($"**{fix.Title.Replace(@"\", @"\\", StringComparison.Ordinal)}**", page, StringComparison.Ordinal);
            page = Replace(page, blocks["csharp"].Skip(1).Single(), await changed.TextAsync());
        }
        Pinned.Check(file, Replace(page, blocks["text"].Single(), finding.Printed() + "\n"));
    }

    [Theory]
    [InlineData("docs/configuration.md", "[ID](rules/ID.md)")]
    [InlineData("nuget/README.md", "ID")]
    public void The_table_of_rules_gives_each_its_title_and_default(string file, string cell) => Assert.All(
        Descriptors.All,
        rule => Assert.Contains(
            $"| {cell.Replace("ID", rule.Id, StringComparison.Ordinal)} | {rule.Title} | {DefaultOf(rule)} |",
            Checkout.Read(file),
            StringComparison.Ordinal));

    [Fact]
    public async Task The_readme_of_the_package_shows_the_real_message()
    {
        var page = Checkout.Read("nuget/README.md");
        var finding = Assert.Single(await Editor.Open(Blocks(page)["csharp"].Single().Value).Project.FindingsAsync());
        Pinned.Check("nuget/README.md", Replace(page, Blocks(page)["text"].Single(), finding.Printed() + "\n"));
    }

    private static ILookup<string, Group> Blocks(string page) =>
        Block().Matches(page).ToLookup(block => block.Groups["language"].Value, block => block.Groups["body"]);

    private static string DefaultOf(DiagnosticDescriptor rule) =>
        !rule.IsEnabledByDefault ? "off" : rule.DefaultSeverity == DiagnosticSeverity.Info ? "suggestion" : "warning";

    private static string Replace(string page, Group block, string text) =>
        page.Remove(block.Index, block.Length).Insert(block.Index, text);

    [GeneratedRegex(@"(?ms)^```(?<language>\w+)\n(?<body>.*?)^```$")]
    private static partial Regex Block();
}
