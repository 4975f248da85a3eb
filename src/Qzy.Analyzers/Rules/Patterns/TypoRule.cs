using Qzy.Analyzers.Hosting;
using Qzy.Analyzers.Reporting;
using Qzy.Syntax;

namespace Qzy.Analyzers.Rules.Patterns;

/// <summary>A rule for one kind of spelling that does not mean what it reads as. All such rules share an id.</summary>
internal abstract class TypoRule() : PatternRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = Describe(
        "QZY1004",
        "Pattern does not mean what it reads as",
        "Usage",
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        "This part of the pattern means something other than it seems to.");

    protected sealed override bool ReadsIncompletePatterns => true;

    protected static PatternFault Typo(FaultKind kind, PatternSpan span, string message) =>
        new(Descriptor, span, message) { Kind = kind, Scope = FaultScope.Spelling };

    /// <summary>What a class does with the characters that it lists.</summary>
    protected static string VerbFor(ClassNode node) => node.IsNegated ? "leaves out" : "matches";
}
