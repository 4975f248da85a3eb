using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Qzy.Package.Tests;

[Collection(nameof(Feed))]
public class WorkspaceTests(Feed feed)
{
    [Fact]
    public async Task The_installed_package_fades_and_fixes_an_edit_that_is_not_saved()
    {
        (await new Consumer(feed).RunAsync("restore")).Succeeded();
        var loader = new AnalyzerLoader();
        var installed = Directory.GetFiles(Path.Combine(feed.Cache, "qzy.analyzers"), "*.dll", SearchOption.AllDirectories)
            .Select(file => new AnalyzerFileReference(file, loader))
            .ToList();
        using var workspace = new AdhocWorkspace();
        var saved = workspace.AddProject("Consumer", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
            .WithMetadataReferences(Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location), "System.*.dll")
                .Where(file => !file.Contains("Native", StringComparison.Ordinal))
                .Select(file => MetadataReference.CreateFromFile(file)))
            .WithAnalyzerReferences(installed)
            .AddDocument("Tokens.cs", Consumer.Tokens.Replace("[0-9]+", "[0-9]+%", StringComparison.Ordinal));
        Assert.Empty(await LiveFindingsAsync(saved));

        var edited = saved.WithText(SourceText.From(Consumer.Tokens));

        var finding = Assert.Single(await LiveFindingsAsync(edited));
        Assert.Contains(WellKnownDiagnosticTags.Unnecessary, finding.Descriptor.CustomTags);
        Assert.Equal("[1]", finding.Properties[WellKnownDiagnosticTags.Unnecessary]);
        Assert.Equal("""return "number";""", (await edited.GetTextAsync()).ToString(finding.AdditionalLocations[1].SourceSpan));

        var provider = installed.SelectMany(file => file.GetAssembly().GetTypes())
            .Single(type => type.GetCustomAttribute<ExportCodeFixProviderAttribute>() is not null);
        var offers = new List<CodeAction>();
        await ((CodeFixProvider)Activator.CreateInstance(provider))
            .RegisterCodeFixesAsync(new CodeFixContext(edited, finding, (offer, _) => offers.Add(offer), default));
        Assert.Equal(["Move it above line 9", "Remove the dead code"], offers.Select(offer => offer.Title));
        foreach (var offer in offers)
        {
            var change = (await offer.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().Single();
            Assert.Empty(await LiveFindingsAsync(change.ChangedSolution.GetDocument(edited.Id)));
        }
    }

    /// <summary>What an IDE shows as one types: the findings of one file, without a run over the whole project.</summary>
    private static async Task<IEnumerable<Diagnostic>> LiveFindingsAsync(Document document)
    {
        var model = await document.GetSemanticModelAsync();
        return await model.Compilation
            .WithAnalyzers([.. document.Project.AnalyzerReferences.SelectMany(file => file.GetAnalyzers(LanguageNames.CSharp))])
            .GetAnalyzerSemanticDiagnosticsAsync(model, filterSpan: null, default);
    }
}
