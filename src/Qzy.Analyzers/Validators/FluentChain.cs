using Qzy.Analyzers.Code;

namespace Qzy.Analyzers.Validators;

/// <summary>A chain of calls that adds FluentValidation rules.</summary>
/// <param name="Start">The <c>RuleFor</c> or <c>RuleForEach</c>; or else whatever gives the builder, if anything does.</param>
/// <param name="Calls">The calls after that, in order.</param>
internal sealed record FluentChain(IOperation? Start, List<IInvocationOperation> Calls)
{
    /// <summary>Null if the chain starts in another way.</summary>
    public IInvocationOperation? RuleFor => Start as IInvocationOperation;

    /// <summary>Whether the value is a string when the chain ends.</summary>
    public bool IsOnString =>
        (Calls.LastOrDefault() ?? Start)?.Type is INamedTypeSymbol { TypeArguments: [_, var value] } && value.IsString();

    /// <summary>Null unless the statement is a chain, whose result it may return or discard.</summary>
    public static FluentChain? Of(IOperation statement, FluentLibrary library)
    {
        var expression = (statement as IExpressionStatementOperation)?.Operation ?? (statement as IReturnOperation)?.ReturnedValue;
        if (expression is ISimpleAssignmentOperation { Target: IDiscardOperation } discarded)
            expression = discarded.Value;
        if (expression?.WithoutConversions() is not IInvocationOperation last || !IsBuilder(last.Type))
            return null;

        var calls = new Stack<IInvocationOperation>();
        IOperation? start = last;
        while (start is IInvocationOperation call && library.RoleOf(call) != FluentRole.Start)
        {
            calls.Push(call);
            start = (call.TargetMethod.IsExtensionMethod ? call.Arguments.At(0) : call.Instance)?.WithoutConversions();
        }
        return new FluentChain(start, [.. calls]);

        bool IsBuilder(ITypeSymbol? type) => library.Declares(type) && type!.Name.StartsWith("IRuleBuilder", StringComparison.Ordinal);
    }
}
