using Qzy.Analyzers.Code;
using Qzy.Analyzers.Flow.Logic;
using Qzy.Analyzers.Flow.Values;
using Qzy.Analyzers.Tracing;

namespace Qzy.Analyzers.Flow.Models;

/// <summary>The methods that take a piece out of a path. Which piece it is depends on the platform, so only its form is known.</summary>
internal static class PathMethods
{
    private static readonly string[] OnePath = ["string", TextSignatures.Span];

    private static readonly Dictionary<string, Overloads> Models = new()
    {
        ["GetExtension"] = new(OnePath, call => Piece(call, LibraryForms.ExtensionOfPath)),
        ["GetFileName"] = new(OnePath, call => Piece(call, LibraryForms.FileName)),
        ["GetFileNameWithoutExtension"] = new(OnePath, call => Piece(call, LibraryForms.FileName)),
    };

    public static ModelTable Table { get; } = new(["System.IO.Path"], Models);

    private static LibraryText Piece(Call call, TextForm form)
    {
        var path = call[0];

        // .NET Framework refuses some characters.
        if (call.Evaluator.Resolver.Codebase.Target.MayBeOlderThan(Runtime.Net5))
            call.Needs(path.Once(new ValidKey(), Formula.Likely), Failure.Other);

        var isString = call.Method.ReturnType.IsString();
        return path.Once(
            new PieceKey(call.Method.Name, isString),
            () => new LibraryText(form with { MayBeNull = isString }, isString || path.IsImmutableText)
            {
                Provenance = Provenance.Edited,
                Maker = call.Invocation.Syntax,
            });
    }

    private sealed record ValidKey : Key;

    private sealed record PieceKey(string Method, bool IsString) : Key;
}
