using System.Runtime.CompilerServices;

namespace Qzy.Analyzers.Tests;

public class MemoryTests
{
    [Fact]
    public void No_cache_keeps_a_file_that_has_been_analyzed()
    {
        var tree = AnalyzeAndForget();

        // Roslyn keeps the latest work in some pools of its own.
        Verify.Statements("""if (s.Trim() == "a" && t == "b") return 1;""");
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect();

        Assert.False(tree.IsAlive);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference AnalyzeAndForget() => new(Verify.Members("""
        static readonly Regex[] Rows = [new("^k"), {|QZY0003:new("^kept")|}];
        static bool IsKey(string s) => Regex.IsMatch(s, "^k[{|QZY1004:A-z|}]");
        static Regex Row(string s) => Rows.First(row => row.IsMatch(s));
        static int M(string s) => IsKey(s) && {|QZY0001:s.ToLower().Trim() == "x"|} ? 1 : 2;
        """)[0].Location.SourceTree);
}
