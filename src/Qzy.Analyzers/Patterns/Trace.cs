using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FlowAnalysis;

namespace Qzy.Analyzers.Patterns;

/// <summary>
/// Follows a value back through whatever only hands it on (variables, properties, <c>Lazy</c>, small methods, <c>?:</c>) to the
/// expressions that make it. A member may hold any value that it is ever given, and a local any that reaches the read.
/// </summary>
internal sealed class Trace(KnownTypes types, Declarations declarations)
{
    /// <summary>Far more than a pattern of a hundred named parts takes. It ends cycles, and text that doubles at each step.</summary>
    private const int MaxSteps = 2000;

    private int steps;

    private Tables.RowTrace Rows => field ??= new(declarations.Tables, this);

    /// <summary>Whether some value that was followed came out of a table.</summary>
    public bool HasReadTable { get; private set; }

    /// <summary>
    /// The expressions, one of which gave the value; one that cannot be followed stands for itself. The null of an unset
    /// <c>Regex</c> or other object is left out, since using it throws.
    /// </summary>
    public List<Origin> Ends(Origin start)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        if (++steps > MaxSteps || (StepIntoTable(start) ?? Step(start)) is not { } sources)
            return [start];
        var ends = new List<Origin>();
        foreach (var source in sources)
            ends.AddRange(Ends(source));
        return ends;
    }

    /// <summary>Whether a string or number member is sure to have been given its value when this code runs.</summary>
    private bool IsSetBefore(ISymbol member, SyntaxNode reader)
    {
        var running = reader.FirstAncestorOrSelf<SyntaxNode>(node => node is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax);
        var isInitializer = running is FieldDeclarationSyntax
            || (running is PropertyDeclarationSyntax { Initializer: { } initializer } && initializer.Span.Contains(reader.Span));
        if (member is IFieldSymbol { IsConst: true } || !(isInitializer || running is ConstructorDeclarationSyntax))
            return true;
        if (!member.ContainingType.DeclaringSyntaxReferences.Any(part => part.GetSyntax() == running!.Parent))
            return true;

        var declaration = declarations.SyntaxOf(member);
        if (member.IsStatic && !((MemberDeclarationSyntax)running!).Modifiers.Any(SyntaxKind.StaticKeyword))
            return true;
        return declaration is VariableDeclaratorSyntax { Initializer: not null } or PropertyDeclarationSyntax { Initializer: not null }
            && (!isInitializer || (declaration.SyntaxTree == reader.SyntaxTree && declaration.Span.End <= reader.SpanStart));
    }

    /// <summary>Whether the default value of this type is used like any other, where that of an object throws.</summary>
    public static bool DefaultIsAValue(ITypeSymbol? type) =>
        type is null or { IsValueType: true } or { SpecialType: SpecialType.System_String };

    private List<Origin>? StepIntoTable(Origin at)
    {
        var cells = Rows.Step(at);
        HasReadTable |= cells is not null;
        return cells;
    }

    private IEnumerable<Origin>? Step(Origin at) => at.Operation switch
    {
        { ConstantValue: { HasValue: true, Value: null }, Type: { } type } when !DefaultIsAValue(type) => [],
        IConversionOperation { OperatorMethod: null } conversion when KeepsValue(conversion) => [at.Part(conversion.Operand)],
        IConditionalOperation { WhenFalse: { } whenFalse } choice => [at.Part(choice.WhenTrue), at.Part(whenFalse)],
        ISwitchExpressionOperation choice => choice.Arms.Select(arm => at.Part(arm.Value)),
        ICoalesceOperation choice => [at.Part(choice.Value), at.Part(choice.WhenNull)],
        ICoalesceAssignmentOperation assignment => [at.Part(assignment.Target), at.Part(assignment.Value)],
        ISimpleAssignmentOperation assignment => [at.Part(assignment.Value)],
        IThrowOperation => [],
        IFlowCaptureReferenceOperation capture => Captured(capture, at),
        ILocalReferenceOperation local => Stored(local.Local, at),
        IFieldReferenceOperation field when IsCache(field) => [],
        IFieldReferenceOperation field => Stored(field.Field, at),
        IParameterReferenceOperation parameter => Passed(parameter.Parameter, at),
        IPropertyReferenceOperation { Property.Name: "Value", Instance: { } lazy } when lazy.Type.Is(types.Lazy) => Made(at.Part(lazy)),
        IPropertyReferenceOperation { Property: var property } when declarations.IsAutoProperty(property) => Stored(property, at),
        IPropertyReferenceOperation { Property: { IsIndexer: false, GetMethod: { } getter } } => Returned(getter, at),
        IInvocationOperation call => Returned(call.TargetMethod, at),
        _ => null,
    };

    /// <summary>Whether this is the <c>field</c> in <c>Regex R => field ??= ...</c>, which holds only what that gives it.</summary>
    private bool IsCache(IFieldReferenceOperation field) =>
        field is { Field.AssociatedSymbol: IPropertySymbol property, Parent: ICoalesceAssignmentOperation assignment }
        && !DefaultIsAValue(field.Type) && declarations.SyntaxOf(property) is PropertyDeclarationSyntax { ExpressionBody: { } body }
        && body.Expression == assignment.Syntax;

    private static bool KeepsValue(IConversionOperation conversion) =>
        conversion.Conversion.IsIdentity || conversion.Conversion.IsReference || conversion.Operand is IThrowOperation
        || conversion.Type?.SpecialType == SpecialType.System_Object
        || (conversion.IsImplicit && conversion.Operand.Type.Is(conversion.Type));

    /// <summary>A flow graph keeps a value in a capture; the operation tree still has the expression.</summary>
    private Origin[]? Captured(IFlowCaptureReferenceOperation capture, Origin at) =>
        declarations.OperationOf(capture.Syntax) is { } original && original.Type.Is(capture.Type) ? [at.Part(original)] : null;

    private List<Origin>? Stored(ISymbol variable, Origin at)
    {
        // A loop or a pattern gives its variable values that no assignment shows.
        var declaration = declarations.SyntaxOf(variable);
        if (declaration is not (VariableDeclaratorSyntax or PropertyDeclarationSyntax)
            || declarations.AssignmentsTo(variable) is not { } assignments)
        {
            return null;
        }

        var values = assignments.ConvertAll(assignment => assignment.Value);
        var initializer = declarations.InitializerOf(variable);
        if (initializer is not null)
            values.Insert(0, initializer);
        if (variable is ILocalSymbol && assignments.Count > 0
            && Reach.Of(at.Operation.Syntax, declaration, assignments.ConvertAll(assignment => assignment.Syntax)) is { } reach)
        {
            values.RemoveAll(value => !reach.Contains(value.Syntax.Span));
        }
        if (values.Count == 0 || (values.Count > 1 && values.Exists(value => FillsIn(value, variable))))
            return null;

        // A local that is assigned may keep what an earlier row gave it.
        if (variable is ILocalSymbol)
            return values.ConvertAll((assignments.Count == 0 ? at : at with { Row = null }).Part);

        var isSet = !DefaultIsAValue(at.Operation.Type)
            || (IsSetBefore(variable, at.ReadAt)
                && (variable.IsStatic || variable.ContainingType.IsReferenceType)
                && (initializer is not null || IsSetByEveryConstructor(variable, assignments)));
        return isSet ? values.ConvertAll(Origin.Of) : null;
    }

    /// <summary>Whether a call makes the new text out of the old, which is then a template and no pattern.</summary>
    private static bool FillsIn(IOperation value, ISymbol variable) =>
        value is IInvocationOperation { Type.SpecialType: SpecialType.System_String }
        && value.Descendants().Any(part => variable.Is(Tables.TableIndex.HolderOf(part)));

    private bool IsSetByEveryConstructor(ISymbol member, List<IAssignmentOperation> assignments)
    {
        var constructors = member.IsStatic ? member.ContainingType.StaticConstructors : member.ContainingType.InstanceConstructors;
        return !constructors.IsEmpty && constructors.All(constructor =>
            declarations.SyntaxOf(constructor) is ConstructorDeclarationSyntax syntax
            && (syntax.Initializer.IsKind(SyntaxKind.ThisConstructorInitializer)
                || assignments.Any(one => IsSureToRun(one.Syntax, syntax))));

        static bool IsSureToRun(SyntaxNode assignment, ConstructorDeclarationSyntax constructor) =>
            assignment.Parent == constructor.ExpressionBody
            || (assignment.Parent?.Parent == constructor.Body && !constructor.DescendantNodes().OfType<ReturnStatementSyntax>().Any());
    }

    private Origin[]? Passed(IParameterSymbol parameter, Origin at) =>
        at.Call is { } caller
        && caller.Operation switch
        {
            IInvocationOperation call when call.TargetMethod.Is(parameter.ContainingSymbol) => call.Arguments.At(parameter.Ordinal),
            IObjectCreationOperation made when made.Constructor.Is(parameter.ContainingSymbol) => made.Arguments.At(parameter.Ordinal),
            _ => null,
        } is { } argument
        && declarations.AssignmentsTo(parameter) is []
            ? [caller.Part(argument)]
            : null;

    private IEnumerable<Origin>? Returned(IMethodSymbol method, Origin at) =>
        Resolver.GeneratedRegexOn(method.AssociatedSymbol ?? method, types) is null && declarations.BodyOf(method) is { } body
            ? Results(body)?.Select(result => new Origin(result, at, at.ReadAt))
            : null;

    /// <summary>What the factory of a <c>Lazy</c> returns.</summary>
    private List<Origin>? Made(Origin lazy)
    {
        var made = new List<Origin>();
        foreach (var end in Ends(lazy))
        {
            var factory = (end.Operation as IObjectCreationOperation)?.Arguments.Named("valueFactory") as IDelegateCreationOperation;
            var body = factory?.Target switch
            {
                IAnonymousFunctionOperation lambda => lambda.Body,
                IMethodReferenceOperation reference => declarations.BodyOf(reference.Method),
                _ => null,
            };
            if (body is null || Results(body) is not { } results)
                return null;
            made.AddRange(results.Select(result => new Origin(result, end.Call, result.Syntax)));
        }
        return made;
    }

    /// <summary>The values that a body returns. Null for an iterator.</summary>
    private static List<IOperation>? Results(IBlockOperation body)
    {
        var results = new List<IOperation>();
        var pending = new Stack<IOperation>([body]);
        while (pending.Count > 0)
        {
            var operation = pending.Pop();
            if (operation.Kind is OperationKind.YieldReturn or OperationKind.YieldBreak or OperationKind.Invalid)
                return null;
            if (operation is IReturnOperation { ReturnedValue: { } value })
                results.Add(value);
            else if (operation is not (IAnonymousFunctionOperation or ILocalFunctionOperation))
                operation.ChildOperations.ToList().ForEach(pending.Push);
        }
        return results;
    }
}
