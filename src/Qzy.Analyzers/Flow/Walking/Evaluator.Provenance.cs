using Microsoft.CodeAnalysis.CSharp.Syntax;
using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Memory;
using Qzy.Analyzers.Flow.Models;
using Qzy.Analyzers.Flow.Values;

namespace Qzy.Analyzers.Flow.Walking;

// Where unknown values come from, and what unknown code they go to. That tells how real an example is, and is no part of a proof.
internal sealed partial class Evaluator
{
    /// <summary>The cells that have been read or written so far, on any path.</summary>
    private readonly HashSet<Cell> usedCells = [];

    private static bool IsEdited(Value value) => value.Roots.Any(root => root.Provenance == Provenance.Edited);

    /// <summary>Whether it is a list or an object that holds just what is written in it.</summary>
    private static bool IsWrittenOut(IOperation operation) =>
        operation is IArrayCreationOperation or IAnonymousObjectCreationOperation || operation.Syntax is CollectionExpressionSyntax;

    /// <summary>A file or a stream may hold any text, whatever it is opened with.</summary>
    private static bool ReadsInput(IMethodSymbol method) => method.ContainingType is { Name: "File" or "TextReader" or "StreamReader" };

    /// <summary>A lambda's argument is mostly an element of a sequence, unless it is the value of a validator.</summary>
    private Provenance ProvenanceOfArguments()
    {
        if (function.Nested is not { MethodKind: MethodKind.AnonymousFunction })
            return Provenance.Outside;

        // The variable of a query has passed the clauses before.
        if (function.Syntax is not AnonymousFunctionExpressionSyntax lambda)
            return Provenance.Edited;
        if (lambda.Parent?.Parent?.Parent is not InvocationExpressionSyntax call || call.Expression.GetLastToken().ValueText == "Must")
            return Provenance.Outside;

        var sequence = Codebase.Declarations.OperationOf(call) is IInvocationOperation user ? Codebase.Collections.SourceOf(user) : null;
        return sequence?.WithoutConversions() switch
        {
            null or IParameterReferenceOperation or IMemberReferenceOperation => Provenance.Other,
            IInvocationOperation source when ReadsInput(source.TargetMethod) => Provenance.Other,
            _ => Provenance.Edited,
        };
    }

    /// <summary>A part of something that comes from outside, or is edited, is so too.</summary>
    private Unknown PartOf(Value owner, ITypeSymbol? type)
    {
        // A string that comes back out of a cast or a tuple is another value, which has not passed its tests.
        if (owner is TupleValue || owner.IsImmutableText)
            return new Unknown(type, Provenance.Edited);

        var isOutside = owner == self || owner == statics || owner is Unknown { Provenance: Provenance.Outside };
        var provenance = IsEdited(owner) ? Provenance.Edited : Provenance.Other;
        return new Unknown(type, isOutside ? Provenance.Outside : provenance) { Owner = owner };
    }

    private Value ReadCell(Cell cell, ITypeSymbol? type)
    {
        var wasUsed = !Outermost.usedCells.Add(cell);
        return heap.Read(cell, () => UnknownIn(cell, type, wasUsed));
    }

    private void WriteCell(Cell cell, Value value)
    {
        Outermost.usedCells.Add(cell);
        heap = heap.Write(cell, value);
    }

    /// <summary>What a getter or an indexer gives, which may be something else each time.</summary>
    private Unknown ReadUnstored(IMemberReferenceOperation read, Value owner)
    {
        var cell = Cell.OfMember(owner, read.Member);
        return UnknownIn(cell, read.Type, wasUsed: read.CallArguments().IsEmpty && !Outermost.usedCells.Add(cell));
    }

    /// <summary>A place whose value is forgotten most likely still has it, and so has passed the tests of it.</summary>
    private Unknown UnknownIn(Cell cell, ITypeSymbol? type, bool wasUsed) =>
        wasUsed ? new Unknown(type, Provenance.Edited) : PartOf(cell.Owner, type);

    private Unknown UnknownResult(IInvocationOperation call, Value receiver, Operand[] arguments)
    {
        var method = call.TargetMethod;
        if (method.Name == WellKnownMemberNames.GetEnumeratorMethodName)
            return PartOf(receiver, call.Type);

        var isMadeFromText = Types.IsText(method.ContainingType) || method.Parameters.Any(one => Types.IsText(one.Type));
        if (Types.IsText(method.ReturnType) && (isMadeFromText || method.Name == nameof(ToString)))
            return new Unknown(call.Type, Provenance.Edited);

        // The parts of a string, and what a callback has chosen or made, are not just any strings.
        var takesCallback = method.Parameters.Any(one => one.Type.TypeKind == TypeKind.Delegate);
        var isGivenEdited = IsEdited(receiver) || Array.Exists(arguments, argument => IsEdited(argument.Value));
        var isEdited = isMadeFromText || takesCallback || isGivenEdited;
        return new Unknown(call.Type, isEdited && !ReadsInput(method) ? Provenance.Edited : Provenance.Other);
    }

    /// <summary>Notes a call that is not understood, which may throw for some strings, or tell them apart.</summary>
    private void NoteUnreadCall(ISymbol callee, Value receiver, Operand[] arguments)
    {
        var isOwn = Codebase.Compilation.Declares(callee);
        if (!isReachable || (!isOwn && (current.IsImplicit || UnreadCall.TakesAnyString(callee))))
            return;

        // Only the project's own code knows what the members of its receiver should be.
        var given = arguments.Select(argument => argument.Value);
        seen.UnreadCalls.Add(new UnreadCall(current.Syntax, callee, path, [.. isOwn ? given.Append(receiver) : given])
        {
            IsSeenToThrow = callee is IMethodSymbol method && context.Helpers.MayNotReturn(method),
        });
    }
}
