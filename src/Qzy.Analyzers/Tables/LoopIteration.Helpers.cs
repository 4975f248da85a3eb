using Qzy.Analyzers.Code;
using Qzy.Analyzers.Tracing;
using Variables = System.Collections.Immutable.ImmutableDictionary<
    Microsoft.CodeAnalysis.ISymbol, Qzy.Analyzers.Tables.IterationValue>;

namespace Qzy.Analyzers.Tables;

// The project's own methods and lambdas: those that hide the test, and those that only prepare its input.
internal sealed partial class LoopIteration
{
    /// <summary>A row's own <c>Accepts</c> may call one helper, and that another.</summary>
    private const int MaxCallDepth = 4;

    /// <summary>Characters of a helper that prepares the input: some sixty lines.</summary>
    private const int MaxHelperLength = 3000;

    /// <summary>Whether a call of each method that has been looked at only computes its result.</summary>
    private readonly Dictionary<ISymbol, bool> onlyComputes = new(SymbolEqualityComparer.Default);

    private static bool IsOutput(IArgumentOperation argument) => argument.Parameter?.RefKind == RefKind.Out;

    private static IOperation TargetOf(IArgumentOperation output) =>
        (output.Value as IDeclarationExpressionOperation)?.Expression ?? output.Value;

    /// <summary>Runs a method or a getter of the project's own. Null if it cannot be read, or is running already.</summary>
    private IterationValue? RunHelper(IMethodSymbol method, IOperation call, IterationValue receiver, List<IterationValue> arguments)
    {
        if (variables is null || Frames().Count() >= MaxCallDepth || method.IsPartialDefinition)
            return null;
        if (Codebase.Declarations.SyntaxOf(method) is not { } declaration)
            return null;
        var isRunning = declaration.Contains(loop.Scope) || Frames().Any(running => running.Declaration == declaration);
        if (isRunning || Codebase.Declarations.BodyOf(method) is not { } body)
            return null;

        var passed = call.CallArguments().Zip(arguments, (argument, value) => (argument.Parameter!.OriginalDefinition, value));
        var result = RunFrame(new Frame(body, declaration, Traced(call), receiver, frame), passed);
        foreach (var output in call.CallArguments().Where(IsOutput))
        {
            if (variables is not null && TargetOf(output).Variable() is { } variable)
                Assign(variable, variables[output.Parameter!.OriginalDefinition]);
        }
        return result;
    }

    /// <summary>Whether the call has one output, which lasts for this iteration, and which the method has no other name for.</summary>
    private bool HasPrivateOutput(IInvocationOperation call)
    {
        if (call.Arguments.Where(argument => argument.Parameter?.RefKind is not RefKind.None).ToList() is not [var output])
            return false;
        if (!IsOutput(output) || call.TargetMethod.MethodKind != MethodKind.Ordinary)
            return false;
        var target = TargetOf(output);
        return target.Variable() is { } variable
            ? variable is not ILocalSymbol { IsRef: true } && IsInside(variable)
            : target is IDiscardOperation;
    }

    private IterationValue RunLambda(IAnonymousFunctionOperation lambda, IterationValue argument) => RunFrame(
        new Frame(lambda.Body, lambda.Syntax, frame?.Call, frame?.Receiver ?? IterationValue.Fixed, frame),
        [(lambda.Symbol.Parameters[0], argument)]);

    /// <summary>Whether a method changes nothing, and gives the same while its arguments and the memory stay the same.</summary>
    private bool OnlyComputes(IMethodSymbol method, int depth = 1)
    {
        if (onlyComputes.TryGetValue(method, out var known))
            return known;
        if (depth > MaxCallDepth || Codebase.Declarations.SyntaxOf(method) is not { Span.Length: <= MaxHelperLength } declaration)
            return false;

        // One that calls itself is not followed.
        onlyComputes[method] = false;
        return onlyComputes[method] = !method.Parameters.Any(parameter => parameter.IsReference())
            && !ConditionalCode.IsIn(declaration)
            && Codebase.Declarations.BodyOf(method) is { } body
            && body.Descendants().All(part => IsPartOfComputation(part, declaration, depth));
    }

    private bool IsPartOfComputation(IOperation part, SyntaxNode helper, int depth) => part switch
    {
        { ConstantValue.HasValue: true } => true,
        _ when part.Variable() is { } variable => !variable.IsReference() && IsDeclaredIn(helper, variable),
        IInstanceReferenceOperation => !part.IsWritten(),
        IFieldReferenceOperation read => Codebase.Storage.Of(read.Field) != Storage.None && !part.IsWritten(),
        IObjectCreationOperation or IInvocationOperation when OnlyRefuses(part) => true,
        IObjectCreationOperation or IInvocationOperation => EffectOf(part) switch
        {
            CallEffect.None => true,
            CallEffect.Hidden => IsOwnBuilder(part is IInvocationOperation call ? call.Instance : part),
            _ => part is IInvocationOperation call && OnlyComputes(call.TargetMethod, depth + 1),
        },
        _ => !HasEffect(part),
    };

    /// <summary>Whether it makes or throws an <c>ArgumentException</c>. That ends the loop at its first row, whichever that is.</summary>
    private bool OnlyRefuses(IOperation call) =>
        call.CalledMethod()?.ContainingType is { } type && type.IsOrDerivesFrom(Types.ArgumentException) && type.IsInFramework();

    private CallEffect EffectOf(IOperation call) => Codebase.Library.Of(call, IsJudgedByItself).Effect;

    /// <summary>The body of a lambda, and each step of a LINQ chain, are parts of the helper like any other.</summary>
    private bool IsJudgedByItself(IOperation argument) => argument switch
    {
        IDelegateCreationOperation { Target: IAnonymousFunctionOperation } => true,
        _ => argument.WithoutConversions() is IInvocationOperation step && step.TargetMethod.ContainingType.Is(Types.Enumerable),
    };

    /// <summary>Whether it is a <c>StringBuilder</c> that the helper has made, so that a change to it is none to the program.</summary>
    private bool IsOwnBuilder(IOperation? value)
    {
        while (value is IInvocationOperation { Instance: { Type.Name: "StringBuilder" } earlier })
            value = earlier;
        if (value is ILocalReferenceOperation { Local: var local } && Codebase.Assignments.KeepsItsValue(local))
            value = Codebase.Declarations.InitializerOf(local)?.WithoutConversions();
        return value is IObjectCreationOperation { Type: { } type } && type.IsNamed("System.Text", "StringBuilder");
    }

    private IterationValue RunFrame(
        Frame called, IEnumerable<(IParameterSymbol Parameter, IterationValue Value)> arguments)
    {
        frame = called;
        foreach (var (parameter, value) in arguments)
            variables = variables?.SetItem(parameter, value);
        Run(called.Body);
        frame = called.Outer;
        variables = Merge(variables, called.AtReturn);
        return called.Result ?? IterationValue.OfRow;
    }

    private IEnumerable<Frame> Frames()
    {
        for (var running = frame; running is not null; running = running.Outer)
            yield return running;
    }

    /// <summary>A lambda or a helper that is being run.</summary>
    /// <param name="Body">Its body.</param>
    /// <param name="Declaration">All of its code, with its parameters.</param>
    /// <param name="Call">The call of a helper. Null for a stage.</param>
    /// <param name="Receiver">The value of <c>this</c>.</param>
    /// <param name="Outer">The frame that has called it.</param>
    private sealed record Frame(
        IBlockOperation Body, SyntaxNode Declaration, TracedValue? Call, IterationValue Receiver, Frame? Outer)
    {
        public IterationValue? Result { get; set; }
        public Variables? AtReturn { get; set; }
    }
}
