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

    public Codebase Codebase => Resolver.Codebase;
}
