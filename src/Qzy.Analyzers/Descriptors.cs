using System.Reflection;

namespace Qzy.Analyzers;

/// <summary>Every rule. QZY0xxx are proofs; QZY1xxx show a string that gets through against the evident intent.</summary>
internal static class Descriptors
{
    /// <summary>Each finding words its own message, from the guards and the example at hand.</summary>
    private const string Message = "{0}";

    /// <summary>The address of the rules' pages, from the build property QzyHelpLinkBase. Null when that is empty.</summary>
    private static readonly string? HelpLinkBase = typeof(Descriptors).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == nameof(HelpLinkBase))?.Value;

    public static readonly DiagnosticDescriptor DeadBranch = new(
        "QZY0001", "Dead branch", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "Given what holds here, this test goes one way only, so some code never runs.",
        HelpLink("QZY0001"), WellKnownDiagnosticTags.Unnecessary);

    public static readonly DiagnosticDescriptor Redundant = new(
        "QZY0002", "Redundant test", Message, "Reliability", DiagnosticSeverity.Info, isEnabledByDefault: true,
        "The other tests, rows or alternatives already decide this one, so it never changes the result.",
        HelpLink("QZY0002"), WellKnownDiagnosticTags.Unnecessary);

    public static readonly DiagnosticDescriptor Shadowed = new(
        "QZY0003", "Shadowed test", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "Earlier tests, arms or rows take every string that this one accepts.",
        HelpLink("QZY0003"), WellKnownDiagnosticTags.Unnecessary);

    public static readonly DiagnosticDescriptor MatchesNothing = new(
        "QZY0004", "Pattern matches nothing", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "No string matches this pattern.",
        HelpLink("QZY0004"));

    public static readonly DiagnosticDescriptor MatchesEverything = new(
        "QZY0005", "Pattern matches everything", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "Every string matches this pattern, so it tests nothing.",
        HelpLink("QZY0005"));

    public static readonly DiagnosticDescriptor UnsatisfiableValidator = new(
        "QZY0006", "Unsatisfiable validator", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "The rules of this validator conflict, so no value passes them all.",
        HelpLink("QZY0006"));

    public static readonly DiagnosticDescriptor DeadAlternative = new(
        "QZY0007", "Dead alternative", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "This alternative can never take part in an accepted match.",
        HelpLink("QZY0007"));

    public static readonly DiagnosticDescriptor NoSuchGroup = new(
        "QZY0008", "Pattern has no such group", Message, "Reliability", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "The pattern has no group of this name or number.",
        HelpLink("QZY0008"));

    public static readonly DiagnosticDescriptor ParseCanThrow = new(
        "QZY1001", "Guard lets through a string on which Parse throws", Message, "Usage", DiagnosticSeverity.Info, isEnabledByDefault: true,
        "The pattern that guards this call accepts a string that is no number of this type.",
        HelpLink("QZY1001"));

    public static readonly DiagnosticDescriptor TrailingNewline = new(
        "QZY1002", "Validator accepts a trailing newline", Message, "Usage", DiagnosticSeverity.Info, isEnabledByDefault: true,
        "In .NET, $ also matches before a final newline, where \\z does not.",
        HelpLink("QZY1002"));

    public static readonly DiagnosticDescriptor AnchorBindsToOneAlternative = new(
        "QZY1003", "Anchor binds to one alternative only", Message, "Usage", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "An anchor belongs to the alternative that it stands in, unless the alternatives are grouped.",
        HelpLink("QZY1003"));

    public static readonly DiagnosticDescriptor Misleading = new(
        "QZY1004", "Pattern does not mean what it reads as", Message, "Usage", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "This part of the pattern means something other than it seems to.",
        HelpLink("QZY1004"));

    public static readonly DiagnosticDescriptor Undecided = new(
        "QZY9000", "Test not decided", Message, "Analysis", DiagnosticSeverity.Info, isEnabledByDefault: false,
        "The solver ran into its budget, a limit or a construct that it cannot model, so nothing is known of this test.",
        HelpLink("QZY9000"));

    public static readonly DiagnosticDescriptor InvalidOption = new(
        "QZY9001", "Invalid Qzy option", Message, "Analysis", DiagnosticSeverity.Warning, isEnabledByDefault: true,
        "An option in .editorconfig has a value that Qzy cannot use, so its default applies.",
        HelpLink("QZY9001"), WellKnownDiagnosticTags.CompilationEnd);

    public static readonly ImmutableArray<DiagnosticDescriptor> All = ImmutableArray.Create(
        DeadBranch, Redundant, Shadowed, MatchesNothing, MatchesEverything, UnsatisfiableValidator, DeadAlternative, NoSuchGroup,
        ParseCanThrow, TrailingNewline, AnchorBindsToOneAlternative, Misleading, Undecided, InvalidOption);

    private static string? HelpLink(string id) => HelpLinkBase is null ? null : $"{HelpLinkBase.TrimEnd('/')}/{id}.md";
}
