using System.Reflection;
using Qzy.Analyzers.Reporting;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// A rule. Each class that derives from one of its kinds is found by reflection, and made once. It serves all
/// compilations and threads, so it keeps no state.
/// </summary>
/// <param name="descriptors">All that it may report. It runs only where one of them is on.</param>
internal abstract class Rule(DiagnosticDescriptor[] descriptors)
{
    /// <summary>
    /// The address of the rules' pages, from the build property QzyHelpLinkBase. Null when that is empty.
    /// </summary>
    private static readonly string? HelpLinkBase = typeof(Rule).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == nameof(HelpLinkBase))?.Value;

    public DiagnosticDescriptor[] Descriptors => descriptors;

    /// <summary>The descriptor of a rule. It has no message, since each finding words its own.</summary>
    /// <remarks>
    /// The build checks the release files against the calls of this method, by the names of its parameters.
    /// </remarks>
    public static DiagnosticDescriptor Describe(
        string id,
        string title,
        string category,
        DiagnosticSeverity defaultSeverity,
        bool isEnabledByDefault,
        string description,
        params string[] customTags)
    {
        var helpLink = HelpLinkBase is null ? null : $"{HelpLinkBase.TrimEnd('/')}/{id}.md";
        return new DiagnosticDescriptor(
            id, title, "{0}", category, defaultSeverity, isEnabledByDefault, description, helpLink, customTags);
    }

    /// <summary>Whether the rule reports only what is proved, and not what seems to be meant.</summary>
    public static bool IsProof(string ruleId) => ruleId.StartsWith("QZY0", StringComparison.Ordinal);
}

/// <summary>A rule that looks at one kind of thing, which is its subject.</summary>
internal abstract class Rule<TSubject>(DiagnosticDescriptor[] descriptors) : Rule(descriptors)
{
    /// <summary>
    /// The findings about one subject. If this throws, they are all dropped, and no other rule is harmed.
    /// </summary>
    public abstract IEnumerable<Finding> Check(TSubject subject, RuleContext context);

    /// <summary>The code that a question about the subject is about. Null if it stands in no file.</summary>
    public abstract SyntaxNode? CodeOf(TSubject subject);

    /// <summary>The files in which a finding about the subject may stand.</summary>
    public virtual IEnumerable<SyntaxTree?> FilesOf(TSubject subject) => [CodeOf(subject)?.SyntaxTree];
}
