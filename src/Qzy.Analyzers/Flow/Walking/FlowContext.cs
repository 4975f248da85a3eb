using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Walking;

/// <summary>What the walks over the functions of one compilation share. It is safe to use from many threads.</summary>
internal sealed class FlowContext
{
    public FlowContext(Resolver resolver)
    {
        Resolver = resolver;
        Models = new LibraryModels(resolver.Codebase);
        Helpers = new Helpers(resolver.Codebase, Models);
        Texts = new LibraryTexts(resolver.Codebase);
    }

    public Resolver Resolver { get; }
    public LibraryModels Models { get; }
    public Helpers Helpers { get; }
    public LibraryTexts Texts { get; }

    /// <summary>
    /// Whether a guard counts as its author means it: a member that nothing near assigns keeps its value across calls, and a throw helper
    /// needs no attribute. What holds then is no proof, and may only silence a finding.
    /// </summary>
    public bool TrustsGuards { get; init; }

    public Codebase Codebase => Resolver.Codebase;
}
