namespace Qzy.CodeFixes.Tests.Manual;

/// <summary>
/// A rule's page has faulty code, what the analyzer says of it, and the code after the fix. An .editorconfig may come before them.
/// </summary>
[Collection(nameof(Pinned))]
public partial class RulePageTests
{
    public static TheoryData<string> Rules => [.. AllRules.Descriptors.Select(rule => rule.Id)];

    [Fact]
    public void Each_rule_has_a_page_and_each_page_a_rule() => Assert.Equal(
        AllRules.Descriptors.Select(rule => rule.Id + ".md").Order(),
        Directory.GetFiles(Checkout.PathOf("docs/rules"), "QZY*").Select(Path.GetFileName).Order());

    [Theory]
    [MemberData(nameof(Rules))]
    public async Task The_page_shows_the_real_message_and_the_real_fix(string id)
    {
        var (file, rule) = ($"docs/rules/{id}.md", AllRules.Descriptors.Single(one => one.Id == id));
        var page = Checkout.Read(file);
        var blocks = Blocks(page);
        Assert.StartsWith($"# {id}: {rule.Title}\n\nDefault: {rule.Default()}. ", page, StringComparison.Ordinal);

        var document = Editor.Open(blocks["csharp"].First().Value).WithEditorConfig(blocks["ini"].FirstOrDefault()?.Value ?? "");
        var finding = Assert.Single(await document.Project.FindingsAsync(mayLeaveOpen: id == "QZY9000"));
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

    [Fact]
    public async Task The_readme_of_the_package_shows_the_real_message()
    {
        var page = Checkout.Read("nuget/README.md");
        var finding = Assert.Single(await Editor.Open(Blocks(page)["csharp"].Single().Value).Project.FindingsAsync());
        Pinned.Check("nuget/README.md", Replace(page, Blocks(page)["text"].Single(), finding.Printed() + "\n"));
    }

    private static ILookup<string, Group> Blocks(string page) =>
        Block().Matches(page).ToLookup(block => block.Groups["language"].Value, block => block.Groups["body"]);

    private static string Replace(string page, Group block, string text) =>
        page.Remove(block.Index, block.Length).Insert(block.Index, text);

    [GeneratedRegex(@"(?ms)^```(?<language>\w+)\n(?<body>.*?)^```$")]
    private static partial Regex Block();
}
