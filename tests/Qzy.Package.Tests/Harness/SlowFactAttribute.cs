namespace Qzy.Package.Tests.Harness;

/// <summary>A test that takes long, or needs more than the SDK. It runs where QZY_TOOLS names the folder that .ci/run fills.</summary>
public sealed class SlowFactAttribute : FactAttribute
{
    public SlowFactAttribute() => Skip = Tools is null ? "Slow: .ci/run installs its tools and runs it." : null;

    internal static string Tools => Environment.GetEnvironmentVariable("QZY_TOOLS") is { Length: > 0 } folder ? folder : null;
}
