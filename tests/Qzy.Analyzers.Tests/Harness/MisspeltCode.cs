using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Qzy.Analyzers.Tests.Harness;

/// <summary>Makes code look as it does without its packages. Every position stays as it is.</summary>
internal static class MisspeltCode
{
    private const int OneNameIn = 12;

    /// <summary>The code in which some mentions of types, methods and other members have a name that nothing has.</summary>
    public static string Of(string code, int seed)
    {
        var random = new Random(seed);
        var text = code.ToCharArray();
        foreach (var name in SyntaxFactory.ParseCompilationUnit(code).DescendantNodes().OfType<SimpleNameSyntax>())
        {
            if (MayComeFromPackage(name) && random.Next(OneNameIn) == 0)
                text[name.SpanStart] = 'Q';
        }
        return new string(text);
    }

    /// <summary>A variable or a field of this class does not, and nothing that is missing could assign it by that name.</summary>
    private static bool MayComeFromPackage(SimpleNameSyntax name) =>
        char.IsUpper(name.Identifier.Text[0])
        && (SyntaxFacts.IsInTypeOnlyContext(name) || name.Parent is InvocationExpressionSyntax || IsAfterDot(name));

    private static bool IsAfterDot(SimpleNameSyntax name) => name.Parent is MemberAccessExpressionSyntax access && access.Name == name;
}
