using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;
using Qzy.Syntax;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>What an operation throws when one of its needs is not met.</summary>
internal enum Failure
{
    NullReference,
    NullArgument,
    OutOfRange,
    Other,
}

/// <summary>An expression, and the value that it has been given.</summary>
internal readonly record struct Operand(Value Value, IOperation Code);

/// <summary>What the models of library members can ask of the code that evaluates them.</summary>
internal interface IEvaluator
{
    Resolver Resolver { get; }

    /// <summary>Says that the operation at hand throws unless this holds.</summary>
    void Needs(Formula condition, Failure failure);

    /// <summary>Says that the call at hand is a test, and returns only if that has the given result.</summary>
    /// <param name="meaning">When the test is true.</param>
    /// <param name="passesWhen">The result on which the call returns.</param>
    /// <param name="isOneSided">Whether it is worth a finding only if it always throws.</param>
    void ThrowsUnless(Formula meaning, bool passesWhen, bool isOneSided);

    /// <summary>The text that an operand always has, be it a constant or a readonly member.</summary>
    string? LiteralOf(Operand operand);

    /// <summary>The characters that a delegate accepts. Null unless it is a pure test of its character.</summary>
    CharSet? CharactersAcceptedBy(IOperation predicate);

    /// <summary>The array that the call at hand fills with these parts.</summary>
    SplitArray NewArray(SplitParts parts);

    Value Concatenate(IReadOnlyList<Operand> parts, IOperation whole);
}
