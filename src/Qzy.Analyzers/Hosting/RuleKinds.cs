using Qzy.Analyzers.Flow;
using Qzy.Analyzers.Tables;
using Qzy.Analyzers.Validators;

namespace Qzy.Analyzers.Hosting;

/// <summary>
/// A rule about what holds along the paths of a function. It is given each function that may test a string.
/// </summary>
internal abstract class FlowRule(params DiagnosticDescriptor[] descriptors) : Rule<FunctionAnalysis>(descriptors)
{
    public sealed override SyntaxNode CodeOf(FunctionAnalysis subject) => subject.Syntax;
}

/// <summary>A rule about the rows of a table. It is given each table of patterns or strings that is only searched or looked up.</summary>
internal abstract class TableRule(params DiagnosticDescriptor[] descriptors) : Rule<SearchedTable>(descriptors)
{
    public sealed override SyntaxNode? CodeOf(SearchedTable subject) => subject.Rows[0].Syntax.Parent;
}

/// <summary>
/// A rule about what a validator accepts. It is given attributes, chains of rules and functions alike.
/// </summary>
internal abstract class ValidatorRule(params DiagnosticDescriptor[] descriptors) : Rule<Validator>(descriptors)
{
    public sealed override SyntaxNode CodeOf(Validator subject) => subject.Syntax;
}

/// <summary>A rule about single operations, such as calls.</summary>
internal abstract class OperationRule(params DiagnosticDescriptor[] descriptors) : Rule<IOperation>(descriptors)
{
    /// <summary>The kinds of operation that it is given.</summary>
    public abstract OperationKind[] Kinds { get; }

    /// <summary>A glance that dismisses most of them, before anything is set up for a check. It must not throw.</summary>
    public abstract bool MayApplyTo(IOperation operation);

    public sealed override SyntaxNode CodeOf(IOperation subject) => subject.Syntax;
}

/// <summary>A rule about a project as a whole. An IDE shows its findings only after a build.</summary>
internal abstract class CompilationRule(params DiagnosticDescriptor[] descriptors) : Rule<Compilation>(descriptors)
{
    public sealed override SyntaxNode? CodeOf(Compilation subject) => null;
}
