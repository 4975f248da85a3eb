using System.Buffers.Binary;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Qzy.Z3;

namespace Qzy.Cli.Tests;

/// <summary>
/// Microsoft.Z3 is built for x64, so arm64 refuses to load it. On x64, these tests get the same refusal from a copy of the tool in which
/// that assembly is marked as built for arm64.
/// </summary>
public class OtherProcessorTests
{
    [Fact]
    public void Verify_says_why_it_cannot_run_and_the_rest_works()
    {
        using var copy = CopyForOtherProcessor();
        var tool = copy.PathOf("Qzy.Cli.dll");

        Assert.Equal(
            new Run(2, "", $"qzy: error: {Z3Library.NeedsX64}\n"), Run.Dotnet(Z3Library.Folder, tool, "example", "a", "--verify"));
        Assert.Equal(new Run(0, "\"a\"\n", ""), Run.Dotnet(Z3Library.Folder, tool, "example", "a"));
    }

    [Fact]
    public void The_tests_that_need_Z3_are_skipped()
    {
        using var copy = CopyForOtherProcessor();
        var tests = copy.PathOf("Qzy.Cli.Tests.dll");

        var run = Run.Dotnet(
            Z3Library.Folder, "test", tests, "--filter", "CommandLineTests.Verify_", "--environment", "QZY_REQUIRE_Z3=1",
            "--logger", $"trx;LogFileName={copy.PathOf("results.trx")}");

        Assert.True(run.ExitCode == 0, run.ToString());
        Assert.Contains(Z3Library.NeedsX64, File.ReadAllText(copy.PathOf("results.trx")), StringComparison.Ordinal);
    }

    /// <summary>Without this, a binding that failed to load for another reason would skip Z3's tests everywhere, unseen.</summary>
    [Fact]
    public void The_binding_loads_exactly_on_x64() =>
        Assert.Equal(RuntimeInformation.ProcessArchitecture == Architecture.X64, Z3Library.RunsOnThisProcessor);

    private static ScratchFolder CopyForOtherProcessor()
    {
        var copy = new ScratchFolder();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(file, copy.PathOf(Path.GetFileName(file)));
        if (Z3Library.RunsOnThisProcessor)
            MarkAsArm64(copy.PathOf("Microsoft.Z3.dll"));
        return copy;
    }

    private static void MarkAsArm64(string assembly)
    {
        var image = File.ReadAllBytes(assembly);
        using var reader = new MemoryStream(image);
        BinaryPrimitives.WriteUInt16LittleEndian(image.AsSpan(new PEHeaders(reader).CoffHeaderStartOffset), (ushort)Machine.Arm64);
        File.WriteAllBytes(assembly, image);
    }
}
