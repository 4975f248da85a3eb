using System.Collections.Concurrent;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Qzy.Analyzers.Code;

/// <summary>
/// Answers questions about the code of one compilation. Caches of symbols and syntax hang from here and never from a
/// static field, so that they go when the compilation does. It is safe to use from many threads.
/// </summary>
internal sealed class Codebase
{
    private readonly ConcurrentDictionary<SyntaxNode, MemberVariables> variables = new();

    public Codebase(Compilation compilation, AnalyzerOptions? options = null)
    {
        Compilation = compilation;
        Types = new KnownTypes(compilation);
        Target = TargetRuntime.Of(compilation, Types, options);
        Declarations = new Declarations(this);
        ConditionalCode = new ConditionalCode(this);
        Mentions = new Mentions(Declarations);
        Assignments = new Assignments(this);
        Storage = new MemberStorage(this);
        TypeInitializers = new TypeInitializers(this);
    }

    public Compilation Compilation { get; }
    public KnownTypes Types { get; }
    public TargetRuntime Target { get; }
    public Declarations Declarations { get; }
    public ConditionalCode ConditionalCode { get; }
    public Mentions Mentions { get; }
    public Assignments Assignments { get; }
    public MemberStorage Storage { get; }
    public TypeInitializers TypeInitializers { get; }

    // These two look up many types, so they wait until they are needed. Threads that race make equal ones.
    public KnownCollections Collections => field ??= new KnownCollections(Compilation, Types);
    public LibraryCalls Library => field ??= new LibraryCalls(Compilation, Types);

    /// <summary>The locals and parameters of the member that the operation stands in.</summary>
    public MemberVariables VariablesAround(IOperation operation)
    {
        var root = operation.Root();
        return variables.GetOrAdd(root.Syntax, _ => new MemberVariables(root, [.. ConditionalCode.DisabledIn(root.Syntax)]));
    }

    /// <summary>
    /// The value of a compile-time constant. It has none if <c>#if</c> may give it another, or if it names a character that the
    /// target classifies otherwise than the solver does.
    /// </summary>
    public Optional<object?> ConstantOf(IOperation value) =>
        value.ConstantValue is { HasValue: true } constant && !ConditionalCode.MayChange(value) && !Target.IsSingledOutBy(constant.Value)
            ? constant
            : default;
}
