using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Tests;

/// <summary>Each folder of the analyzer is a namespace, and uses only the folders before it.</summary>
public class LayerTests
{
    private const string Root = "Qzy.Analyzers";

    /// <summary>Folders that share a line use none of each other. The last is the project's own folder.</summary>
    private static readonly string[][] Layers =
    [
        ["Code"], ["Regexes"], ["Solving"], ["Tracing"], ["Flow", "Tables"], ["Validators"], ["Inputs"], ["Reporting"], ["Hosting"],
        ["Rules"], [""],
    ];

    private static readonly string Project = Checkout.PathOf("src/Qzy.Analyzers");

    private static readonly List<SourceFile> Files =
    [
        .. Directory.GetFiles(Project, "*.cs", SearchOption.AllDirectories)
            .Select(path => new SourceFile(Path.GetRelativePath(Project, path).Replace('\\', '/'), File.ReadAllText(path))),
    ];

    [Fact]
    public void Each_folder_is_a_namespace() => Assert.All(Files, file => Assert.Equal(
        string.Join('.', [Root, .. file.Folders]),
        Assert.Single(file.Syntax.Members.OfType<BaseNamespaceDeclarationSyntax>()).Name.ToString()));

    [Fact]
    public void No_folder_uses_one_that_comes_after_it() => Assert.Empty(Files.SelectMany(Violations));

    [Fact]
    public void The_project_imports_none_of_its_folders_for_all_files() =>
        Assert.DoesNotMatch($"<Using Include=\"{Root}", Checkout.Read("src/Qzy.Analyzers/Qzy.Analyzers.csproj"));

    [Fact]
    public void The_folder_of_the_rules_has_nothing_but_rules() => Assert.All(
        typeof(QzyAnalyzer).Assembly.GetTypes()
            .Where(type => !type.IsNested && type.Namespace?.StartsWith($"{Root}.Rules", StringComparison.Ordinal) == true),
        type => Assert.True(type.IsSubclassOf(typeof(Hosting.Rule)), $"{type} is no rule."));

    [Theory]
    [InlineData("Flow/A.cs", "using Qzy.Analyzers.Reporting;")]
    [InlineData("Flow/Values/A.cs", "using Qzy.Analyzers.Tables;")]
    [InlineData("Code/A.cs", "using static Qzy.Analyzers.Regexes.PatternShape;")]
    [InlineData("Code/A.cs", "class A { Tracing.Resolver resolver; }")]
    [InlineData("Code/A.cs", "class A { object text = Analyzers.Reporting.Wording.Number(1); }")]
    [InlineData("Hosting/A.cs", "class A { object setup = QzyAnalyzer.DefaultSetup; }")]
    public void A_use_against_the_order_is_noticed(string path, string code) => Assert.NotEmpty(Violations(new SourceFile(path, code)));

    private static IEnumerable<string> Violations(SourceFile file) => FoldersUsedBy(file)
        .Where(folder => folder != file.Layer && RankOf(folder) >= RankOf(file.Layer))
        .Select(folder => $"{file.Path} uses '{folder}'");

    private static int RankOf(string folder)
    {
        var rank = Array.FindIndex(Layers, layer => layer.Contains(folder));
        Assert.True(rank >= 0, $"The folder '{folder}' has no place in the order.");
        return rank;
    }

    /// <summary>
    /// Code gets at another folder by naming it, or at the project's own folder by naming a type there.
    /// </summary>
    private static IEnumerable<string> FoldersUsedBy(SourceFile file)
    {
        var typesByFolder = Files.ToLookup(other => other.Layer, other => other.TypeNames);
        foreach (var token in file.Syntax.DescendantTokens().Where(token => token.IsKind(SyntaxKind.IdentifierToken)))
        {
            var name = token.ValueText;
            var isQualified = token.GetPreviousToken().IsKind(SyntaxKind.DotToken);
            var member = token.GetNextToken().IsKind(SyntaxKind.DotToken)
                ? token.GetNextToken().GetNextToken().ValueText
                : null;
            if (isQualified && token.GetPreviousToken().GetPreviousToken().ValueText == "Analyzers" && typesByFolder.Contains(name))
                yield return name;
            else if (!isQualified && typesByFolder[name].Any(types => types.Contains(member)))
                yield return name;
            else if (typesByFolder[""].Any(types => types.Contains(name)))
                yield return "";
        }
    }

    private sealed record SourceFile(string Path, string Text)
    {
        public CompilationUnitSyntax Syntax { get; } = SyntaxFactory.ParseCompilationUnit(Text);

        public string[] Folders => Path.Split('/')[..^1];

        public string Layer => Folders.FirstOrDefault("");

        /// <summary>The types that it declares, and the subfolder that it lies in.</summary>
        public HashSet<string> TypeNames => field ??=
        [
            .. Syntax.Members.SelectMany(space => space.ChildNodes())
                .OfType<BaseTypeDeclarationSyntax>()
                .Select(type => type.Identifier.Text),
            .. Folders.Skip(1),
        ];
    }
}
