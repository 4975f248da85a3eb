using Microsoft.Z3;

namespace Qzy.Z3;

/// <summary>A Z3 context whose checks stop at a resource limit, which counts alike on every machine, or on cancellation.</summary>
internal sealed class Z3Session : IDisposable
{
    /// <summary>Worth some seconds of Z3's search.</summary>
    public const uint DefaultResourceLimit = 20_000_000;

    private readonly uint resourceLimit;
    private readonly CancellationToken token;

    public Z3Session(uint resourceLimit = DefaultResourceLimit, CancellationToken token = default)
    {
        Context = Z3Library.NewContext();
        this.resourceLimit = resourceLimit;
        this.token = token;
    }

    public Context Context { get; }

    /// <summary>Whether the formulas can all hold. Unknown when a limit is reached, or the theory gives up.</summary>
    public Status Check(BoolExpr[] formulas, uint milliseconds = uint.MaxValue)
    {
        using var solver = Context.MkSimpleSolver();
        solver.Set("rlimit", resourceLimit);
        solver.Set("timeout", milliseconds);
        using var interruption = token.Register(Context.Interrupt);
        try
        {
            token.ThrowIfCancellationRequested();
            solver.Assert(formulas);
            var status = solver.Check();
            token.ThrowIfCancellationRequested();
            return status switch
            {
                Microsoft.Z3.Status.SATISFIABLE => Status.Satisfiable,
                Microsoft.Z3.Status.UNSATISFIABLE => Status.Unsatisfiable,
                _ => Status.Unknown,
            };
        }
        catch (Z3Exception) when (token.IsCancellationRequested)
        {
            throw new OperationCanceledException(token);
        }
    }

    public void Dispose() => Context.Dispose();
}
