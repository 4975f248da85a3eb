using Microsoft.CodeAnalysis.Diagnostics;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Reporting;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Hosting;

/// <summary>What all the callbacks on one compilation share. It is safe to use from many threads.</summary>
internal sealed class AnalyzedCompilation
{
    public AnalyzedCompilation(Compilation compilation, AnalyzerOptions options, AnalyzerSetup setup)
    {
        Options = options;
        Setup = setup;
        Resolver = new Resolver(new Codebase(compilation, options));
        Settings = new RuleSettings(compilation, options);
        Rules = [.. setup.Rules.Where(rule => Array.Exists(rule.Descriptors, Settings.IsOnInAnyFile))];
    }

    public AnalyzerOptions Options { get; }

    public AnalyzerSetup Setup { get; }

    public Resolver Resolver { get; }

    public FlowAnalyzer Flow => LazyInitializer.EnsureInitialized(ref field, () => new FlowAnalyzer(Resolver))!;

    public RuleSettings Settings { get; }

    /// <summary>The rules that are on in some file.</summary>
    public Rule[] Rules { get; }

    public IEnumerable<Rule<TSubject>> RulesFor<TSubject>() => Rules.OfType<Rule<TSubject>>();

    /// <summary>Whether anyone would see the rule's findings in one of these files.</summary>
    public bool IsWorthRunning(Rule rule, IEnumerable<SyntaxTree?> files) =>
        Setup.ShowsSuggestions || files.Any(file => Array.Exists(rule.Descriptors, descriptor => Settings.Warns(descriptor, file)));

    /// <summary>Whether anyone would see a finding with this id in the file.</summary>
    public bool WouldShow(DiagnosticDescriptor descriptor, SyntaxTree? file) =>
        Setup.ShowsSuggestions ? Settings.IsOn(descriptor, file) : Settings.Warns(descriptor, file);

    public bool IsOn(Rule rule, SyntaxTree? file)
    {
        foreach (var descriptor in rule.Descriptors)
        {
            if (Settings.IsOn(descriptor, file))
                return true;
        }
        return false;
    }
}
