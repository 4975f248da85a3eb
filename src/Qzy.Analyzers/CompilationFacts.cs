using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Patterns;

namespace Qzy.Analyzers;

/// <summary>
/// What the rules share about one compilation. Every cache of symbols or syntax hangs from here and never from a static field,
/// so it goes when the compilation does. Safe to use from many threads.
/// </summary>
internal sealed class CompilationFacts
{
    public CompilationFacts(Compilation compilation)
    {
        Compilation = compilation;
        Types = new KnownTypes(compilation);
        Declarations = new Declarations(compilation, Types);
        Resolver = new Resolver(Types, Declarations);
        Members = new MemberStorage(Declarations);
        Helpers = new Helpers(Types, Declarations);
    }

    public Compilation Compilation { get; }
    public KnownTypes Types { get; }
    public Declarations Declarations { get; }
    public Resolver Resolver { get; }
    public MemberStorage Members { get; }
    public Helpers Helpers { get; }
}
