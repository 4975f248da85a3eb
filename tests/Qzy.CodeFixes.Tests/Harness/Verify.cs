using Microsoft.CodeAnalysis.CodeActions;
using Qzy.Analyzers;

namespace Qzy.CodeFixes.Tests.Harness;

/// <summary>Checks fixes on C# in which each change is marked as <c>«before→after»</c>, or as <c>«removed»</c>.</summary>
internal static partial class Verify
{
    /// <summary>The kinds of fix, as their titles start.</summary>
    public const string Remove = "Re", MoveUp = "Move";

    /// <summary>The members, in a class of their own.</summary>
    public static string Members(string members) =>
        $"using System.ComponentModel.DataAnnotations;\nusing FluentValidation;\npartial class C\n{{\n{members}\n}}\n";

    /// <summary>The statements, in a method that returns an int and takes strings s and t, neither null, and a bool flag.</summary>
    public static string Statements(string statements, string members = "") => Members($$"""
        static int M(string s, string t, bool flag)
        {
        if (s is null || t is null) return -1;
        {{statements}}
        }
        static void Log(object value) => Console.WriteLine(value);
        {{members}}
        """);

    /// <summary>Applies the fix of this kind, or else the first, to the first finding of the rule.</summary>
    /// <returns>The fix's title.</returns>
    public static async Task<string> FixAsync(string rule, string marked, string kind = "")
    {
        var document = Editor.Open(Before(marked));
        var action = (await document.OffersAsync(rule)).Find(Is(kind));
        Assert.True(action is not null, $"No fix for {rule} in:\n{marked}");
        await AssertIsAsync(After(marked), await document.ApplyAsync(action));
        return action.Title;
    }

    public static async Task FixAllAsync(string rule, string marked, string key = null, bool mayLeaveOpen = false) =>
        await AssertIsAsync(After(marked), await Editor.Open(Before(marked)).FixAllAsync(key, rule, mayLeaveOpen));

    public static async Task RemoveAllAsync(string marked) =>
        await AssertIsAsync(After(marked), await Editor.Open(Before(marked)).RemoveAllAsync());

    /// <summary>Removes the tests that can go, under whichever rule they are reported, and also where that is for one place only.</summary>
    public static async Task<Document> RemoveAllAsync(this Document document)
    {
        var findings = await document.Project.FindingsAsync();
        if (findings.Count == 0)
            return document;
        var remover = new BulkFixer(["QZY0001", "QZY0002", "QZY0003"])
        {
            Fixes = [.. Fix.All.Where(fix => fix.Kind == FixKind.Remove)],
            TakesAnyProposal = true,
        };
        return await remover.FixAsync(await AnalyzedCode.AroundAsync(document, findings, QzyAnalyzer.DefaultSetup, default));
    }

    /// <summary>The first finding of the rule has this fix, but Fix All leaves all as it is.</summary>
    public static async Task OnePlaceAsync(string rule, string marked, string kind = "")
    {
        await FixAsync(rule, marked, kind);
        Assert.All(await Editor.Open(Before(marked)).OffersAsync(rule), offer => Assert.Null(offer.EquivalenceKey));
        await FixAllAsync(rule, Before(marked));
    }

    /// <summary>The rule has a finding, and Fix All leaves all as it is.</summary>
    public static async Task NotInBulkAsync(string rule, string code)
    {
        Assert.Contains(await Editor.Open(code).Project.FindingsAsync(), finding => finding.Id == rule);
        await FixAllAsync(rule, code);
    }

    /// <summary>The rule has a finding, and no fix of this kind, or none at all.</summary>
    public static async Task NoFixAsync(string rule, string code, string kind = "") =>
        Assert.DoesNotContain(await Editor.Open(code).OffersAsync(rule), Is(kind));

    private static Predicate<CodeAction> Is(string kind) => offer => offer.Title.StartsWith(kind, StringComparison.Ordinal);

    public static string Before(string marked) => Change().Replace(marked, "${before}");

    private static string After(string marked) => Change().Replace(marked, "${after}");

    private static async Task AssertIsAsync(string expected, Document changed)
    {
        var actual = await changed.TextAsync();
        Assert.True(expected == actual, $"Expected:\n{expected}\nFound:\n{actual}");
        await changed.Project.FindingsAsync();
    }

    [GeneratedRegex("«(?<before>[^→»]*)(→(?<after>[^»]*))?»")]
    private static partial Regex Change();
}
