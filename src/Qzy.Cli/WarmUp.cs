namespace Qzy.Cli;

/// <summary>Most of a short run goes into compiling the solver just in time. A second core starts on that at once.</summary>
internal static class WarmUp
{
    /// <summary>A small query needs nearly the same code as any other. Nothing waits for it.</summary>
    public static void StartSolver()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(() => Solver.Solve(new StringVariable("text").Matches("^[a-z]+$"))) { IsBackground = true }.Start();
    }
}
