namespace Qzy.Cli.Tests.Code;

/// <summary>The README shows what the tool prints.</summary>
public class ReadmeTests
{
    [Fact]
    public void The_scan_is_real() => AssertIsShown(
        "qzy scan samples/Router/Routes.cs", Run.On(Display.Monochrome, "scan", Checkout.PathOf("samples/Router/Routes.cs")));

    [Fact]
    public void The_diff_is_real()
    {
        using var copy = new Repository();
        var samples = Checkout.PathOf("samples");
        foreach (var file in Directory.GetFiles(samples, "*", SearchOption.AllDirectories))
            copy.With(Path.GetRelativePath(samples, file), File.ReadAllText(file));

        copy.Commit().Edit("SignUp/SignUpForm.cs", "\"[0-9]{5}-", @"@""\d{5}-");

        AssertIsShown("qzy diff main samples", Run.On(Display.Monochrome, "diff", "main", copy.Root));
    }

    [Fact]
    public void The_check_is_real() => AssertIsShown(@"qzy check '^(\d+,?)+$'", Run.On(Display.Monochrome, "check", @"^(\d+,?)+$"));

    private static void AssertIsShown(string command, Run run) =>
        Assert.Contains($"$ {command}\n{run.Output}{run.Error}```", Checkout.Read("README.md"), StringComparison.Ordinal);
}
