using Microsoft.CodeAnalysis.CodeActions;

namespace Qzy.CodeFixes.Tests.Harness;

/// <summary>Checks fixes on C# in which each change is marked as <c>«before→after»</c>, or as <c>«removed»</c>.</summary>
internal static partial class Verify
{
    /// <summary>The kinds of fix, as an equivalence key has them after the rule.</summary>
    public const string Remove = ".Remove", MoveUp = ".MoveUp";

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
        var action = (await document.OffersAsync(rule)).Find(Is(rule, kind));
        Assert.True(action is not null, $"No fix for {rule} in:\n{marked}");
        await AssertIsAsync(After(marked), await document.ApplyAsync(action));
        return action.Title;
    }

    public static async Task FixAllAsync(string rule, string marked, string key = null, bool mayLeaveOpen = false) =>
        await AssertIsAsync(After(marked), await Editor.Open(Before(marked)).FixAllAsync(key, rule, mayLeaveOpen));

    public static async Task RemoveAllAsync(string marked) =>
        await AssertIsAsync(After(marked), await Editor.Open(Before(marked)).RemoveAllAsync());

    /// <summary>Removes the tests that can go, under whichever rule they are reported.</summary>
    public static async Task<Document> RemoveAllAsync(this Document document)
    {
        foreach (var rule in new[] { "QZY0001", "QZY0002", "QZY0003" })
            document = await document.FixAllAsync(rule + Remove + ".Instead", rule);
        return document;
    }

    /// <summary>The rule has a finding, and no fix of this kind, or none at all.</summary>
    public static async Task NoFixAsync(string rule, string code, string kind = "") =>
        Assert.DoesNotContain(await Editor.Open(code).OffersAsync(rule), Is(rule, kind));

    private static Predicate<CodeAction> Is(string rule, string kind) =>
        offer => offer.EquivalenceKey.StartsWith(rule + kind, StringComparison.Ordinal);

    private static string Before(string marked) => Change().Replace(marked, "${before}");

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
